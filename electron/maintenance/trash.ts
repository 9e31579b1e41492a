import { SOLVED_INCIDENTS } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import { deleteDraftsTrashedBefore } from '../authoring/draft-store.ts';
import { deleteCimTransactionsStartedBefore } from '../broker/staging.ts';
import { deleteNotesTrashedBefore } from '../incidents/activity.ts';
import { deleteAttachmentsTrashedBefore } from '../incidents/attachment-store.ts';
import { deleteIncidents, listIncidentsTrashedBefore } from '../incidents/incident-store.ts';
import { eraseUnusedClasses, refreshModelsNaming } from '../incidents/model-store.ts';
import { dropDeleted } from '../sources/embedded/segment-merge.ts';
import { forgetRemovedSources } from '../sources/live/live-cache.ts';
import { eraseTrashedSources } from '../sources/source-store.ts';
import type { Database } from '../store/database.ts';
import { listUsedOriginals } from '../store/originals.ts';
import { readSetting, removeSetting, writeSetting } from '../store/settings.ts';
import { removeOldSnapshots } from '../store/snapshots.ts';
import type { Workspace } from '../store/workspace.ts';
import { removeLeftovers, removeTransfers, removeUnusedOriginals } from './leftovers.ts';
import { eraseDocuments, forgetVoteContexts } from './mentions.ts';

const KEPT_MS = 7 * 86_400_000;
/** Set from the commit of an erasure until its traces are gone too, so that a kill in between leaves none for good. */
const UNFINISHED = 'unfinished erasure';

/** Their votes stay, without the words of the problem. Returns the other incidents that had one as a solution. */
export function eraseIncidents(db: Database, ids: string[]): string[] {
  if (!ids.length) return [];
  forgetVoteContexts(db, { incidents: ids });
  deleteIncidents(db, ids);
  const citing = eraseDocuments(
    db,
    ids.map((id) => ({ source: SOLVED_INCIDENTS, id })),
  );
  refreshModelsNaming(db, [...ids, ...citing]);
  return citing;
}

/** Deletes what is marked as deleted since before that time. Returns what `eraseIncidents` does. */
export function eraseTrash(db: Database, before: string): string[] {
  deleteAttachmentsTrashedBefore(db, before);
  eraseTrashedSources(db, before);
  deleteDraftsTrashedBefore(db, before);
  deleteNotesTrashedBefore(db, before);
  return eraseIncidents(db, listIncidentsTrashedBefore(db, before));
}

/** Runs the deletions, and removes the originals that only they referred to. */
async function deleteWithOriginals<Result>({ db, originals }: Workspace, remove: () => Result): Promise<Result> {
  const { before, result, after } = db.write(() => ({
    before: listUsedOriginals(db),
    result: remove(),
    after: listUsedOriginals(db),
  }));
  if (before.size === after.size) return result;
  db.write(() => eraseUnusedClasses(db));
  for (const name of originals.listUnused(db)) if (before.has(name)) await originals.remove(name);
  return result;
}

/** False if a reader has kept SQLite from emptying its log. */
async function removeTraces(workspace: Workspace): Promise<boolean> {
  const { db } = workspace;
  const erasure = readSetting(db, UNFINISHED);
  if (!erasure || db.mode !== 'write') return true;
  await removeLeftovers(workspace);
  await removeUnusedOriginals(workspace);
  await removeTransfers(workspace);
  eraseUnusedClasses(db);
  dropDeleted(db);
  db.exec('VACUUM');
  if (db.get<{ busy: number }>('PRAGMA wal_checkpoint(TRUNCATE)')?.busy) return false;
  removeSetting(db, UNFINISHED, erasure);
  return true;
}

/** Removes what killed processes left, be it copies of files or the traces of what they were erasing. */
export async function finishInterrupted(workspace: Workspace): Promise<void> {
  await removeLeftovers(workspace);
  await removeTraces(workspace);
}

/** Runs the deletions, and leaves no trace of them in the index or in the database's free pages, which takes a while in a large workspace. */
export async function eraseWithoutTrace<Result>(workspace: Workspace, remove: () => Result): Promise<Result> {
  const { db } = workspace;
  const result = db.write(() => {
    writeSetting(db, UNFINISHED, new Date().toISOString());
    return remove();
  });
  if (await removeTraces(workspace)) return result;
  throw new StudioError(
    'workspace',
    'It is deleted, but traces remain while another program is reading the workspace. Check the workspace when that has finished.',
  );
}

/**
 * Deleting only marks, so that it can be undone. This removes for good what was marked a week before `now`.
 * `rewrite` is given the incidents that had one of the removed as a solution.
 */
export async function tidy(
  workspace: Workspace,
  now = new Date(),
  rewrite: (incidentIds: string[]) => void = () => {},
): Promise<void> {
  const { db, folder } = workspace;
  if (db.mode !== 'write') return;
  const before = new Date(now.getTime() - KEPT_MS);
  await deleteWithOriginals(workspace, () => {
    forgetRemovedSources(db);
    rewrite(eraseTrash(db, before.toISOString()));
    deleteCimTransactionsStartedBefore(db, before.toISOString());
  });
  await finishInterrupted(workspace);
  await removeUnusedOriginals(workspace, before);
  removeOldSnapshots(folder, now);
}
