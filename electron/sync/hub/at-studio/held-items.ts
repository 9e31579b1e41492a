import type { DraftState, Item } from '#shared/replica.ts';
import { findDraft, listDraftIds } from '../../../authoring/draft-store.ts';
import type { Database } from '../../../store/database.ts';
import { readDraftVersion } from '../shared-drafts.ts';

/** An item of the hub that the offline copy holds. */
export interface HeldItem {
  kind: Item['kind'];
  source: string;
  id: string;
  version: string;
}

export function hold(db: Database, { kind, source, id, version }: HeldItem, base?: DraftState): void {
  const sql = 'INSERT OR REPLACE INTO hub_items (kind, source, id, version, base) VALUES (?, ?, ?, ?, ?)';
  db.run(sql, kind, source, id, version, base ? JSON.stringify(base) : null);
}

export function release(db: Database, { kind, source, id }: Omit<HeldItem, 'version'>): void {
  db.run('DELETE FROM hub_items WHERE kind = ? AND source = ? AND id = ?', kind, source, id);
}

export function releaseAll(db: Database): void {
  db.run('DELETE FROM hub_items');
}

/** Drafts count too. */
export function countHeldDocuments(db: Database): number {
  const sql = "SELECT count(*) AS count FROM hub_items WHERE kind IN ('document', 'draft')";
  return db.get<{ count: number }>(sql)?.count ?? 0;
}

/** Releases all documents and their votes, and returns how many items that was. */
export const releaseDocuments = (db: Database): number =>
  db.run("DELETE FROM hub_items WHERE kind IN ('document', 'votes')").changes;

export const listHeld = (db: Database): HeldItem[] => db.all('SELECT kind, source, id, version FROM hub_items');

/** The versions of all items, joined into one buffer. */
export const readHeldVersions = (db: Database): Buffer =>
  Buffer.from(
    db.get<{ all: string | null }>(`SELECT group_concat(version, '') AS "all" FROM hub_items`)?.all ?? '',
    'hex',
  );

export function listHeldInBucket(db: Database, bucket: number): string[] {
  const start = bucket.toString(16).padStart(2, '0');
  return db
    .all<{ version: string }>('SELECT version FROM hub_items WHERE version BETWEEN ? AND ?', start, `${start}g`)
    .map(({ version }) => version);
}

export const findHeld = (db: Database, version: string): HeldItem | undefined =>
  db.get('SELECT kind, source, id, version FROM hub_items WHERE version = ?', version);

export function findAgreedDraft(db: Database, id: string): { version: string; base: DraftState } | undefined {
  const sql = "SELECT version, base FROM hub_items WHERE kind = 'draft' AND source = '' AND id = ?";
  const row = db.get<{ version: string; base: string }>(sql, id);
  return row && { version: row.version, base: JSON.parse(row.base) };
}

/** Whether it has changed here since the hub and the studio last agreed on it. */
export function isDraftChanged(db: Database, id: string): boolean {
  const version = readDraftVersion(db, id);
  if (version === undefined) return false;
  const agreed = findAgreedDraft(db, id);
  // A draft that the hub has never had is not sent once it is in the trash.
  return agreed ? version !== agreed.version : !findDraft(db, id)?.deleted;
}

export const listChangedDrafts = (db: Database): string[] => listDraftIds(db).filter((id) => isDraftChanged(db, id));
