import { sumOf } from '#shared/collections.ts';
import type { Handlers, OperationsOf } from '#shared/contract.ts';
import { reportError, StudioError } from '#shared/errors.ts';
import type { Change, HubStatus } from '#shared/replica.ts';
import { ERASED_HEADLINE } from '#shared/verdicts.ts';
import { countOf } from '#shared/wording.ts';
import type { SearchServices } from '../../../app/search-services.ts';
import { stopHoldingBack } from '../../../exchange/rewind.ts';
import type { Database } from '../../../store/database.ts';
import type { Workspace } from '../../../store/workspace.ts';
import { sharesDrafts } from '../shared-drafts.ts';
import { listHeldConversations } from './held-conversations.ts';
import { changedDrafts } from './held-items.ts';
import { HubClient, LockedOut } from './hub-client.ts';
import { changeLink, credentialsOf, linkOf } from './link.ts';
import { joinHub, leaveHub } from './membership.ts';
import { draftSubject, isQueued, queuedChanges } from './outbox.ts';
import { emptyCopy } from './purge.ts';
import { syncWithHub } from './sync.ts';

function describeChange(change: Change): string {
  if (change.kind === 'verdict') return `The verdict on “${change.verdict.headline || ERASED_HEADLINE}”`;
  return change.kind === 'draft' ? `The document ${change.draft.id}` : `The rating of ${change.document.id}`;
}

function statusOf(db: Database): HubStatus | null {
  const link = linkOf(db);
  if (!link) return null;
  const { url, user, synced, problem, needsLogin, removals = [] } = link;
  const conversations = listHeldConversations(db);
  const count = (from: string) => db.get<{ count: number }>(`SELECT count(*) AS count FROM ${from}`)?.count ?? 0;
  const queued = queuedChanges(db);
  const unqueued = sharesDrafts(user) ? changedDrafts(db).filter((id) => !isQueued(db, draftSubject(id))) : [];
  return {
    url,
    user,
    synced,
    problem,
    needsLogin,
    documents: count("hub_items WHERE kind IN ('document', 'draft')"),
    waiting:
      queued.filter(({ refusal }) => !refusal).length +
      unqueued.length +
      sumOf(conversations, ({ waiting }) => waiting),
    refused: queued.flatMap(({ change, refusal }) =>
      refusal ? [{ what: describeChange(change), reason: refusal }] : [],
    ),
    conflicts: count('draft_conflicts JOIN drafts ON drafts.id = draft WHERE deleted IS NULL'),
    stalled: conversations.flatMap(({ incident, problem: reason, deleted }) =>
      reason && !deleted ? [{ incidentId: incident, reason }] : [],
    ),
    removals,
  };
}

/** What a studio does with the hub that it has joined. */
export function linkHandlers(workspace: Workspace, services: SearchServices): Handlers<OperationsOf<'hub'>> {
  const { db } = workspace;
  let latest: Promise<unknown> = Promise.resolve();

  function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = latest.then(work);
    latest = result.catch(() => {});
    return result;
  }

  return {
    'hub.status': () => statusOf(db),
    'hub.connect': (joining, { signal }) => inTurn(() => joinHub(workspace, joining, signal)),

    /** Being away is normal, so a failure is part of the status. */
    'hub.sync': (_, options) =>
      inTurn(async () => {
        const link = linkOf(db);
        let counts = { sent: 0, received: 0 };
        if (!link) return { ...counts, status: null };
        const desk = { ...workspace, services };
        try {
          const client = new HubClient(link.url, credentialsOf(workspace), options.signal);
          counts = await syncWithHub({ desk, client, options }, link);
          changeLink(db, { synced: new Date().toISOString(), problem: null, needsLogin: false });
        } catch (error) {
          options.signal?.throwIfAborted();
          const { code, message } = reportError(error);
          changeLink(db, { problem: message, needsLogin: code === 'unauthorized' });
          if (error instanceof LockedOut) counts.received = await emptyCopy(desk, link);
        }
        return { ...counts, status: statusOf(db) };
      }),

    'hub.dismissRefused': () =>
      db.write(() => {
        db.run('DELETE FROM hub_outbox WHERE refusal IS NOT NULL');
        for (const { incident } of listHeldConversations(db)) stopHoldingBack(db, incident);
        changeLink(db, { removals: [] });
      }),

    'hub.leave': ({ discard }) =>
      inTurn(async () => {
        const [link, waiting] = [linkOf(db), statusOf(db)?.waiting];
        if (!link) throw new StudioError('not-found', 'This studio has joined no hub.');
        if (waiting && !discard)
          throw new StudioError(
            'bad-input',
            `The hub has yet to take ${countOf(waiting, 'change')}. Sync first, or discard.`,
          );
        await leaveHub(workspace, link);
      }),
  };
}
