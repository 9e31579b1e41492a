import { randomUUID } from 'node:crypto';
import * as z from 'zod';
import { type DocumentRef, documentKey, TEAM_KNOWLEDGE } from '#shared/documents.ts';
import { reportError } from '#shared/errors.ts';
import { MOST_CHANGES_PUSHED } from '#shared/operations/replica.ts';
import { type Change, draftStateSchema } from '#shared/replica.ts';
import type { VerdictRecord } from '#shared/verdicts.ts';
import type { GivenVote, Ratings } from '../../../ratings/ratings.ts';
import { listVotesOn } from '../../../ratings/vote-store.ts';
import type { Database } from '../../../store/database.ts';
import { makeSeries } from '../../files/received-files.ts';
import { hashDraft, readSharedDraft } from '../shared-drafts.ts';
import { findAgreedDraft, hold, listChangedDrafts } from './held-items.ts';
import type { HubClient } from './hub-client.ts';
import { readLink, underHubsName } from './link.ts';
import {
  deleteChange,
  draftSubject,
  isUnanswered,
  listQueuedChanges,
  markChangeRefused,
  queueChange,
  verdictSubject,
  voteSubject,
} from './outbox-store.ts';

const answerSchema = z.object({ refused: z.array(z.object({ id: z.string(), reason: z.string() })) });

export function queueVerdict(db: Database, verdict: VerdictRecord): void {
  queueChange(db, verdictSubject(verdict.id), { kind: 'verdict', id: randomUUID(), verdict });
}

/** Does nothing unless the document is a hub's. */
export function queueVote(
  db: Database,
  ratings: Ratings,
  reference: DocumentRef,
  { person, incident }: { person: string; incident: string },
  vote: GivenVote,
): void {
  const link = readLink(db);
  const document = link && underHubsName(db, link, reference);
  if (!document) return;
  const isUsersOwn = !incident && person === ratings.of(link.user).person;
  const voter = isUsersOwn ? undefined : makeSeries(db, documentKey(reference), person, incident);
  // A vote that is taken back has no row in the ratings, by which an erasure would find its words.
  const context = vote.code === null ? '' : vote.context;
  queueChange(db, voteSubject(document, voter), { ...vote, context, kind: 'vote', id: randomUUID(), document, voter });
}

export function queueChangedDrafts(db: Database, ratings: Ratings): void {
  for (const id of listChangedDrafts(db)) {
    db.write(() => {
      const draft = readSharedDraft(db, id);
      // One that was sent and not answered is left as it is, so that the hub knows it again.
      if (!draft || isUnanswered(db, draftSubject(id))) return;
      const base = findAgreedDraft(db, id)?.base ?? null;
      queueChange(db, draftSubject(id), { kind: 'draft', id: randomUUID(), draft, base });
      if (!base) queueEarlierVotes(db, ratings, { source: TEAM_KNOWLEDGE, id });
    });
  }
}

/** A draft that is new to the hub takes along the votes that were given on it here. */
function queueEarlierVotes(db: Database, ratings: Ratings, document: DocumentRef): void {
  for (const { person, incident, code, given, context, received } of listVotesOn(db, document))
    if (!received) queueVote(db, ratings, document, { person, incident }, { code, given, context });
}

/** Returns the hub's reasons for those that it refuses, by their ids. */
async function pushChanges(client: HubClient, changes: Change[]): Promise<Map<string, string>> {
  try {
    const { refused } = await client.call('replica.push', { changes }, answerSchema);
    return new Map(refused.map(({ id, reason }) => [id, reason]));
  } catch (error) {
    // Sending it again would fail again, and must not hold up the rest.
    const { code, message } = reportError(error);
    if (code !== 'limit' && code !== 'bad-request') throw error;
    return new Map(changes.map(({ id }) => [id, message]));
  }
}

function noteTaken(db: Database, change: Change): void {
  const wasLatest = deleteChange(db, change.id);
  if (!wasLatest || change.kind !== 'draft') return;
  const { draft } = change;
  const version = hashDraft(draft, draft.revisions);
  hold(db, { kind: 'draft', source: '', id: draft.id, version }, draftStateSchema.parse(draft));
}

/** Returns how many changes the hub took. Those that it refuses stay, with its reason, and are tried again next time. */
export async function sendQueued(db: Database, client: HubClient): Promise<number> {
  const changes = listQueuedChanges(db).map(({ change }) => change);
  let taken = 0;
  while (changes[0]) {
    const batch = changes.splice(0, changes[0].kind === 'draft' ? 1 : MOST_CHANGES_PUSHED);
    const refusals = await pushChanges(client, batch);
    db.write(() => {
      for (const change of batch) {
        const refusal = refusals.get(change.id);
        if (refusal) markChangeRefused(db, change.id, refusal);
        else noteTaken(db, change);
      }
    });
    taken += batch.length - refusals.size;
  }
  return taken;
}
