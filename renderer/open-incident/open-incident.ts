import { useMemo } from 'react';
import type { FileGrant } from '#shared/bridge.ts';
import type { Call } from '#shared/contract.ts';
import type { DocumentRef } from '#shared/documents.ts';
import type { Incident, IncidentFields } from '#shared/incidents.ts';
import { ModelGraph } from '#shared/model-graph.ts';
import { editCachedAnswer, getCachedAnswer, onAnswerChanged, queryClient } from '../connection/query-cache.ts';
import { createSaveQueue } from '../connection/save-queue.ts';
import { callWhileTyping, studio } from '../connection/studio.ts';
import { useOperation } from '../connection/useOperation.ts';
import { runTask } from '../ui/activity.ts';

const TYPED_FIELDS = ['subject', 'description', 'requester', 'category', 'cause', 'fix', 'reply'] as const;
type TypedText = Partial<Pick<IncidentFields, (typeof TYPED_FIELDS)[number]>>;

const textSaves = createSaveQueue();
/** Choices, such as the status, have their own queue: saving one waits for reads, which wait for the typed text. */
const choiceSaves = createSaveQueue();
/** By incident, the text that the core has yet to take. It stays on the screen, and goes with the next edit. */
const unsavedText = new Map<string, TypedText>();

async function fetchIncident(incidentId: string): Promise<Incident> {
  const stored = await textSaves.read(() => studio.call('incidents.get', { incidentId }));
  // An incident without a subject is named after its likeliest cause, which the core brings up to date only on reading it.
  const listed = getCachedAnswer('incidents.list', {})?.find(({ id }) => id === incidentId);
  if (listed && listed.standIn !== stored.standIn)
    void queryClient.invalidateQueries({ queryKey: ['incidents.list', {}] });
  return { ...stored, ...unsavedText.get(incidentId) };
}

export const useIncidentModel = (incidentId: string) =>
  useOperation('incidents.model', { incidentId }, { isKept: true, ignoresOthers: true });

// The model ignores what others change, but it has to show the attachments that a customer sends.
onAnswerChanged('incidents.get', ({ id, attachments }, before) => {
  if (attachments === before.attachments) return;
  void queryClient.invalidateQueries({ queryKey: ['incidents.model', { incidentId: id }] }, { cancelRefetch: false });
});

export function useOpenIncident(incidentId: string) {
  const incident = useOperation(
    'incidents.get',
    { incidentId },
    { isKept: true, fetch: () => fetchIncident(incidentId) },
  );
  const model = useIncidentModel(incidentId);
  const context = useMemo(
    () => model.value && { model: model.value, graph: new ModelGraph(model.value) },
    [model.value],
  );
  const reload = () => Promise.all([incident.reload(), model.reload()]);
  return { incident: incident.value, context, error: incident.error ?? model.error, reload };
}

/** Shows the edit at once, in the queue too, and saves it. */
export async function editIncident(incidentId: string, edited: Partial<IncidentFields>): Promise<void> {
  editCachedAnswer('incidents.get', { incidentId }, (incident) => ({ ...incident, ...edited }));
  editCachedAnswer('incidents.list', {}, (incidents) =>
    incidents.map((listed) => (listed.id === incidentId ? { ...listed, ...edited } : listed)),
  );
  if (TYPED_FIELDS.some((field) => field in edited)) await saveText(incidentId, edited);
  else await choiceSaves.add(() => callAfterEdits('incidents.update', { incidentId, fields: edited }));
}

async function saveText(incidentId: string, typed: TypedText): Promise<void> {
  unsavedText.set(incidentId, { ...unsavedText.get(incidentId), ...typed });
  await textSaves.add(async () => {
    // Each save takes all that has been typed by its turn, so that a slow core does not fall ever further behind.
    const fields = unsavedText.get(incidentId);
    if (!fields) return;
    await callWhileTyping('incidents.update', { incidentId, fields });
    if (unsavedText.get(incidentId) === fields) unsavedText.delete(incidentId);
  });
}

/** For a change that builds on what has been typed, such as solving the incident. */
export const callAfterEdits: Call = async (name, input, options) => {
  await textSaves.whenSaved();
  return studio.call(name, input, options);
};

export async function attachFiles(incidentId: string, files: FileGrant[], isBaseline = false): Promise<void> {
  if (files.length === 0) return;
  const paths = files.map(({ token }) => token);
  await runTask('Analysing attachments', (options) =>
    studio.call('attachments.add', { incidentId, paths, isBaseline }, options),
  );
}

export const setSolution = (incidentId: string, { source, id }: DocumentRef, kept: boolean): Promise<unknown> =>
  studio.call('incidents.setSolution', { incidentId, document: { source, id }, kept });
