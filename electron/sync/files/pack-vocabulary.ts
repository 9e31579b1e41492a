import { type AttributeValue, attributeKey, attributeNameKey } from '#shared/attributes.ts';
import type { SolutionDocument } from '#shared/documents.ts';
import { searchableText } from '../../sources/searchable-text.ts';
import type { Catalogue } from '../../vocabulary/catalogue.ts';
import type { CatalogueDefinition } from '../../vocabulary/catalogue-schema.ts';
import { wholeTerms } from '../../vocabulary/terms.ts';

/** Collects the part of the vocabulary that a pack's documents use. The rest may name what customers must not learn of. */
export class UsedVocabulary {
  private readonly names = new Set([attributeNameKey('Category')]);
  private readonly values = new Set<string>();
  private readonly synonyms = new Set<string>();

  constructor(private readonly catalogue: Catalogue) {}

  add(document: SolutionDocument, attributes: AttributeValue[]): void {
    const { title, text } = searchableText(document);
    const concepts = this.catalogue.conceptsIn(wholeTerms(`${title}\n${text}`)).map(({ concept }) => concept);
    for (const { names } of concepts) this.synonyms.add(names.join('\n'));
    for (const attribute of [...attributes, ...concepts.flatMap((concept) => concept.attribute ?? [])]) {
      this.names.add(attributeNameKey(attribute.name));
      this.values.add(attributeKey(attribute));
    }
  }

  /** Keeps only what the added documents use. */
  prune({ attributes, synonyms }: Vocabulary): Vocabulary {
    const isUsed = (attribute: AttributeValue) => this.values.has(attributeKey(this.catalogue.translate(attribute)));
    return {
      synonyms: synonyms.filter((names) => this.synonyms.has(names.join('\n'))),
      attributes: attributes
        .filter(({ name }) => this.names.has(attributeNameKey(name)))
        .map(({ name, values, ...attribute }) => ({
          ...attribute,
          name,
          values: values
            .filter(({ value }) => isUsed({ name, value }))
            .map((entry) => ({
              ...entry,
              sources: {},
              derives: Object.fromEntries(
                Object.entries(entry.derives).filter(([derived, value]) => isUsed({ name: derived, value })),
              ),
            })),
        })),
    };
  }
}

export type Vocabulary = Pick<CatalogueDefinition, 'attributes' | 'synonyms'>;
