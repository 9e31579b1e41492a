import type { ColumnMapping } from '#shared/columns.ts';
import { StudioError } from '#shared/errors.ts';
import { nameKey } from '#shared/wording.ts';
import type { Database } from '../store/database.ts';

/** Jira repeats a column as often as the export needs, so only the set of names counts. */
const makeSignature = (header: string[]): string => [...new Set(header.map(nameKey))].sort().join();

/** Corrections to a table's column mapping hold for every later table with the same columns. */
export class ColumnMemory {
  private readonly learnt = new Map<string, ColumnMapping>();

  constructor(
    private readonly db: Database,
    private readonly given: ColumnMapping = {},
  ) {}

  readonly correctionsFor = (header: string[]): ColumnMapping => {
    const keys = new Set(header.map(nameKey));
    const unknown = Object.keys(this.given).find((name) => !keys.has(nameKey(name)));
    if (unknown) throw new StudioError('bad-input', `There is no column "${unknown}".`);
    const stored = this.db.get<{ mapping: string }>(
      'SELECT mapping FROM column_mappings WHERE signature = ?',
      makeSignature(header),
    );
    const byKey: ColumnMapping = {
      ...JSON.parse(stored?.mapping ?? '{}'),
      ...Object.fromEntries(Object.entries(this.given).map(([name, target]) => [nameKey(name), target])),
    };
    if (Object.keys(this.given).length) this.learnt.set(makeSignature(header), byKey);
    return Object.fromEntries(
      header.flatMap((name) => (Object.hasOwn(byKey, nameKey(name)) ? [[name, byKey[nameKey(name)] ?? 'unused']] : [])),
    );
  };

  remember(): void {
    for (const [signature, mapping] of this.learnt)
      this.db.run(
        'INSERT OR REPLACE INTO column_mappings (signature, mapping) VALUES (?, ?)',
        signature,
        JSON.stringify(mapping),
      );
  }
}
