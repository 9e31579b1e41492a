import type { FileGrant } from '#shared/bridge.ts';
import type { IncidentSummary, LookAlike } from '#shared/incidents.ts';
import { getCachedAnswer } from '../connection/query-cache.ts';
import { studio } from '../connection/studio.ts';
import { type Answer, useOperation } from '../connection/useOperation.ts';
import { isEngineer, mayCall, viewer } from '../connection/viewer.ts';
import { type Navigation, navigate } from '../navigation/navigation.ts';
import { attachFiles } from '../open-incident/open-incident.ts';
import { notify } from '../ui/activity.ts';

export const hasQueue = (): boolean => mayCall(isEngineer() ? 'incidents.list' : 'customer.incidents');

export function useQueue(): Answer<IncidentSummary[]> {
  const all = useOperation('incidents.list', isEngineer() && hasQueue() ? {} : undefined);
  const own = useOperation('customer.incidents', !isEngineer() && hasQueue() ? viewer : undefined);
  return isEngineer() ? all : own;
}

export const getQueue = (): IncidentSummary[] =>
  (isEngineer() ? getCachedAnswer('incidents.list', {}) : getCachedAnswer('customer.incidents', viewer)) ?? [];

/** Comparing all incidents is slow, so it waits until changes have paused for this long. */
const SETTLED_MS = 500;

async function fetchLookAlikes(signal: AbortSignal): Promise<Record<string, LookAlike[]>> {
  await new Promise((resolve) => setTimeout(resolve, SETTLED_MS));
  signal.throwIfAborted();
  return studio.call('incidents.lookAlikes', {});
}

/** By incident, the others that seem to be the same fault. */
export function useLookAlikes(): Record<string, LookAlike[]> {
  const input = isEngineer() ? {} : undefined;
  return useOperation('incidents.lookAlikes', input, { isSlow: true, fetch: fetchLookAlikes }).value ?? {};
}

export async function createIncident(tab: Navigation['tab']): Promise<string> {
  const { id } = await studio.call('incidents.create', {});
  navigate({ page: 'incidents', tab, incidentId: id });
  return id;
}

export async function analyseAsNewIncident(files: FileGrant[]): Promise<void> {
  if (files.length > 0) await attachFiles(await createIncident('solution'), files);
}

export async function deleteIncident(incidentId: string): Promise<void> {
  // Its page is left first, as it would otherwise report that the incident is missing.
  navigate({ incidentId: getQueue().find(({ id }) => id !== incidentId)?.id ?? null });
  try {
    await studio.call('incidents.delete', { incidentId });
  } catch (error) {
    navigate({ incidentId });
    throw error;
  }
  notify(`${incidentId} was deleted.`, {
    async undo() {
      await studio.call('incidents.restore', { incidentId });
      navigate({ page: 'incidents', incidentId });
    },
  });
}
