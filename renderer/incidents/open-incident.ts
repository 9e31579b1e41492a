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

const TYPING_PAUSE_MS = 400;
let typingPause: ReturnType<typeof setTimeout> | undefined;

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

/** Shows the model as it now is, and has the search follow it. */
async function reloadModel(incidentId: string): Promise<void> {
  if (!isOpen(incidentId)) return;
  await loadIncident(incidentId);
  bumpRevision();
}

/** Shows the edit at once and saves it. */
export async function editIncident(fields: Partial<IncidentFields>): Promise<void> {
  const { incident } = useOpenIncident.getState();
  if (!incident) return;
  useOpenIncident.setState({ incident: { ...incident, ...fields } });
  const saved = savingEdits.then(() => studio.call('incidents.update', { incidentId: incident.id, fields }));
  savingEdits = saved.catch(() => {});
  await saved;
  if ((fields.subject ?? fields.description) !== undefined) {
    // The ticket's words take part in the ranking, which is too much work for every key press.
    clearTimeout(typingPause);
    typingPause = setTimeout(() => reloadModel(incident.id), TYPING_PAUSE_MS);
  } else if ((fields.reported ?? fields.timeZone ?? fields.requester) !== undefined) {
    // These three change how findings are placed and ranked, and what is known of the customer.
    await reloadModel(incident.id);
  } else {
    bumpRevision();
  }
}

/** Runs a change once the edits before it are saved, and shows the incident as it then is. */
export async function changeIncident(incidentId: string, change: () => Promise<unknown>): Promise<void> {
  await savingEdits;
  await change();
  await refreshIncident(incidentId);
  bumpRevision();
}

/** Runs a change that reorders the findings, once the edits before it are saved. */
export async function changeFindings<Result>(incidentId: string, change: () => Promise<Result>): Promise<Result> {
  await savingEdits;
  const result = await change();
  await reloadModel(incidentId);
  return result;
}

/** Runs a change to an incident's attachments and shows the model that follows from it. */
export async function changeAttachments(
  incidentId: string,
  title: string,
  change: (options: CallOptions) => Promise<unknown>,
): Promise<void> {
  await runTask(title, change);
  await reloadModel(incidentId);
}

export async function attachFiles(incidentId: string, files: FileGrant[], isBaseline = false): Promise<void> {
  if (files.length === 0) return;
  const paths = files.map(({ token }) => token);
  await changeAttachments(incidentId, 'Analysing attachments', (options) =>
    studio.call('attachments.add', { incidentId, paths, isBaseline }, options),
  );
}

export async function setSolution(incidentId: string, { source, id }: DocumentRef, kept: boolean): Promise<void> {
  await studio.call('incidents.setSolution', { incidentId, document: { source, id }, kept });
  await refreshIncident(incidentId);
}
