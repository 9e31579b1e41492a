import { attributeLabel, attributeNameKey } from '#shared/attributes.ts';
import type { Disclosure, DraftContent } from '#shared/authoring.ts';
import { type DocumentType, type Origin, type SolutionDocument, TEAM_KNOWLEDGE } from '#shared/documents.ts';
import { CUSTOMER_ATTRIBUTE, isSameCustomer } from '#shared/roles.ts';
import type { Hit } from '#shared/search.ts';
import { readSectionText, splitIntoBlocks } from '../formats/sections.ts';
import { findDisclosuresIn, MOST_DISCLOSURES } from '../incidents/disclosures.ts';
import type { DocumentAccess } from '../sources/document-access.ts';
import { searchableText } from '../sources/searchable-text.ts';
import type { Database } from '../store/database.ts';
import type { Catalogue } from '../vocabulary/catalogue.ts';
import { isStopWord, wholeTerms } from '../vocabulary/terms.ts';
import type { StoredDraft } from './draft-store.ts';
import type { FindHits } from './find-hits.ts';
import { findTicketRemains, listAncestors, listPeopleIn } from './release-check.ts';

const COMPARED_HITS = 10;
/** Of the shorter text's words. */
const DUPLICATE_SHARE = 0.6;
const LEAST_SHARED_WORDS = 5;

type Text = Pick<SolutionDocument, 'title' | 'body' | 'resolution' | 'format'>;

function collectWords(document: Text): Set<string> {
  const { title, text } = searchableText(document);
  return new Set(wholeTerms(`${title}\n${text.replace(/^#.*/gm, '')}`).filter((term) => !isStopWord(term)));
}

/** The checks that a draft passes before it is published. */
export class DraftChecker {
  constructor(
    private readonly db: Database,
    private readonly catalogue: () => Catalogue,
    private readonly documents: DocumentAccess,
    private readonly findHits: FindHits,
    private readonly listCustomerNames: (except: string[]) => string[],
  ) {}

  findMostAlike(document: Text, type: DocumentType): Promise<Hit[]> {
    const { title, text } = searchableText(document);
    return this.findHits((_, other, status) => other === type && status !== 'outdated', {
      about: { title, body: text },
      onlySimilar: true,
      limit: COMPARED_HITS,
    });
  }

  /** A hit's match only compares it with the other hits, so the shared words decide whether two texts say the same. */
  async findDuplicates({ id, type, content }: StoredDraft): Promise<Origin[]> {
    const text: Text = { title: content.title, body: content.text, format: 'markdown' };
    const own = collectWords(text);
    const alike = await this.findMostAlike(text, type);
    await this.documents.fetch(alike);
    return alike.flatMap((hit) => {
      const other = this.documents.find(hit)?.document;
      if (!other || (hit.source === TEAM_KNOWLEDGE && hit.id === id)) return [];
      const theirs = collectWords(other);
      const shared = [...own].filter((word) => theirs.has(word)).length;
      const isDuplicate = shared >= Math.max(LEAST_SHARED_WORDS, DUPLICATE_SHARE * Math.min(own.size, theirs.size));
      return isDuplicate ? [{ source: hit.source, id: hit.id, title: hit.title }] : [];
    });
  }

  listGaps({ title, text, attributes }: DraftContent): string[] {
    const catalogue = this.catalogue();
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
      ...(readSectionText(splitIntoBlocks(text), 'Fix') ? [] : ['It says nothing under a heading such as “Fix”.']),
      ...missing,
    ];
  }

  /** A document that is confined to one customer may name that one. */
  findDisclosures({ content, origins }: StoredDraft): Disclosure[] {
    const confinedTo = this.catalogue()
      .expand(content.attributes)
      .flatMap(({ name, value }) => (name === CUSTOMER_ATTRIBUTE ? value : []));
    const ancestors = listAncestors(this.documents.find, origins);
    const correspondents = listPeopleIn(ancestors).filter(
      (name) => !confinedTo.some((own) => isSameCustomer(own, name)),
    );
    return [
      ...findDisclosuresIn(content, this.listCustomerNames(confinedTo), correspondents),
      ...findTicketRemains(this.db, content, ancestors).slice(0, MOST_DISCLOSURES),
    ];
  }
}
