import { create } from 'zustand';
import { type CallOptions, contract, type OperationName } from '#shared/contract.ts';
import type { HubStatus } from '#shared/replica.ts';
import { navigate, useNavigation } from '../app/navigation.ts';
import { hasQueue } from '../app/pages.ts';
import { studio } from '../connection/studio.ts';
import { mayCall } from '../connection/viewer.ts';
import { refreshConversation } from '../exchange/conversation.ts';
import { refreshQueue, useQueue } from '../incidents/queue.ts';
import { refreshRatingCodes } from '../search/rating-codes.ts';
import { refreshSources, searchAgain } from '../sources/store.ts';
import { notify } from '../ui/activity.ts';

/** The status is null where the studio has joined no hub, and undefined until that is known. */
export const useHub = create<{ status?: HubStatus | null; isSyncing: boolean }>(() => ({ isSyncing: false }));

export async function refreshHub(): Promise<void> {
  if (mayCall('hub.status')) useHub.setState({ status: await studio.call('hub.status', {}) });
}

export async function showChangedCopy(): Promise<void> {
  await Promise.all([refreshSources(), refreshRatingCodes()]);
  searchAgain();
  if (hasQueue()) await refreshQueue();
}

/** What the user may no longer see must not stay on the screen. */
function closeRemovedIncident(): void {
  const { incidents = [] } = useQueue.getState();
  const isListed = incidents.some(({ id }) => id === useNavigation.getState().incidentId);
  if (!isListed) navigate({ incidentId: incidents[0]?.id ?? null });
}

export async function syncHub(options?: CallOptions): Promise<void> {
  await refreshHub();
  if (!useHub.getState().status || useHub.getState().isSyncing) return;
  useHub.setState({ isSyncing: true });
  try {
    const { status, received } = await studio.call('hub.sync', {}, options);
    const known = new Set(useHub.getState().status?.removals.map(({ time }) => time));
    const removals = status?.removals.filter(({ time }) => !known.has(time)) ?? [];
    useHub.setState({ status });
    for (const { text } of removals) notify(text, { isLasting: true });
    await (received ? showChangedCopy() : refreshSources());
    if (removals.length) closeRemovedIncident();
    await refreshConversation();
  } finally {
    useHub.setState({ isSyncing: false });
  }
}

export const isSharedWithHub = (name: OperationName): boolean =>
  name === 'ratings.vote' ||
  name === 'exchange.send' ||
  name === 'verdicts.give' ||
  name === 'verdicts.undo' ||
  (name.startsWith('authoring.') && contract[name].lane === 'write');

/** A rating, a verdict, an edit or a transaction goes to the hub once such changes have paused for this long. */
const SETTLED_MS = 3_000;
let settling: ReturnType<typeof setTimeout> | undefined;

export function syncHubSoon(): void {
  if (!useHub.getState().status) return;
  clearTimeout(settling);
  settling = setTimeout(syncHub, SETTLED_MS);
}
