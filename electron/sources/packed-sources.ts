import type { Database } from '../store/database.ts';

/** A source that came with a pack or from a hub. */
export interface PackedSource {
  /** Its name here. */
  source: string;
  /** The pack's series, or `FROM_HUB`. */
  sender: string;
  /** Its name at the sender. */
  original: string;
}

const SELECT = 'SELECT source, pack AS sender, original FROM packed_sources';

export const findPackedSource = (db: Database, source: string): PackedSource | undefined =>
  db.get(`${SELECT} WHERE source = ?`, source);

export const listSourcesFrom = (db: Database, sender: string): PackedSource[] =>
  db.all(`${SELECT} WHERE pack = ?`, sender);

/** The name here of a sender's source. */
export const findLocalName = (db: Database, sender: string, original: string): string | undefined =>
  db.get<PackedSource>(`${SELECT} WHERE pack = ? AND original = ?`, sender, original)?.source;

/** The names here of all sources that have this name at their senders. */
export const listLocalNames = (db: Database, original: string): string[] =>
  db.all<PackedSource>(`${SELECT} WHERE original = ?`, original).map(({ source }) => source);

export function addPackedSource(db: Database, { source, sender, original }: PackedSource): void {
  db.run('INSERT INTO packed_sources (source, pack, original) VALUES (?, ?, ?)', source, sender, original);
}
