import { create } from 'zustand';
import type { FileGrant } from '#shared/bridge.ts';
import type { CustomerIncident } from '#shared/customers.ts';
import { messageOf } from '#shared/errors.ts';
import { studio } from '../connection/studio.ts';
import { viewer } from '../connection/viewer.ts';
import { createSearchSession } from '../search/search-session.ts';
import { runTask } from '../ui/activity.ts';

export const useKeyUserIncident = create<{ incident?: CustomerIncident; error?: string }>(() => ({}));

export const keyUserSearch = createSearchSession('incident');

export const ownIncident = (incidentId: string) => ({ customer: viewer.customer, incidentId });

const isOpen = (incidentId: string) => keyUserSearch.useStore.getState().incidentId === incidentId;

export async function refreshAsKeyUser(incidentId: string): Promise<void> {
  const incident = await studio.call('customer.incident', ownIncident(incidentId));
  if (isOpen(incidentId)) useKeyUserIncident.setState({ incident, error: undefined });
}

export async function loadAsKeyUser(incidentId: string): Promise<void> {
  keyUserSearch.clear(incidentId);
  try {
    await refreshAsKeyUser(incidentId);
    const { about, category, suggested } = await studio.call('customer.search', ownIncident(incidentId));
    if (isOpen(incidentId)) keyUserSearch.change({ about, category, suggested, terms: suggested });
  } catch (error) {
    if (isOpen(incidentId)) useKeyUserIncident.setState({ error: messageOf(error) });
  }
}

export async function attachAsKeyUser(incidentId: string, files: FileGrant[]): Promise<void> {
  if (files.length === 0) return;
  const paths = files.map(({ token }) => token);
  await runTask('Analysing attachments', (options) =>
    studio.call('customer.attach', { ...ownIncident(incidentId), paths }, options),
  );
  if (isOpen(incidentId)) await loadAsKeyUser(incidentId);
}
