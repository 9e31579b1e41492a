import { sumBy } from '#shared/collections.ts';
import type { Handlers, OperationsOf } from '#shared/contract.ts';
import { reportError, StudioError } from '#shared/errors.ts';
import type { Change, HubStatus } from '#shared/replica.ts';
import { ERASED_HEADLINE } from '#shared/verdicts.ts';
import { countOf } from '#shared/wording.ts';
import { countConflicts } from '../../../authoring/revision-store.ts';
import type { ExchangeContext } from '../../../exchange/context.ts';
import { listHeldConversations } from '../../../exchange/conversation-store.ts';
import { stopHoldingBack } from '../../../exchange/rewind.ts';
import type { Ratings } from '../../../ratings/ratings.ts';
import type { Database } from '../../../store/database.ts';
import { sharesDrafts } from '../shared-drafts.ts';
import type { Eraser } from './eraser.ts';
import { countHeldDocuments, listChangedDrafts } from './held-items.ts';
import { HubClient, LockedOut } from './hub-client.ts';
import { changeLink, readCredentials, readLink } from './link.ts';
import { joinHub, leaveHub } from './membership.ts';
import { deleteRefusedChanges, draftSubject, isQueued, listQueuedChanges } from './outbox-store.ts';
import { emptyCopy } from './purge.ts';
import { syncWithHub } from './sync.ts';

function describeChange(change: Change): string {
  if (change.kind === 'verdict') return `The verdict on “${change.verdict.headline || ERASED_HEADLINE}”`;
  return change.kind === 'draft' ? `The document ${change.draft.id}` : `The rating of ${change.document.id}`;
}

function readStatus(db: Database): HubStatus | null {
  const link = readLink(db);
  if (!link) return null;
  const { url, user, synced, problem, needsLogin, removals = [] } = link;
  const conversations = listHeldConversations(db);
  const queued = listQueuedChanges(db);
  const unqueued = sharesDrafts(user) ? listChangedDrafts(db).filter((id) => !isQueued(db, draftSubject(id))) : [];
  return {
    url,
    user,
    synced,
    problem,
    needsLogin,
    documents: countHeldDocuments(db),
    waiting:
      queued.filter(({ refusal }) => !refusal).length +
      unqueued.length +
      sumBy(conversations, ({ waiting }) => waiting),
    refused: queued.flatMap(({ change, refusal }) =>
      refusal ? [{ what: describeChange(change), reason: refusal }] : [],
    ),
    conflicts: countConflicts(db),
    stalled: conversations.flatMap(({ incident, problem: reason, deleted }) =>
      reason && !deleted ? [{ incidentId: incident, reason }] : [],
    ),
    removals,
  };
}

/** What a studio does with the hub that it has joined. */
export function linkHandlers(
  exchange: ExchangeContext,
  ratings: Ratings,
  eraser: Eraser,
): Handlers<OperationsOf<'hub'>> {
  const { db } = exchange;
  let latest: Promise<unknown> = Promise.resolve();

  /** Joining, syncing and leaving wait for each other. */
  function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = latest.then(work);
    latest = result.catch(() => {});
    return result;
  }

  return {
    'hub.status': () => readStatus(db),
    'hub.connect': (joining, { signal }) => inTurn(() => joinHub(exchange, joining, signal)),

    /** Being offline is normal, so a failure is reported in the status and not thrown. */
    'hub.sync': (_, options) =>
      inTurn(async () => {
        const link = readLink(db);
        let counts = { sent: 0, received: 0 };
        if (!link) return { ...counts, status: null };
        try {
          const client = new HubClient(link.url, readCredentials(exchange), options.signal);
          counts = await syncWithHub({ exchange, client, options }, ratings, eraser, link);
          changeLink(db, { synced: new Date().toISOString(), problem: null, needsLogin: false });
        } catch (error) {
          options.signal?.throwIfAborted();
          const { code, message } = reportError(error);
          changeLink(db, { problem: message, needsLogin: code === 'unauthorized' });
          if (error instanceof LockedOut) counts.received = await emptyCopy(db, ratings, eraser, link);
        }
        return { ...counts, status: readStatus(db) };
      }),

    'hub.dismissRefused': () =>
      db.write(() => {
        deleteRefusedChanges(db);
        for (const { incident } of listHeldConversations(db)) stopHoldingBack(db, incident);
        changeLink(db, { removals: [] });
      }),

    'hub.leave': ({ discard }) =>
      inTurn(async () => {
        const link = readLink(db);
        const waiting = readStatus(db)?.waiting;
        if (!link) throw new StudioError('not-found', 'This studio has joined no hub.');
        if (waiting && !discard)
          throw new StudioError(
            'bad-input',
            `The hub has yet to take ${countOf(waiting, 'change')}. Sync first, or discard.`,
          );
        await leaveHub(exchange, link);
      }),
  };
}
