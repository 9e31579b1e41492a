import { attributeKey } from '#shared/attributes.ts';
import { sumBy } from '#shared/collections.ts';
import type { Catalogue } from '../../vocabulary/catalogue.ts';
import { idTermOf, titleTermOf } from '../../vocabulary/terms.ts';
import { groupCriteria, meets } from '../criteria.ts';
import { termFrequencies } from '../embedded/inverter.ts';
import type { FoundDocument, RepositoryQuery } from '../repository.ts';
import { searchableText } from '../searchable-text.ts';
import { type AverageLengths, impactOf, TITLE_IMPACT } from './bm25f.ts';
import { type MatchFormula, SCORE_OF_ID, withTitleShare } from './match-formula.ts';
import type { WeightedQuery, WeightedTerm } from './term-weights.ts';

/** The match that a document from elsewhere would have if it were in the embedded index. */
export function matchOutside(
  { average, catalogue }: { average: AverageLengths; catalogue: Catalogue },
  { formula, typedTerms, subject }: WeightedQuery & { formula: MatchFormula },
  query: RepositoryQuery,
  { document, attributes }: FoundDocument,
): number {
  const { title, text } = searchableText(document);
  const { frequencies, titleLength, bodyLength, titleTerms } = termFrequencies(title, text);
  const impact = (term = '') => impactOf(frequencies.get(term) ?? 0, titleLength, bodyLength, average);
  const held = new Set(attributes().map(attributeKey));
  const score = (terms: WeightedTerm[]) =>
    sumBy(terms, ({ phrases, german, attribute, weight }) => {
      const byAttribute = attribute && held.has(attributeKey(attribute)) ? TITLE_IMPACT : 0;
      return (
        weight * Math.max(byAttribute, impact(german), ...phrases.map((phrase) => Math.min(...phrase.map(impact))))
      );
    });
  const preferred = groupCriteria(query.criteria, 'preferred').filter((group) =>
    group.some((criterion) => meets(catalogue, criterion, document, attributes())),
  );
  const isInTitle = (term = '') => frequencies.has(titleTermOf(term));
  const mentioned = sumBy(subject.mentions, ({ phrases, german, weight }) =>
    isInTitle(german) || phrases.some((phrase) => phrase.every(isInTitle)) ? weight : 0,
  );
  return formula.matchOf(
    score(typedTerms) + (idTermOf(document.id) === idTermOf(query.text) ? SCORE_OF_ID : 0),
    withTitleShare(score(subject.terms), mentioned, titleTerms),
    preferred.length,
    formula.nearnessOf(document.type === 'incident' ? Date.parse(document.created ?? '') : Number.NaN),
  );
}
