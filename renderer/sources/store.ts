import { create } from 'zustand';
import type { FileGrant } from '#shared/bridge.ts';
import type { InputOf } from '#shared/contract.ts';
import type { SolutionSource } from '#shared/documents.ts';
import { messageOf } from '#shared/errors.ts';
import type { LiveSource } from '#shared/live-sources.ts';
import type { ListedOpenSearchSource } from '#shared/opensearch-sources.ts';
import { countOf } from '#shared/wording.ts';
import { studio } from '../connection/studio.ts';
import { isEngineer, mayCall } from '../connection/viewer.ts';
import { notify, runTask } from '../ui/activity.ts';

interface Sources {
  sources?: SolutionSource[];
  live: LiveSource[];
  openSearch: ListedOpenSearchSource[];
  error?: string;
  /** Goes up when the documents have changed, so that searches run again. */
  revision: number;
  /** The files in the import dialog, while it is open. */
  importing?: FileGrant[];
}

export const useSources = create<Sources>(() => ({ revision: 0, live: [], openSearch: [] }));

export async function refreshSources(): Promise<void> {
  if (!isEngineer()) return;
  const listed = () =>
    JSON.stringify([useSources.getState().sources, useSources.getState().live, useSources.getState().openSearch]);
  function update(lists: Partial<Sources>): void {
    const before = useSources.getState().sources && listed();
    useSources.setState(lists);
    if (before && before !== listed()) searchAgain();
  }
  const seesRemote = mayCall('sources.live');
  try {
    const [sources, live] = await Promise.all([
      studio.call('sources.list', {}),
      seesRemote ? studio.call('sources.live', {}) : [],
    ]);
    update({ sources, live, error: undefined });
    // A cluster that does not answer must not hold up the others.
    if (seesRemote) void studio.call('sources.openSearch', {}).then((openSearch) => update({ openSearch }));
  } catch (error) {
    useSources.setState({ error: messageOf(error) });
  }
}

/** After a change to how sources are searched, such as a new catalogue. */
export const searchAgain = (): void => useSources.setState(({ revision }) => ({ revision: revision + 1 }));

let isSyncing = false;

export async function syncFolders(): Promise<void> {
  if (isSyncing || !mayCall('sources.sync')) return;
  isSyncing = true;
  try {
    const reports = await studio.call('sources.sync', {});
    if (reports.length) await refreshSources();
  } finally {
    isSyncing = false;
  }
}

export const beginImport = (files: FileGrant[]): void => useSources.setState({ importing: files });
export const endImport = (): void => useSources.setState({ importing: undefined });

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
  await refreshSources();
  notify(`${name} was deleted.`, { undo: () => studio.call('sources.restore', { name }).then(refreshSources) });
}
