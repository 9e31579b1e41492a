import { create } from 'zustand';
import type { FileGrant } from '#shared/bridge.ts';
import type { SolutionSource } from '#shared/documents.ts';
import { messageOf } from '#shared/errors.ts';
import type { LiveSource } from '#shared/live-sources.ts';
import { countOf } from '#shared/wording.ts';
import { studio } from '../connection/studio.ts';
import { isEngineer } from '../connection/viewer.ts';
import { notify, runTask } from '../ui/activity.ts';

interface Sources {
  sources?: SolutionSource[];
  live: LiveSource[];
  error?: string;
  /** Goes up when the documents have changed, so that searches run again. */
  revision: number;
  /** The files in the import dialog, while it is open. */
  importing?: FileGrant[];
}

export const useSources = create<Sources>(() => ({ revision: 0, live: [] }));

export async function refreshSources(): Promise<void> {
  if (!isEngineer()) return;
  try {
    const [sources, live] = await Promise.all([studio.call('sources.list', {}), studio.call('sources.live', {})]);
    const { sources: known, live: knownLive, revision } = useSources.getState();
    const hasChanged = known !== undefined && JSON.stringify([known, knownLive]) !== JSON.stringify([sources, live]);
    useSources.setState({ sources, live, error: undefined, revision: revision + Number(hasChanged) });
  } catch (error) {
    useSources.setState({ error: messageOf(error) });
  }
}

/** After a change to how sources are searched, such as a new catalogue. */
export const searchAgain = (): void => useSources.setState(({ revision }) => ({ revision: revision + 1 }));

let isSyncing = false;

export async function syncFolders(): Promise<void> {
  if (isSyncing || !isEngineer()) return;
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

export async function exportSource(source: string): Promise<void> {
  await studio.saveFile(`${source}.jsonl`, async (target) => {
    const { documents } = await runTask(`Exporting ${source}`, (options) =>
      studio.call('documents.export', { source, target }, options),
    );
    notify(`Exported ${countOf(documents, 'document')}.`);
  });
}

export async function deleteSource(name: string): Promise<void> {
  await studio.call('sources.delete', { name });
  await refreshSources();
  notify(`${name} was deleted.`, { undo: () => studio.call('sources.restore', { name }).then(refreshSources) });
}
