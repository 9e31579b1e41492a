import { type DataDocument, readJson } from '../../intake/data-document.ts';
import { isJsonObject, type JsonObject } from '../../intake/json.ts';
import { type DraftDocument, damageItems, type Importer, readOrSkip } from './importer.ts';

/** The whole records of an API answer, an array or JSON Lines, from one page or several. */
export function recordsIn({ values, isWhole }: DataDocument, ...envelopes: string[]): JsonObject[] {
  return values
    .flat(2)
    .filter(isJsonObject)
    .flatMap((value) =>
      [envelopes.map((name) => value[name]).find((inner) => typeof inner === 'object' && inner) ?? value].flat(),
    )
    .filter(isJsonObject)
    .filter(isWhole);
}

/** `readerFor` sees all records first, for formats in which one depends on the others. */
export function readRecords(
  envelopes: string[],
  readerFor: (records: JsonObject[]) => (record: JsonObject) => DraftDocument,
): Importer['read'] {
  return async function* read(file) {
    const document = await readJson(file);
    const records = recordsIn(document, ...envelopes);
    const reader = readerFor(records);
    for (const record of records) yield readOrSkip(document.lineOf(record), () => reader(record));
    yield* damageItems(document.damage);
  };
}
