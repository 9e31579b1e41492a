import type { AttributeValue } from '#shared/attributes.ts';
import { checksumOf } from '../../store/checksum.ts';
import type { Database } from '../../store/database.ts';
import { COLUMN_NAMES, COLUMN_TYPES, type Columns, VALUE_COLUMNS } from './columns.ts';
import { type EncodedPostings, postingsInBlock, termsOfBlock } from './postings.ts';

export interface SegmentContent {
  columns: Columns;
  dictionary: AttributeValue[];
  firstTerms: string[];
  blocks: Uint8Array[];
}

export interface SegmentRow {
  id: number;
  source: string;
  size: number;
  deletions: number;
}

/** The index is derived from the documents, so whoever meets this rebuilds it and goes on. */
export class DamagedIndex extends Error {
  constructor(readonly source: string) {
    super(`The index of ${source} is damaged.`);
  }
}

/** Ordered so that each source's documents lie together. */
export const listSegments = (db: Database): SegmentRow[] =>
  db.all(
    `SELECT id, source, size, deletions FROM segments JOIN sources ON name = source
     WHERE deleted IS NULL ORDER BY source, first_key`,
  );

export function writeSegment(
  db: Database,
  source: string,
  { columns, dictionary, firstTerms, blocks }: SegmentContent,
): void {
  const { keys } = columns;
  if (keys.length === 0) return;
  const sql = 'INSERT INTO segments (source, size, first_key, last_key) VALUES (?, ?, ?, ?)';
  const { rowId } = db.run(sql, source, keys.length, keys[0]!, keys.at(-1)!);
  const writePart = (name: string, data: Uint8Array) => {
    if (data.length)
      db.run(
        'INSERT INTO segment_parts (segment, name, data, checksum) VALUES (?, ?, ?, ?)',
        rowId,
        name,
        data,
        checksumOf(name, data),
      );
  };
  for (const name of COLUMN_NAMES) writePart(name, new Uint8Array(columns[name].buffer));
  writePart('dictionary', Buffer.from(JSON.stringify(dictionary.map(({ name, value }) => [name, value]))));
  writePart('firstTerms', Buffer.from(JSON.stringify(firstTerms)));
  for (const [index, block] of blocks.entries()) writePart(`block ${index}`, block);
}

/** A source's segments hold ranges of keys that do not overlap. */
export function markDeleted(db: Database, source: string, key: number): void {
  const sql =
    'UPDATE segments SET deletions = deletions + 1 WHERE source = ? AND ? BETWEEN first_key AND last_key RETURNING id';
  const segment = db.get<{ id: number }>(sql, source, key);
  if (segment) db.run('INSERT INTO segment_deletions (segment, key) VALUES (?, ?)', segment.id, key);
}

export const deletedKeys = (db: Database, segment: number): Set<number> =>
  new Set(
    db.all<{ key: number }>('SELECT key FROM segment_deletions WHERE segment = ?', segment).map(({ key }) => key),
  );

/** A stored segment. Its columns are read at once, its postings a block at a time. */
export class Segment {
  readonly columns: Columns;
  private readonly firstTerms: string[];
  private lastBlock?: { index: number; bytes: Uint8Array };

  readonly id: number;

  constructor(
    private readonly db: Database,
    private readonly row: SegmentRow,
  ) {
    this.id = row.id;
    // Copied, as a typed array needs a buffer that starts at its own first byte.
    const column = (name: keyof Columns, length: number) => {
      const values = new COLUMN_TYPES[name](new Uint8Array(length ? this.part(name) : []).buffer);
      if (values.length !== length) throw new DamagedIndex(row.source);
      return values;
    };
    const perDocument = Object.fromEntries(
      [...VALUE_COLUMNS, 'codeEnds' as const].map((name) => [name, column(name, row.size)]),
    );
    this.columns = { ...perDocument, codes: column('codes', perDocument.codeEnds?.at(-1) ?? 0) } as Columns;
    this.firstTerms = this.json('firstTerms');
  }

  /** Reads every part, and so fails if one is damaged. */
  verify(): void {
    for (const name of ['dictionary', ...this.firstTerms.map((_, index) => `block ${index}`)]) this.part(name);
  }

  dictionary(): AttributeValue[] {
    return this.json<[string, string][]>('dictionary').map(([name, value]) => ({ name, value }));
  }

  postingsOf(term: string): EncodedPostings | undefined {
    let low = 0;
    let high = this.firstTerms.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.firstTerms[middle]! <= term) low = middle + 1;
      else high = middle;
    }
    if (low === 0) return undefined;
    if (this.lastBlock?.index !== low - 1) this.lastBlock = { index: low - 1, bytes: this.part(`block ${low - 1}`) };
    return postingsInBlock(this.lastBlock.bytes, term);
  }

  *terms(): Generator<[term: string, postings: EncodedPostings], undefined> {
    for (const index of this.firstTerms.keys()) yield* termsOfBlock(this.part(`block ${index}`));
  }

  private part(name: string): Uint8Array {
    const sql = 'SELECT data, checksum FROM segment_parts WHERE segment = ? AND name = ?';
    const part = this.db.get<{ data: Uint8Array | null; checksum: number }>(sql, this.id, name);
    if (!part?.data || part.checksum !== checksumOf(name, part.data)) throw new DamagedIndex(this.row.source);
    return part.data;
  }

  private json<Value>(name: string): Value {
    return JSON.parse(new TextDecoder().decode(this.part(name)));
  }
}

export function countDeletionMarks(db: Database, source: string): number {
  const sql = 'SELECT count(*) AS marks FROM segment_deletions JOIN segments ON id = segment WHERE source = ?';
  return db.get<{ marks: number }>(sql, source)?.marks ?? 0;
}

export function deleteSourceSegments(db: Database, source: string): void {
  db.run('DELETE FROM segments WHERE source = ?', source);
}

export const hasSegment = (db: Database, id: number): boolean =>
  db.get('SELECT 1 FROM segments WHERE id = ?', id) !== undefined;

export function deleteSegment(db: Database, id: number): void {
  db.run('DELETE FROM segments WHERE id = ?', id);
}
