import { randomUUID } from 'node:crypto';
import type { User } from '#shared/access.ts';
import { attributeValueKey } from '#shared/attributes.ts';
import { isSameCustomer, viewerSchema } from '#shared/roles.ts';
import { eraseUserFromCertificates } from '../access/trust-store.ts';
import { listUsers, personOf, removeUser } from '../access/users.ts';
import { deleteCimTransactionsOfUser } from '../broker/staging.ts';
import { contextOf } from '../ratings/ratings.ts';
import { deleteVotes, listVoters, renameVoter } from '../ratings/vote-store.ts';
import type { Database } from '../store/database.ts';
import { deletePreferences } from '../store/preferences.ts';
import { keepAppliedChangesOnlyOf } from '../sync/hub/at-hub/applied-changes.ts';
import { forgetVoteContexts } from './mentions.ts';

export function eraseUser(db: Database, user: User): void {
  const { name } = user;
  eraseVotesBy(db, personOf(user));
  removeUser(db, name);
  deleteCimTransactionsOfUser(db, name);
  eraseUserFromCertificates(db, name);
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

/** Nothing says whose a removed user was, so this forgets all who are no longer users. */
export function forgetFormerUsers(db: Database): void {
  const present = new Set(listUsers(db).map(personOf));
  for (const person of listVoters(db)) if (person.startsWith('user ') && !present.has(person)) forgetVoter(db, person);
  keepAppliedChangesOnlyOf(db, [...present]);
}

/**
 * Deletes the votes that were given in the customer's name, on a desktop or in a conversation. Other people's votes
 * lose their search words if those name the customer.
 */
export function eraseVotesOfCustomer(db: Database, customer: string): void {
  const key = attributeValueKey(customer);
  for (const person of listVoters(db))
    if (/^(?:requester|\S+ key-user|\S+ end-user) (.*)$/s.exec(person)?.[1] === key) eraseVotesBy(db, person);
  const words = [...contextOf(customer)];
  if (words.length) forgetVoteContexts(db, { words });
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
