import { rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { listNames, listScratchFolders, removeAbandonedScratch } from '../intake/scratch.ts';
import { retryWhileBusy } from '../store/busy-files.ts';
import { layoutOf } from '../store/layout.ts';
import { isOriginal, readClaims } from '../store/originals.ts';
import { leaveNotice } from '../store/settings.ts';
import type { Workspace } from '../store/workspace.ts';

const INTERRUPTED = 'An earlier step was interrupted. The copies of files that it left have been removed.';

const listAbandoned = (parent: string): string[] =>
  listScratchFolders(parent).flatMap(({ path, isAbandoned }) => (isAbandoned ? path : []));

function listAbandonedOriginals({ db, originals }: Workspace, abandoned: string[]): string[] {
  const claimed = new Set(abandoned.flatMap(readClaims));
  // Earlier releases kept their unfinished copies among the originals.
  return originals.listUnused(db).filter((name) => claimed.has(name) || !isOriginal(name));
}

export const hasLeftovers = ({ folder }: Workspace): boolean => listAbandoned(folder).length > 0;

/** Removes the copies that killed processes left, in the workspace and in the system's temporary folder. */
export async function removeLeftovers(workspace: Workspace): Promise<void> {
  const { db, folder, originals } = workspace;
  if (db.mode !== 'write') return;
  const abandoned = listAbandoned(folder);
  const unused = listAbandonedOriginals(workspace, abandoned);
  for (const name of unused) await originals.remove(name);
  for (const parent of [folder, layoutOf(folder).transfers, tmpdir()]) removeAbandonedScratch(parent);
  if (unused.length || listAbandoned(folder).length < abandoned.length) leaveNotice(db, INTERRUPTED);
}

/** Removes the originals that nothing refers to. With `before`, only those written earlier. */
export async function removeUnusedOriginals({ db, originals }: Workspace, before?: Date): Promise<void> {
  for (const name of originals.listUnused(db)) {
    const written = statSync(originals.pathOf(name), { throwIfNoEntry: false })?.mtime;
    if (written && (!before || written < before)) await originals.remove(name);
  }
}

/** Empties the folders of running servers too. Nothing tells whose data an upload holds, so all of them go. */
export async function removeTransfers({ folder }: Workspace): Promise<void> {
  for (const { path } of listScratchFolders(layoutOf(folder).transfers))
    for (const name of listNames(path))
      await retryWhileBusy(() => rmSync(join(path, name), { recursive: true, force: true }));
}
