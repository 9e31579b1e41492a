import { sumBy } from '#shared/collections.ts';
import { isDocument } from '#shared/containers.ts';
import type { CallOptions } from '#shared/contract.ts';
import type { Rereading } from '#shared/incidents.ts';
import type { ContextProvider } from '../context/provider.ts';
import { providersIn } from '../context/providers/workspace-providers.ts';
import { readAttachment } from '../context/read-attachment.ts';
import type { ReadingOptions } from '../context/reading.ts';
import type { InputFile } from '../intake/files.ts';
import { openTextFile } from '../intake/text-file.ts';
import type { Workspace } from '../store/workspace.ts';
import { activityLog } from './activity.ts';
import { type ChosenReading, type KeptOriginal, listOriginals, replaceReading } from './attachment-store.ts';
import { requireIncident } from './incident-store.ts';
import { changeModel } from './model-store.ts';

/** What a user chose for this attachment. The rest is detected afresh, as today's providers may know the file better. */
async function recallChoices(
  { encoding, chosenProvider, report }: KeptOriginal,
  file: InputFile,
  providers: ContextProvider[],
): Promise<Pick<ReadingOptions, 'provider' | 'encoding'>> {
  // Reading the file meets the same failure, and reports it.
  const text = await openTextFile(file).catch(() => null);
  const earlier = providers.find(({ name }) => name === report.provider);
  // Where a release did not record the choice, a provider that does not detect the file must have been chosen.
  const wasChosen = chosenProvider === null ? Boolean(text && !earlier?.detects(text)) : chosenProvider !== '';
  return {
    provider: wasChosen ? earlier?.name : undefined,
    encoding: encoding && encoding !== text?.encoding.name ? encoding : undefined,
  };
}

/** Analyses an incident again from its originals: all of them or, if cancelled, none. */
export async function rereadAll(
  workspace: Workspace,
  incidentId: string,
  { signal, onProgress }: CallOptions,
): Promise<Rereading> {
  const { db, originals } = workspace;
  requireIncident(db, incidentId);
  const providers = providersIn(db);
  // An archive's members are attachments of their own. What a deleted mapping read is kept as it is.
  const readable = listOriginals(db, incidentId).filter(
    ({ report }) =>
      report.provider === null || isDocument(report) || providers.some(({ name }) => name === report.provider),
  );
  const totalBytes = sumBy(readable, ({ bytes }) => bytes) || 1;
  const readings = new Map<number, ChosenReading>();
  const failures: Rereading['failures'] = [];
  let doneBytes = 0;

  for (const original of readable) {
    signal?.throwIfAborted();
    const { name } = original.report;
    const file = { name, path: originals.pathOf(original.sha256), bytes: original.bytes };
    const onBytesRead = (bytes: number) => onProgress?.({ label: name, fraction: (doneBytes + bytes) / totalBytes });
    onBytesRead(0);
    const choices = await recallChoices(original, file, providers);
    const reading = await readAttachment(file, { ...choices, providers, signal, onBytesRead });
    if (reading.report.status === 'failed') failures.push({ name, reason: reading.report.message ?? '' });
    else readings.set(original.id, { ...reading, chosenProvider: choices.provider });
    doneBytes += original.bytes;
  }

  signal?.throwIfAborted();
  changeModel(db, incidentId, () => {
    for (const [attachmentId, reading] of readings) replaceReading(db, attachmentId, reading);
    activityLog(workspace, incidentId, 'engineer').internalEvent('Analysed the attachments again');
  });
  return { read: readings.size, failures };
}
