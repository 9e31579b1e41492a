import { listAttributes } from '#shared/attributes.ts';
import { CUSTOMER_ATTRIBUTE } from '#shared/roles.ts';
import { findDocument } from '../sources/embedded/documents.ts';
import { sourceNames } from '../sources/source-store.ts';
import type { Database } from '../store/database.ts';

/** How a solved incident's document names each of its solutions, as a paragraph of its own. */
export const SOLUTION_LINE = /^\*\*(.{0,2000})\*\* \((.{1,300})\) *$/gm;

const NUMBERED_TICKET = String.raw`(?:[Tt]icket|[Ii]ncident|Vorgang)(?: (?:[Nn]o|[Nn]r)\.?)?:? \\?#?\d{3,12}`;
const ID = String.raw`[A-Z][A-Z\d]{0,15}-[A-Z\d]{1,12}|[A-Z]{2,6}\d{5,12}`;
const REFERENCE = new RegExp(
  String.raw`(?<![\w-])(?:(${NUMBERED_TICKET})|(?:[Tt]icket |[Ii]ncident )?(${ID}))(?![\w-])`,
  'g',
);
const GAP = '\uE000';
const SEE = String.raw`(?:(?:see(?: also)?|cf\.|like|as in|same as|duplicate of|siehe(?: auch)?|vgl\.|wie(?: in)?) )?`;
const ASIDE = new RegExp(
  String.raw` ?\\?[([]${SEE}${GAP}(?:, ${GAP})*\\?[)\]]|(?:^|(?<=[.!?]) )${SEE}${GAP}(?:[.:] ?|$)`,
  'gimu',
);

type Readership = 'internal' | 'released' | 'unknown';

/** Returns a function that tells of an id whether every customer may read its document. */
export function judgeIds(db: Database): (id: string) => Readership {
  const sources = sourceNames(db);
  return (id) => {
    const found = sources.flatMap((source) => findDocument(db, { source, id })?.document ?? []);
    if (!found.length) return /^INC-\d{4,}$/.test(id) ? 'internal' : 'unknown';
    const isOpen = found.some(
      ({ status, attributes }) =>
        status === 'released' && listAttributes(attributes).every(({ name }) => name !== CUSTOMER_ATTRIBUTE),
    );
    return isOpen ? 'released' : 'internal';
  };
}

export type Judge = ReturnType<typeof judgeIds>;

/** An id that no document has may be an error code, unless it is called a ticket. */
function isInternal(judge: Judge, reference: string, id: string | undefined): boolean {
  const readership = id ? judge(id) : 'internal';
  return readership === 'internal' || (readership === 'unknown' && reference !== id);
}

export const findInternalReferences = (text: string, judge: Judge): string[] =>
  [...text.matchAll(REFERENCE)].flatMap(([reference, , id]) => (isInternal(judge, reference, id) ? reference : []));

/** An aside such as "(see INC-1001)" goes whole. A sentence that needs the reference keeps a neutral word for it. */
export const removeInternalReferences = (text: string, judge: Judge): string =>
  text
    .replace(REFERENCE, (reference, _, id) => (isInternal(judge, reference, id) ? GAP : reference))
    .replace(ASIDE, '')
    .replaceAll(GAP, 'another ticket')
    .trim();
