import { randomUUID } from 'node:crypto';
import type { User } from '#shared/access.ts';
import { attributeValueKey } from '#shared/attributes.ts';
import { isSameCustomer, viewerSchema } from '#shared/roles.ts';
import { countOf } from '#shared/wording.ts';
import { eraseUserFromCertificates, listTrustEntries } from '../access/trust-store.ts';
import { listUsers, nameVoter, removeUser } from '../access/users.ts';
import { deleteCimTransactionsOfUser } from '../broker/staging.ts';
import { extractVoteContext } from '../ratings/ratings.ts';
import { deleteReceivedVotes, deleteVotes, listVoters, renameVoter } from '../ratings/vote-store.ts';
import type { Database } from '../store/database.ts';
import { deletePreferences } from '../store/preferences.ts';
import { leaveNotice } from '../store/settings.ts';
import { forgetReceivedFile, listRatingsFiles } from '../sync/files/received-files.ts';
import { pruneAppliedChanges } from '../sync/hub/at-hub/applied-changes.ts';
import { holdsName } from './customer-names.ts';
import { forgetVoteContexts } from './mentions.ts';

export function eraseUser(db: Database, user: User): void {
  const { name } = user;
  eraseVotesBy(db, nameVoter(user));
  removeUser(db, name);
  deleteCimTransactionsOfUser(db, name);
}

/** Their votes still count as one former user's, under no name and without the words of the problem. */
function forgetVoter(db: Database, person: string): void {
  forgetVoteContexts(db, { person });
  renameVoter(db, person, `user (deleted) ${randomUUID()}`);
}

function eraseVotesBy(db: Database, person: string): void {
  forgetVoteContexts(db, { person });
  deleteVotes(db, { person });
}

/** An entry stays, or its certificate would log in as its authority's user instead. */
function forgetFormerCertificateUsers(db: Database): void {
  const present = new Set(listUsers(db).map(({ name }) => name.toLowerCase()));
  const before = listTrustEntries(db);
  for (const { user } of before) if (user && !present.has(user.toLowerCase())) eraseUserFromCertificates(db, user);
  const changed = listTrustEntries(db).filter(({ user }, index) => user !== before[index]?.user);
  if (changed.length === 0) return;
  const certificates = countOf(changed.length, 'certificate');
  leaveNotice(db, `The hub keeps ${certificates} of deleted users (trust list), so that nobody logs in with them.`);
}

/** Nothing says whose a removed user was, so this forgets all who are no longer users. */
export function forgetFormerUsers(db: Database): void {
  const present = new Set(listUsers(db).map(nameVoter));
  for (const person of listVoters(db)) if (person.startsWith('user ') && !present.has(person)) forgetVoter(db, person);
  pruneAppliedChanges(db, [...present]);
  forgetFormerCertificateUsers(db);
}

/**
 * Deletes the votes that were given in the customer's name, on a desktop or in a conversation. Other people's votes
 * lose their search words if those name the customer.
 */
export function eraseVotesOfCustomer(db: Database, customer: string): void {
  const key = attributeValueKey(customer);
  for (const person of listVoters(db))
    if (/^(?:requester|\S+ key-user|\S+ end-user) (.*)$/s.exec(person)?.[1] === key) eraseVotesBy(db, person);
  const words = [...extractVoteContext(customer)];
  if (words.length) forgetVoteContexts(db, { words });
}

/** A ratings file does not name its sender, so only one for a pack that was named after the customer is known as theirs. */
export function eraseRatingsFilesOfCustomer(db: Database, customer: string): void {
  for (const { series } of listRatingsFiles(db).filter(({ name }) => holdsName(name, customer))) {
    deleteReceivedVotes(db, series);
    forgetReceivedFile(db, series);
  }
}

function parseViewer(json: string) {
  try {
    return viewerSchema.parse(JSON.parse(json));
  } catch {
    return undefined;
  }
}

/** The window remembers as whom it was last used, and where each customer had been. */
export function erasePreferencesOfCustomer(db: Database, customer: string): void {
  deletePreferences(db, ({ key, value }) => {
    const named = key === 'viewer' ? parseViewer(value)?.customer : /^navigation \S+ (.*)$/s.exec(key)?.[1];
    return Boolean(named && isSameCustomer(named, customer));
  });
}
