import { randomUUID } from 'node:crypto';
import * as z from 'zod';
import { type DocumentRef, documentKey, TEAM_KNOWLEDGE } from '#shared/documents.ts';
import { reportError } from '#shared/errors.ts';
import { MOST_CHANGES_PUSHED } from '#shared/operations/replica.ts';
import { type Change, draftStateSchema } from '#shared/replica.ts';
import type { VerdictRecord } from '#shared/verdicts.ts';
import type { SearchServices } from '../../../app/search-services.ts';
import type { GivenVote } from '../../../ratings/ratings.ts';
import type { Database } from '../../../store/database.ts';
import { seriesFor } from '../../files/received-files.ts';
import { sharedDraftOf, versionOfDraft } from '../shared-drafts.ts';
import { agreedDraft, changedDrafts, hold } from './held-items.ts';
import type { HubClient } from './hub-client.ts';
import { linkOf, underHubsName } from './link.ts';

const answerSchema = z.object({ refused: z.array(z.object({ id: z.string(), reason: z.string() })) });

export const draftSubject = (id: string): string => `draft ${id}`;
export const voteSubject = (document: DocumentRef, voter = ''): string => `vote ${documentKey(document)} ${voter}`;

/** It replaces what was waiting on the same subject. */
function queue(db: Database, subject: string, change: Change): void {
  db.run('INSERT OR REPLACE INTO hub_outbox VALUES (?, ?, ?, NULL)', subject, change.id, JSON.stringify(change));
}

export function queueVerdict(db: Database, verdict: VerdictRecord): void {
  queue(db, `verdict ${verdict.id}`, { kind: 'verdict', id: randomUUID(), verdict });
}

export const isQueued = (db: Database, subject: string): boolean =>
  db.get('SELECT 1 FROM hub_outbox WHERE subject = ?', subject) !== undefined;

/** Drafts first, as a vote may be on one that the hub does not have yet. */
export const queuedChanges = (db: Database): { change: Change; refusal: string | null }[] =>
  db
    .all<{ change: string; refusal: string | null }>(
      "SELECT change, refusal FROM hub_outbox ORDER BY subject NOT LIKE 'draft%', rowid",
    )
    .map(({ change, refusal }) => ({ change: JSON.parse(change), refusal }));

/** Does nothing unless the document is a hub's. */
export function queueVote(
  { db, ratings }: SearchServices,
  reference: DocumentRef,
  { person, incident }: { person: string; incident: string },
  vote: GivenVote,
): void {
  const link = linkOf(db);
  const document = link && underHubsName(db, link, reference);
  if (!document) return;
  const isUsersOwn = !incident && person === ratings.of(link.user).person;
  const voter = isUsersOwn ? undefined : seriesFor(db, documentKey(reference), person, incident);
  queue(db, voteSubject(document, voter), { ...vote, kind: 'vote', id: randomUUID(), document, voter });
}

/** One that was sent and not answered is left as it is, so that the hub knows it again. */
export function queueChangedDrafts(services: SearchServices): void {
  const { db } = services;
  const unanswered = 'SELECT 1 FROM hub_outbox WHERE subject = ? AND refusal IS NULL';
  const votes =
    "SELECT person, incident, code, given, context FROM ratings WHERE source = ? AND document = ? AND received = ''";
  for (const id of changedDrafts(db)) {
    db.write(() => {
      const [draft, base] = [sharedDraftOf(db, id), agreedDraft(db, id)?.base ?? null];
      if (!draft || db.get(unanswered, draftSubject(id))) return;
      queue(db, draftSubject(id), { kind: 'draft', id: randomUUID(), draft, base });
      if (base) return;
      // Those from before the studio joined the hub go along.
      for (const { person, incident, ...vote } of db.all<GivenVote & { person: string; incident: string }>(
        votes,
        TEAM_KNOWLEDGE,
        id,
      ))
        queueVote(services, { source: TEAM_KNOWLEDGE, id }, { person, incident }, vote);
    });
  }
}

async function refusalsOf(client: HubClient, changes: Change[]): Promise<Map<string, string>> {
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

/** Returns how many changes the hub took. Those that it refuses stay, with its reason, and are tried again next time. */
export async function sendQueued(db: Database, client: HubClient): Promise<number> {
  const changes = queuedChanges(db).map(({ change }) => change);
  let taken = 0;
  while (changes[0]) {
    const batch = changes.splice(0, changes[0].kind === 'draft' ? 1 : MOST_CHANGES_PUSHED);
    const refusals = await refusalsOf(client, batch);
    db.write(() => {
      for (const change of batch) {
        const refusal = refusals.get(change.id);
        if (refusal) db.run('UPDATE hub_outbox SET refusal = ? WHERE id = ?', refusal, change.id);
        else if (db.run('DELETE FROM hub_outbox WHERE id = ?', change.id).changes && change.kind === 'draft') {
          const { draft } = change;
          const version = versionOfDraft(draft, draft.revisions);
          hold(db, { kind: 'draft', source: '', id: draft.id, version }, draftStateSchema.parse(draft));
        }
      }
    });
    taken += batch.length - refusals.size;
  }
  return taken;
}
