import { type AttributeValue, attributeKey, attributeNameKey } from '#shared/attributes.ts';
import { entryOf } from '#shared/collections.ts';
import { DOCUMENT_STATUSES, DOCUMENT_TYPES, type DocumentStatus, type DocumentType } from '#shared/documents.ts';

/** One value for each document, in the order of their keys. */
export interface Columns {
  keys: Uint32Array;
  /** Milliseconds, or NaN where unknown. */
  created: Float64Array;
  updated: Float64Array;
  identities: Float64Array;
  audiences: Uint8Array;
  titleLengths: Uint16Array;
  bodyLengths: Uint16Array;
  /** How many different terms the title has, without stop words. */
  titleTerms: Uint8Array;
  /** Where each document's codes end. They start where those of the one before end. */
  codeEnds: Uint32Array;
  /** Attribute values, as positions in a dictionary. */
  codes: Uint32Array;
}

export const COLUMN_TYPES = {
  keys: Uint32Array,
  created: Float64Array,
  updated: Float64Array,
  identities: Float64Array,
  audiences: Uint8Array,
  titleLengths: Uint16Array,
  bodyLengths: Uint16Array,
  titleTerms: Uint8Array,
  codeEnds: Uint32Array,
  codes: Uint32Array,
} as const;

export const COLUMN_NAMES = Object.keys(COLUMN_TYPES) as (keyof Columns)[];

/** The columns that hold a plain value for each document. */
export const VALUE_COLUMNS = [
  'keys',
  'created',
  'updated',
  'identities',
  'audiences',
  'titleLengths',
  'bodyLengths',
  'titleTerms',
] as const;

export function allocateColumns(documents: number, codes: number): Columns {
  const columns = COLUMN_NAMES.map((name) => [name, new COLUMN_TYPES[name](name === 'codes' ? codes : documents)]);
  return Object.fromEntries(columns) as Columns;
}

/** Replaces each code by the ones that it translates to, and keeps each at most once in a document. */
export function translateCodes(columns: Columns, translations: number[][], codeCount: number): void {
  const { codes, codeEnds } = columns;
  const targets = Uint32Array.from(translations.flat());
  const starts = new Uint32Array(translations.length + 1);
  for (const [code, { length }] of translations.entries()) starts[code + 1] = starts[code]! + length;
  // Pages that are never written take no memory.
  const translated = new Uint32Array(
    codes.length * translations.reduce((most, { length }) => Math.max(most, length), 1),
  );
  const lastHolder = new Int32Array(codeCount).fill(-1);
  let count = 0;
  for (let document = 0, at = 0; document < codeEnds.length; document++) {
    for (const end = codeEnds[document]!; at < end; at++) {
      for (let next = starts[codes[at]!]!, last = starts[codes[at]! + 1]!; next < last; next++) {
        const code = targets[next]!;
        if (lastHolder[code] !== document) translated[count++] = code;
        lastHolder[code] = document;
      }
    }
    codeEnds[document] = count;
  }
  columns.codes = translated.subarray(0, count);
}

/** Type and status in one byte, as together they decide who may see a document. 0 marks a deleted one. */
export const audienceOf = (type: DocumentType, status: DocumentStatus): number =>
  ((DOCUMENT_TYPES.indexOf(type) + 1) << 4) | DOCUMENT_STATUSES.indexOf(status);

/** A look-up table by audience. */
export function audienceTable(accepts: (type: DocumentType, status: DocumentStatus) => boolean): Uint8Array {
  const table = new Uint8Array(256);
  for (const type of DOCUMENT_TYPES) {
    for (const status of DOCUMENT_STATUSES) table[audienceOf(type, status)] = Number(accepts(type, status));
  }
  return table;
}

/** Gives each attribute value a small number. The first spelling that it meets is the one shown. */
export class AttributeDictionary {
  readonly values: AttributeValue[] = [];
  readonly codesByName = new Map<string, number[]>();
  private readonly codes = new Map<string, number>();
  private readonly names = new Map<string, string>();

  add(attribute: AttributeValue): number {
    return entryOf(this.codes, attributeKey(attribute), () => {
      const name = entryOf(this.names, attributeNameKey(attribute.name), () => attribute.name);
      entryOf(this.codesByName, name, () => []).push(this.values.length);
      return this.values.push({ name, value: attribute.value }) - 1;
    });
  }

  codeOf(attribute: AttributeValue): number | undefined {
    return this.codes.get(attributeKey(attribute));
  }
}
