import { attributeLabel, attributeNameKey } from '#shared/attributes.ts';
import type { Disclosure, DraftCheck, DraftContent } from '#shared/authoring.ts';
import { type DocumentType, type Origin, type SolutionDocument, TEAM_KNOWLEDGE } from '#shared/documents.ts';
import { CUSTOMER_ATTRIBUTE, isSameCustomer } from '#shared/roles.ts';
import type { Hit } from '#shared/search.ts';
import type { SearchServices } from '../app/search-services.ts';
import { blocksOf, textOf } from '../formats/sections.ts';
import { searchableText } from '../sources/searchable-text.ts';
import { isStopWord, wholeTerms } from '../vocabulary/terms.ts';
import { customerNames, disclosuresIn, MOST_DISCLOSURES } from './disclosures.ts';
import type { StoredDraft } from './draft-store.ts';
import { hitsAmong } from './hits-among.ts';
import { findTicketRemains, listAncestors, listPeopleIn } from './release-check.ts';

const COMPARED_HITS = 10;
/** Of the shorter text's words. */
const DUPLICATE_SHARE = 0.6;
const LEAST_SHARED_WORDS = 5;

type Text = Pick<SolutionDocument, 'title' | 'body' | 'resolution' | 'format'>;

export function mostAlike(services: SearchServices, document: Text, type: DocumentType): Promise<Hit[]> {
  const { title, text } = searchableText(document);
  return hitsAmong(services, (_, other, status) => other === type && status !== 'outdated', {
    about: { title, body: text },
    onlySimilar: true,
    limit: COMPARED_HITS,
  });
}

function wordsOf(document: Text): Set<string> {
  const { title, text } = searchableText(document);
  return new Set(wholeTerms(`${title}\n${text.replace(/^#.*/gm, '')}`).filter((term) => !isStopWord(term)));
}

/** A match is relative to the search. Whether two texts say the same is told by the words that they share. */
async function nearDuplicates(services: SearchServices, { id, type, content }: StoredDraft): Promise<Origin[]> {
  const text: Text = { title: content.title, body: content.text, format: 'markdown' };
  const own = wordsOf(text);
  const alike = await mostAlike(services, text, type);
  await services.documents.fetch(alike);
  return alike.flatMap((hit) => {
    const other = services.documents.find(hit)?.document;
    if (!other || (hit.source === TEAM_KNOWLEDGE && hit.id === id)) return [];
    const theirs = wordsOf(other);
    const shared = [...own].filter((word) => theirs.has(word)).length;
    const isDuplicate = shared >= Math.max(LEAST_SHARED_WORDS, DUPLICATE_SHARE * Math.min(own.size, theirs.size));
    return isDuplicate ? [{ source: hit.source, id: hit.id, title: hit.title }] : [];
  });
}

export function gapsIn(services: SearchServices, { title, text, attributes }: DraftContent): string[] {
  const catalogue = services.catalogue();
  const common = catalogue.expand(attributes);
  const held = new Set(common.map(({ name }) => attributeNameKey(name)));
  const missing = common
    .filter(({ name }) => name === 'Category')
    .flatMap(({ value: category }) =>
      catalogue
        .mandatoryFor(category)
        .filter((name) => !held.has(attributeNameKey(name)))
        .map((name) => `The category “${category}” needs the attribute ${attributeLabel(name)}.`),
    );
  return [
    ...(title.trim() ? [] : ['It has no title.']),
    ...(textOf(blocksOf(text), 'Fix') ? [] : ['It says nothing under a heading such as “Fix”.']),
    ...missing,
  ];
}

/** A document that is confined to one customer may name that one. */
export function disclosuresOf(services: SearchServices, { content, origins }: StoredDraft): Disclosure[] {
  const confinedTo = services
    .catalogue()
    .expand(content.attributes)
    .flatMap(({ name, value }) => (name === CUSTOMER_ATTRIBUTE ? value : []));
  const ancestors = listAncestors(services.documents.find, origins);
  const correspondents = listPeopleIn(ancestors).filter((name) => !confinedTo.some((own) => isSameCustomer(own, name)));
  return [
    ...disclosuresIn(content, customerNames(services, confinedTo), correspondents),
    ...findTicketRemains(services.db, content, ancestors).slice(0, MOST_DISCLOSURES),
  ];
}

export const checkDraft = async (services: SearchServices, draft: StoredDraft): Promise<DraftCheck> => ({
  gaps: gapsIn(services, draft.content),
  duplicates: await nearDuplicates(services, draft),
  disclosures: disclosuresOf(services, draft),
});
