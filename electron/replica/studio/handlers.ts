import type { Handlers, OperationsOf } from '#shared/contract.ts';
import { reportError, StudioError } from '#shared/errors.ts';
import type { Change, HubStatus } from '#shared/replica.ts';
import { countOf } from '#shared/wording.ts';
import type { SearchServices } from '../../search/search-services.ts';
import type { Database } from '../../store/database.ts';
import type { Workspace } from '../../store/workspace.ts';
import { sharesDrafts } from '../shared-drafts.ts';
import { waitingTransactions } from './conversations.ts';
import { changedDrafts } from './held-items.ts';
import { HubClient } from './hub-client.ts';
import { changeLink, credentialsOf, linkOf } from './link.ts';
import { joinHub, leaveHub } from './membership.ts';
import { draftSubject, isQueued, queuedChanges } from './outbox.ts';
import { syncWithHub } from './sync.ts';

const describeChange = (change: Change): string =>
  change.kind === 'draft' ? `The document ${change.draft.id}` : `The rating of ${change.document.id}`;

function statusOf(db: Database): HubStatus | null {
  const link = linkOf(db);
  if (!link) return null;
  const { url, user, synced, problem, needsLogin } = link;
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
    waiting: queued.filter(({ refusal }) => !refusal).length + unqueued.length + waitingTransactions(db),
    refused: queued.flatMap(({ change, refusal }) =>
      refusal ? [{ what: describeChange(change), reason: refusal }] : [],
    ),
    conflicts: count('draft_conflicts JOIN drafts ON drafts.id = draft WHERE deleted IS NULL'),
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
        try {
          counts = await syncWithHub(
            { ...workspace, services },
            new HubClient(link.url, credentialsOf(workspace), options.signal),
            link,
            options,
          );
          changeLink(db, { synced: new Date().toISOString(), problem: null, needsLogin: false });
        } catch (error) {
          options.signal?.throwIfAborted();
          const { code, message } = reportError(error);
          changeLink(db, { problem: message, needsLogin: code === 'unauthorized' });
        }
        return { ...counts, status: statusOf(db) };
      }),

    'hub.dismissRefused': () => void db.run('DELETE FROM hub_outbox WHERE refusal IS NOT NULL'),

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
