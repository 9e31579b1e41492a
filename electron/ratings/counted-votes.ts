import { attributeValueKey } from '#shared/attributes.ts';
import { compareText } from '#shared/collections.ts';
import { findVoter, isUsersPerson } from '../access/users.ts';
import type { Database } from '../store/database.ts';
import type { StoredVote } from './vote-store.ts';

/** A vote that a studio sends to its hub names no incident. That field holds this prefix and the studio's alias for the voter. */
export const IN_STUDIO = 'studio ';
/** Accepting or rejecting a resolution casts a vote. Its person is this prefix and the customer's name. */
export const REQUESTER = 'requester ';

/** The hub cannot check the incidents that an engineer's studio names. */
const MOST_FROM_STUDIOS = 3;
/** Files are not signed, so one sender can pass for many. */
const MOST_FROM_FILES = 5;

/** Of the votes that share a quota, only the latest count. */
interface Quota {
  name: string;
  most: number;
}

function listQuotas(
  db: Database,
  { person, incident, received }: StoredVote,
  direction: number,
  isRatingsFile: (from: string) => boolean,
): Quota[] {
  const oneEachWay = (party: string): Quota => ({ name: `${direction} ${party}`, most: 1 });
  // The votes in a pack or an offline copy were chosen where they came from.
  if (received) return isRatingsFile(received) ? [oneEachWay(received), { name: 'files', most: MOST_FROM_FILES }] : [];
  if (person.startsWith(REQUESTER)) return [oneEachWay(person)];
  if (!isUsersPerson(person)) return [];
  const user = findVoter(db, person);
  if (!user) return [oneEachWay(person)];
  if (user.customer) return [oneEachWay(REQUESTER + attributeValueKey(user.customer))];
  return incident.startsWith(IN_STUDIO) ? [{ name: person, most: MOST_FROM_STUDIOS }] : [];
}

/**
 * Chooses the votes on one document that count. However many logins, incidents and voters a customer has, that is
 * their latest vote for it and their latest against it.
 */
export function chooseCountedVotes(
  db: Database,
  votes: StoredVote[],
  weigh: (code: string) => number,
  isRatingsFile: (from: string) => boolean,
): StoredVote[] {
  const used = new Map<string, number>();
  const counted = new Set<StoredVote>();
  for (const vote of [...votes].sort((a, b) => compareText(b.given, a.given))) {
    const quotas = listQuotas(db, vote, Math.sign(weigh(vote.code)), isRatingsFile);
    if (quotas.some(({ name, most }) => used.get(name) === most)) continue;
    for (const { name } of quotas) used.set(name, (used.get(name) ?? 0) + 1);
    counted.add(vote);
  }
  return votes.filter((vote) => counted.has(vote));
}
