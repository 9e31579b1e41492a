import { create } from 'zustand';
import { type CallOptions, contract, type OperationName } from '#shared/contract.ts';
import type { HubStatus } from '#shared/replica.ts';
import { getCachedAnswer } from '../connection/query-cache.ts';
import { callSync, studio } from '../connection/studio.ts';
import { useOperation } from '../connection/useOperation.ts';
import { mayCall } from '../connection/viewer.ts';
import { getQueue } from '../incidents/queue.ts';
import { navigate, useNavigation } from '../navigation/navigation.ts';
import { announceChangedDocuments } from '../sources/sources.ts';
import { notify } from '../ui/activity.ts';

/** Null where the studio has joined no hub, and undefined until that is known. */
export const useHubStatus = (): HubStatus | null | undefined =>
  useOperation('hub.status', mayCall('hub.status') ? {} : undefined).value;

export const getHubStatus = (): HubStatus | null | undefined => getCachedAnswer('hub.status', {});

export const useIsSyncing = create(() => false);

/** What the user may no longer see must not stay on the screen. */
function closeRemovedIncident(): void {
  const incidents = getQueue();
  const isListed = incidents.some(({ id }) => id === useNavigation.getState().incidentId);
  if (!isListed) navigate({ incidentId: incidents[0]?.id ?? null });
}

export async function syncHub(options?: CallOptions): Promise<void> {
  const before = mayCall('hub.status') && (await studio.call('hub.status', {}));
  if (!before || useIsSyncing.getState()) return;
  useIsSyncing.setState(true);
  try {
    // Even a sync that receives no document changes the hub's status, and may advance a conversation.
    const { status, received } = await callSync('hub.sync', () => true, options);
    const known = new Set(before.removals.map(({ time }) => time));
    const removals = status?.removals.filter(({ time }) => !known.has(time)) ?? [];
    for (const { text } of removals) notify(text, { isLasting: true });
    if (received) announceChangedDocuments();
    if (removals.length) closeRemovedIncident();
  } finally {
    useIsSyncing.setState(false);
  }
}

const isSharedWithHub = (name: OperationName): boolean =>
  name === 'ratings.vote' ||
  name === 'exchange.send' ||
  name === 'verdicts.give' ||
  name === 'verdicts.undo' ||
  (name.startsWith('authoring.') && contract[name].lane === 'write');

/** A rating, a verdict, an edit or a transaction goes to the hub once such changes have paused for this long. */
const SETTLED_MS = 3_000;
let settling: ReturnType<typeof setTimeout> | undefined;

export function syncHubAfter(change: OperationName): void {
  if (!isSharedWithHub(change) || !getHubStatus()) return;
  clearTimeout(settling);
  settling = setTimeout(syncHub, SETTLED_MS);
}
