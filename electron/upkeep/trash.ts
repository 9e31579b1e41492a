import { statSync } from 'node:fs';
import { SOLVED_INCIDENTS } from '#shared/documents.ts';
import { refreshModel } from '../incidents/model-store.ts';
import { deleteDocument } from '../repositories/embedded/document-writer.ts';
import { dropDeleted } from '../repositories/embedded/segment-merge.ts';
import { forgetRemovedSources } from '../repositories/live/live-cache.ts';
import type { Database } from '../store/database.ts';
import { usedOriginals } from '../store/originals.ts';
import { removeOldSnapshots } from '../store/snapshots.ts';
import type { Workspace } from '../store/workspace.ts';

const KEPT_MS = 7 * 86_400_000;

/** Their votes stay, without the words of the problem. */
export function eraseIncidents(db: Database, ids: string[]): void {
  const listed = 'IN (SELECT value FROM json_each(?1))';
  const sql = `SELECT id FROM incidents WHERE deleted IS NULL AND id NOT ${listed}
    AND requester COLLATE NOCASE IN (SELECT requester FROM incidents WHERE id ${listed})`;
  const ofSameCustomers = db.all<{ id: string }>(sql, JSON.stringify(ids));
  for (const id of ids) deleteDocument(db, SOLVED_INCIDENTS, id);
  db.run(`UPDATE ratings SET context = '' WHERE incident ${listed}`, JSON.stringify(ids));
  db.run(`DELETE FROM incidents WHERE id ${listed}`, JSON.stringify(ids));
  // Their graphs name the customer's earlier incidents.
  for (const { id } of ofSameCustomers) refreshModel(db, id);
}

/** Deletes what is marked as deleted since before that time. */
export function eraseTrash(db: Database, before: string): void {
  eraseIncidents(
    db,
    db.all<{ id: string }>('SELECT id FROM incidents WHERE deleted < ?', before).map(({ id }) => id),
  );
  for (const table of ['attachments', 'sources', 'drafts', 'activity'])
    db.run(`DELETE FROM ${table} WHERE deleted < ?`, before);
}

/** Runs the deletions, and removes the originals that only they referred to. */
async function deleting<Result>({ db, originals }: Workspace, remove: () => Result): Promise<Result> {
  const [before, result, after] = db.write(() => [usedOriginals(db), remove(), usedOriginals(db)] as const);
  for (const sha256 of before) if (!after.has(sha256)) await originals.remove(sha256);
  return result;
}

/** Also leaves no trace in the index or in the database's free pages, which takes a while in a large workspace. */
export async function erasing<Result>(workspace: Workspace, remove: () => Result): Promise<Result> {
  const result = await deleting(workspace, remove);
  dropDeleted(workspace.db);
  workspace.db.exec('VACUUM; PRAGMA wal_checkpoint(TRUNCATE)');
  return result;
}

/** Deleting only marks, so that it can be undone. This removes for good what was marked a week before `now`. */
export async function tidy(workspace: Workspace, now = new Date()): Promise<void> {
  const { db, folder, originals } = workspace;
  if (db.mode !== 'write') return;
  const before = new Date(now.getTime() - KEPT_MS);
  await deleting(workspace, () => {
    forgetRemovedSources(db);
    eraseTrash(db, before.toISOString());
    db.run('DELETE FROM cim_transactions WHERE started < ?', before.toISOString());
  });
  for (const name of originals.listUnused(db))
    if (statSync(originals.pathOf(name)).mtime < before) await originals.remove(name);
  removeOldSnapshots(folder, now);
}
