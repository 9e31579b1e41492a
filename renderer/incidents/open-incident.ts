import { create } from 'zustand';
import type { FileGrant } from '#shared/bridge.ts';
import type { CallOptions } from '#shared/contract.ts';
import type { DocumentRef } from '#shared/documents.ts';
import { messageOf } from '#shared/errors.ts';
import type { IncidentModel } from '#shared/incident-model.ts';
import type { Incident, IncidentFields } from '#shared/incidents.ts';
import { ModelGraph } from '#shared/model-graph.ts';
import { studio } from '../connection/studio.ts';
import { runTask } from '../ui/activity.ts';

interface OpenIncident {
  incidentId?: string;
  incident?: Incident;
  context?: { model: IncidentModel; graph: ModelGraph };
  error?: string;
  /** Goes up whenever something has been saved that the suggested search is made from. */
  revision: number;
}

export const useOpenIncident = create<OpenIncident>(() => ({ revision: 0 }));

const isOpen = (incidentId: string) => useOpenIncident.getState().incidentId === incidentId;
const bumpRevision = () => useOpenIncident.setState(({ revision }) => ({ revision: revision + 1 }));

/** Reads wait for these, so that they never bring back text from before the last key press. */
let savingEdits: Promise<unknown> = Promise.resolve();

export async function loadIncident(incidentId: string): Promise<void> {
  if (!isOpen(incidentId)) useOpenIncident.setState({ incidentId, incident: undefined, context: undefined });
  useOpenIncident.setState({ error: undefined });
  try {
    const model = await studio.call('incidents.model', { incidentId });
    await refreshIncident(incidentId);
    if (isOpen(incidentId)) useOpenIncident.setState({ context: { model, graph: new ModelGraph(model) } });
  } catch (error) {
    if (isOpen(incidentId)) useOpenIncident.setState({ error: messageOf(error) });
  }
}

export async function refreshIncident(incidentId: string): Promise<void> {
  const edits = savingEdits;
  await edits;
  const incident = await studio.call('incidents.get', { incidentId });
  if (edits !== savingEdits) await refreshIncident(incidentId);
  else if (isOpen(incidentId)) useOpenIncident.setState({ incident });
}

/** Shows the edit at once and saves it. */
export async function editIncident(fields: Partial<IncidentFields>): Promise<void> {
  const { incident } = useOpenIncident.getState();
  if (!incident) return;
  useOpenIncident.setState({ incident: { ...incident, ...fields } });
  const saved = savingEdits.then(() => studio.call('incidents.update', { incidentId: incident.id, fields }));
  savingEdits = saved.catch(() => {});
  await saved;
  // These three change how findings are placed and ranked, and what is known of the customer.
  if (isOpen(incident.id) && (fields.reported ?? fields.timeZone ?? fields.requester) !== undefined)
    await loadIncident(incident.id);
  bumpRevision();
}

/** Runs a change once the edits before it are saved, and shows the incident as it then is. */
export async function changeIncident(incidentId: string, change: () => Promise<unknown>): Promise<void> {
  await savingEdits;
  await change();
  await refreshIncident(incidentId);
  bumpRevision();
}

/** Runs a change to an incident's attachments and shows the model that follows from it. */
export async function changeAttachments(
  incidentId: string,
  title: string,
  change: (options: CallOptions) => Promise<unknown>,
): Promise<void> {
  await runTask(title, change);
  if (!isOpen(incidentId)) return;
  await loadIncident(incidentId);
  bumpRevision();
}

export async function attachFiles(incidentId: string, files: FileGrant[]): Promise<void> {
  if (files.length === 0) return;
  const paths = files.map(({ token }) => token);
  await changeAttachments(incidentId, 'Analysing attachments', (options) =>
    studio.call('attachments.add', { incidentId, paths }, options),
  );
}

export async function setSolution(incidentId: string, { source, id }: DocumentRef, kept: boolean): Promise<void> {
  await studio.call('incidents.setSolution', { incidentId, document: { source, id }, kept });
  await refreshIncident(incidentId);
}
