import { create } from 'zustand';
import type { FileGrant } from '#shared/bridge.ts';
import type { InputOf } from '#shared/contract.ts';
import { countOf } from '#shared/wording.ts';
import { onAnswerChanged } from '../connection/query-cache.ts';
import { callSync, onChanged, studio } from '../connection/studio.ts';
import { useOperation } from '../connection/useOperation.ts';
import { isEngineer, mayCall } from '../connection/viewer.ts';
import { notify, runTask } from '../ui/activity.ts';

export function useSources() {
  const seesRemote = isEngineer() && mayCall('sources.live');
  const stored = useOperation('sources.list', isEngineer() ? {} : undefined);
  const live = useOperation('sources.live', seesRemote ? {} : undefined);
  // A cluster that does not answer must not hold up the others.
  const openSearch = useOperation('sources.openSearch', seesRemote ? {} : undefined, { isSlow: true });
  return {
    sources: seesRemote && !live.value ? undefined : stored.value,
    live: live.value ?? [],
    openSearch: openSearch.value ?? [],
    error: stored.error ?? live.error,
    reload: () => Promise.all([stored.reload(), seesRemote && live.reload()]),
  };
}

const documentListeners: (() => void)[] = [];

/** Tells the listener when searches have to run again. A vote is no reason, as it would reorder the list at once. */
export function onDocumentsChanged(listener: () => void): void {
  documentListeners.push(listener);
}

export function announceChangedDocuments(): void {
  for (const listener of documentListeners) listener();
}

onChanged((_name, topics) => {
  if (topics.includes('documents') || topics.includes('definitions')) announceChangedDocuments();
});
// What the command line, a synced folder or a cluster has changed shows only in these lists.
for (const list of ['sources.list', 'sources.live', 'sources.openSearch'] as const)
  onAnswerChanged(list, announceChangedDocuments);

let isSyncing = false;

export async function syncFolders(): Promise<void> {
  if (isSyncing || !mayCall('sources.sync')) return;
  isSyncing = true;
  try {
    await callSync('sources.sync', (reports) => reports.length > 0);
  } finally {
    isSyncing = false;
  }
}

/** The files in the import dialog, while it is open. */
export const useImport = create<{ files?: FileGrant[] }>(() => ({}));

export const beginImport = (files: FileGrant[]): void => useImport.setState({ files });
export const endImport = (): void => useImport.setState({ files: undefined });

const EXTENSIONS = { 'json-lines': 'jsonl', csv: 'csv', 'cim-xml': 'xml' };

export async function exportSource(
  source: string,
  form?: Pick<InputOf<'documents.export'>, 'format' | 'level'>,
): Promise<void> {
  await studio.saveFile(`${source}.${EXTENSIONS[form?.format ?? 'json-lines']}`, async (target) => {
    const { documents } = await runTask(`Exporting ${source}`, (options) =>
      studio.call('documents.export', { ...form, source, target }, options),
    );
    notify(`Exported ${countOf(documents, 'document')}.`);
  });
}

export async function deleteSource(name: string): Promise<void> {
  await studio.call('sources.delete', { name });

  notify(`${name} was deleted.`, { undo: () => studio.call('sources.restore', { name }) });
}
