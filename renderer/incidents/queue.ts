import { create } from 'zustand';
import type { FileGrant } from '#shared/bridge.ts';
import { messageOf } from '#shared/errors.ts';
import type { IncidentSummary, LookAlike } from '#shared/incidents.ts';
import { type Navigation, navigate } from '../app/navigation.ts';
import { studio } from '../connection/studio.ts';
import { isEngineer, viewer } from '../connection/viewer.ts';
import { notify } from '../ui/activity.ts';
import { attachFiles, useOpenIncident } from './open-incident.ts';

export const useQueue = create<{
  incidents?: IncidentSummary[];
  lookAlikes: Record<string, LookAlike[]>;
  error?: string;
}>(() => ({ lookAlikes: {} }));

/** Incidents are compared again once typing has paused for this long. */
const SETTLED_MS = 500;
let comparing: ReturnType<typeof setTimeout> | undefined;

function compareSoon(): void {
  clearTimeout(comparing);
  comparing = setTimeout(
    async () => useQueue.setState({ lookAlikes: await studio.call('incidents.lookAlikes', {}) }),
    SETTLED_MS,
  );
}

// The queue shows the open incident's edits as they are typed.
useOpenIncident.subscribe(({ incident, revision }, before) => {
  useQueue.setState(({ incidents }) => ({
    incidents: incidents?.map((listed) => (listed.id === incident?.id ? incident : listed)),
  }));
  if (revision !== before.revision) compareSoon();
});

export async function refreshQueue(): Promise<void> {
  try {
    const incidents = await (isEngineer()
      ? studio.call('incidents.list', {})
      : studio.call('customer.incidents', viewer));
    useQueue.setState({ incidents, error: undefined });
    if (isEngineer()) compareSoon();
  } catch (error) {
    useQueue.setState({ error: messageOf(error) });
  }
}

export async function newIncident(tab: Navigation['tab']): Promise<string> {
  const { id } = await studio.call('incidents.create', {});
  await refreshQueue();
  navigate({ page: 'incidents', tab, incidentId: id });
  return id;
}

export async function analyseAsNewIncident(files: FileGrant[]): Promise<void> {
  if (files.length === 0) return;
  await attachFiles(await newIncident('solution'), files);
  await refreshQueue();
}

export async function deleteIncident(incidentId: string): Promise<void> {
  await studio.call('incidents.delete', { incidentId });
  await refreshQueue();
  navigate({ incidentId: useQueue.getState().incidents?.[0]?.id ?? null });
  notify(`${incidentId} was deleted.`, {
    async undo() {
      await studio.call('incidents.restore', { incidentId });
      await refreshQueue();
      navigate({ page: 'incidents', incidentId });
    },
  });
}
