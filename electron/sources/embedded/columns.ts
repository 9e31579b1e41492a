import { type AttributeValue, attributeKey, attributeNameKey } from '#shared/attributes.ts';
import { getOrCreate } from '#shared/collections.ts';
import { DOCUMENT_STATUSES, DOCUMENT_TYPES, type DocumentStatus, type DocumentType } from '#shared/documents.ts';
import type { Visibility } from '../repository.ts';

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

export const sourceTable = (source: string, isVisible: Visibility['isVisible']): Uint8Array =>
  audienceTable((type, status) => isVisible(source, type, status));

export const tableKey = (table: Uint8Array): string => Buffer.from(table).toString('latin1');

/** Gives each attribute value a small number. The first spelling that it meets is the one shown. */
export class AttributeDictionary {
  readonly values: AttributeValue[] = [];
  readonly codesByName = new Map<string, number[]>();
  private readonly codes = new Map<string, number>();
  /** A search asks for the counts of hundreds of these very objects, which spares it making their keys. */
  private readonly ownCodes = new Map<AttributeValue, number>();
  private readonly names = new Map<string, string>();

  add(attribute: AttributeValue): number {
    return getOrCreate(this.codes, attributeKey(attribute), () => {
      const name = getOrCreate(this.names, attributeNameKey(attribute.name), () => attribute.name);
      getOrCreate(this.codesByName, name, () => []).push(this.values.length);
      const value = { name, value: attribute.value };
      this.ownCodes.set(value, this.values.length);
      return this.values.push(value) - 1;
    });
  }

  codeOf(attribute: AttributeValue): number | undefined {
    return this.ownCodes.get(attribute) ?? this.codes.get(attributeKey(attribute));
  }
}
