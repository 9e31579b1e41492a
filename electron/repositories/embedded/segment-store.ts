import type { AttributeValue } from '#shared/attributes.ts';
import type { Database } from '../../store/database.ts';
import { COLUMN_NAMES, COLUMN_TYPES, type Columns } from './columns.ts';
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
    if (data.length) db.run('INSERT INTO segment_parts VALUES (?, ?, ?)', rowId, name, data);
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
  if (segment) db.run('INSERT INTO segment_deletions VALUES (?, ?)', segment.id, key);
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

  constructor(
    private readonly db: Database,
    readonly id: number,
  ) {
    // Copied, as a typed array needs a buffer that starts at its own first byte.
    const columns = COLUMN_NAMES.map((name) => [name, new COLUMN_TYPES[name](new Uint8Array(this.part(name)).buffer)]);
    this.columns = Object.fromEntries(columns) as Columns;
    this.firstTerms = this.json('firstTerms');
  }

  dictionary(): AttributeValue[] {
    return this.json<[string, string][]>('dictionary').map(([name, value]) => ({ name, value }));
  }

  postingsOf(term: string): EncodedPostings | undefined {
    let [low, high] = [0, this.firstTerms.length];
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
    const sql = 'SELECT data FROM segment_parts WHERE segment = ? AND name = ?';
    return this.db.get<{ data: Uint8Array }>(sql, this.id, name)?.data ?? new Uint8Array();
  }

  private json<Value>(name: string): Value {
    return JSON.parse(new TextDecoder().decode(this.part(name)));
  }
}
