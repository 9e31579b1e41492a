import { attributeNameKey } from '#shared/attributes.ts';
import type { LiveSource, NativeAttribute } from '#shared/live-sources.ts';
import type { Criterion } from '#shared/search.ts';
import type { DraftDocument } from '../importers/importer.ts';

/** One attribute's filter, in the source's own field and codes. Any of the values will do. */
export interface NativeFilter {
  field: string;
  values: string[];
  isExcluded: boolean;
}

export interface NativeQuery {
  words: string[];
  /** All the words for what was typed, any of them for an incident's subject. */
  needsAllWords: boolean;
  filters: NativeFilter[];
}

interface NativePage {
  /** Each is read by itself, so that one odd record does not cost the page. */
  records: (() => DraftDocument)[];
  /** Absent on the last page. */
  next?: string;
  /** The source gave up before it had found everything. */
  isIncomplete?: boolean;
}

export type GetJson = (
  path: string,
  parameters: Record<string, string | undefined> | URLSearchParams,
) => Promise<{ body: unknown; headers: Headers }>;

/** Speaks one API. To add one, write a file here and name it in `live-repository.ts`. */
export interface Adapter {
  /** The common attributes that it can filter by without being told how. */
  attributes: Record<string, Pick<NativeAttribute, 'field'> & Partial<NativeAttribute>>;
  headers?: Record<string, string>;
  page(get: GetJson, query: NativeQuery, cursor: string | undefined): Promise<NativePage>;
}

export const PAGE_SIZE = 50;

/** Undefined where the source has no field for the attribute. */
export function makeNativeFilter(adapter: Adapter, source: LiveSource, group: Criterion[]): NativeFilter | undefined {
  const [first] = group;
  const native = Object.entries({ ...adapter.attributes, ...source.attributes }).find(
    ([name]) => attributeNameKey(name) === attributeNameKey(first?.name ?? ''),
  )?.[1];
  if (!native || group.some(({ value }) => /^[<>]|\.\./.test(value))) return undefined;
  const codesOf = (value: string) =>
    Object.entries(native.values ?? {}).find(([common]) => common.toLowerCase() === value.toLowerCase())?.[1] ?? [
      value,
    ];
  return {
    field: native.field,
    values: group.flatMap(({ value }) => codesOf(value)),
    isExcluded: first?.mode === 'excluded',
  };
}
