import { attributeLabel } from '#shared/attributes.ts';
import type { Disclosure, DraftContent } from '#shared/authoring.ts';
import { documentKey, type Origin, type SolutionDocument } from '#shared/documents.ts';
import type { PersonalKind } from '#shared/redaction.ts';
import { shorten } from '#shared/wording.ts';
import { findPersonalData } from '../context/extraction/secrets/personal-data.ts';
import { asMarkdown, splitIntoBlocks, unescapeMarkdown } from '../formats/sections.ts';
import { dissectMail, type MailPart } from '../intake/mail-text.ts';
import type { StoredDocument } from '../sources/repository.ts';
import type { Database } from '../store/database.ts';
import { listCorrespondents } from './correspondents.ts';
import { findInternalReferences, judgeIds, SOLUTION_LINE } from './internal-references.ts';
import { isPlaceholderTitle, removeMailPrefixes } from './titles.ts';

const MOST_ANCESTORS = 200;
const QUOTED_CHARS = 80;
/** Shorter titles turn up in other texts by chance. */
const LEAST_TITLE_CHARS = 15;

const KINDS_OF_PARTS: Record<Exclude<MailPart, 'text'>, Disclosure['kind']> = {
  greeting: 'greeting',
  signature: 'signature',
  disclaimer: 'signature',
  header: 'quote',
  quote: 'quote',
};
/** Host names and IP addresses are left out, as instructions are full of the vendor's own. */
const PERSONAL_KINDS: PersonalKind[] = ['phone', 'card', 'iban', 'user'];

/** The documents that a draft was written from, and those that they were written from. */
export function listAncestors(
  find: (origin: Origin) => StoredDocument | undefined,
  origins: Origin[],
): SolutionDocument[] {
  const due = new Map(origins.map((origin) => [documentKey(origin), origin]));
  const ancestors: SolutionDocument[] = [];
  for (const origin of due.values()) {
    const document = find(origin)?.document;
    if (!document || ancestors.length === MOST_ANCESTORS) continue;
    ancestors.push(document);
    for (const earlier of document.origins ?? []) due.set(documentKey(earlier), earlier);
  }
  return ancestors;
}

export const listPeopleIn = (documents: SolutionDocument[]): string[] =>
  documents
    .flatMap(({ body, resolution = '', format }) => [body, resolution].map((text) => asMarkdown(text, format)))
    .flatMap(splitIntoBlocks)
    .flatMap(({ text }) => listCorrespondents(text));

/** Each section may hold a mail of its own. A part of several lines is named once, by its first. */
function findMailParts(markdown: string): Disclosure[] {
  const found: Disclosure[] = [];
  let firstLine = 1;
  for (const { heading, text } of splitIntoBlocks(markdown)) {
    firstLine += heading.split('\n').length - 1;
    const lines = dissectMail(text);
    let previous: Disclosure['kind'] | undefined;
    for (const [index, { plain, part }] of lines.entries()) {
      if (!plain) continue;
      const kind = part === 'text' ? undefined : KINDS_OF_PARTS[part];
      if (kind && kind !== previous)
        found.push({ kind, where: `Line ${firstLine + index}`, text: shorten(plain, QUOTED_CHARS) });
      previous = kind;
    }
    firstLine += lines.length - 1;
  }
  return found;
}

function checkTitle(title: string): Disclosure[] {
  const text = title.trim();
  const bare = removeMailPrefixes(text);
  if (text && isPlaceholderTitle(bare)) return [{ kind: 'placeholder', where: 'The title', text }];
  return bare === text ? [] : [{ kind: 'quote', where: 'The title', text }];
}

/** What shows that a draft began as a ticket: the mail around the problem, people's data, and other tickets. */
export function findTicketRemains(db: Database, content: DraftContent, ancestors: SolutionDocument[]): Disclosure[] {
  const judge = judgeIds(db);
  const internalTitles = ancestors
    .flatMap(({ resolution = '' }) => [...resolution.matchAll(SOLUTION_LINE)])
    .flatMap(([, title = '', id = '']) => (judge(unescapeMarkdown(id)) === 'released' ? [] : unescapeMarkdown(title)))
    .filter((title) => title.length >= LEAST_TITLE_CHARS);
  const places = [
    { where: 'The title', text: content.title },
    ...content.text.split('\n').map((line, index) => ({ where: `Line ${index + 1}`, text: unescapeMarkdown(line) })),
    ...content.attributes.map(({ name, value }) => ({ where: `The attribute ${attributeLabel(name)}`, text: value })),
  ];
  const inPlaces = places.flatMap(({ where, text }): Disclosure[] => {
    // The same fault is likely to have the same title again.
    const titles = where === 'The title' ? [] : [...new Set(internalTitles)].filter((title) => text.includes(title));
    const references = [...titles, ...findInternalReferences(text, judge)];
    const personal = findPersonalData(text).filter(({ kind }) => PERSONAL_KINDS.includes(kind));
    return [
      ...references.map((reference) => ({ kind: 'reference', where, text: reference }) as const),
      ...personal.map(({ start, end }) => ({ kind: 'personal', where, text: text.slice(start, end) }) as const),
    ];
  });
  return [...checkTitle(content.title), ...findMailParts(content.text), ...inPlaces];
}
