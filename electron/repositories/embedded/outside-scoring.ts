import { attributeKey } from '#shared/attributes.ts';
import { sumOf } from '#shared/collections.ts';
import { groupsOf, meets } from '../criteria.ts';
import type { FoundDocument, RepositoryQuery } from '../repository.ts';
import { searchableText } from '../searchable-text.ts';
import { impactOf } from './bm25f.ts';
import type { Ranking } from './ranking.ts';
import { termFrequencies } from './segment-builder.ts';
import type { Snapshot } from './snapshot.ts';
import { ATTRIBUTE_IMPACT, type WeightedTerm } from './text-match.ts';

/** The match that a document of a live source would have if it were in the index. */
export function matchOutside(
  { norms, catalogue }: Snapshot,
  ranking: Ranking,
  query: RepositoryQuery,
  { document, attributes }: FoundDocument,
): number {
  const { title, text } = searchableText(document);
  const { frequencies, titleLength, bodyLength } = termFrequencies(title, text);
  const impact = (term = '') =>
    impactOf(frequencies.get(term) ?? 0, norms.ofTitle(titleLength), norms.ofBody(bodyLength));
  const held = new Set(attributes.map(attributeKey));
  const score = (terms: WeightedTerm[]) =>
    sumOf(terms, ({ phrases, german, attribute, weight }) => {
      const byAttribute = attribute && held.has(attributeKey(attribute)) ? ATTRIBUTE_IMPACT : 0;
      return (
        weight * Math.max(byAttribute, impact(german), ...phrases.map((phrase) => Math.min(...phrase.map(impact))))
      );
    });
  const preferred = groupsOf(query.criteria, 'preferred').filter((group) =>
    group.some((criterion) => meets(catalogue, criterion, document, attributes)),
  );
  return ranking.formula(
    score(ranking.typedTerms),
    score(ranking.subjectTerms),
    preferred.length,
    document.type === 'incident' ? Date.parse(document.created ?? '') : Number.NaN,
  );
}
