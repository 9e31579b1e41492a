import { attributeLabel } from '#shared/attributes.ts';
import type { Criterion, SearchTerms, Widening } from '#shared/search.ts';
import { groupCriteria } from '../sources/criteria.ts';

const MOST_RESTRICTIONS_TRIED = 12;

interface Restriction {
  label: string;
  lifted(terms: SearchTerms): SearchTerms;
}

/** A value that is no longer required still ranks. */
function ofCriteria(group: Criterion[]): Restriction {
  const { name = '', mode } = group[0] ?? {};
  const lift = (criterion: Criterion): Criterion =>
    group.includes(criterion) ? { ...criterion, mode: mode === 'required' ? 'preferred' : 'off' } : criterion;
  return {
    label: `${attributeLabel(name)}${mode === 'excluded' ? ' not' : ''}: ${group.map(({ value }) => value).join(', ')}`,
    lifted: (terms) => ({ ...terms, criteria: terms.criteria.map(lift) }),
  };
}

/** The fewest restrictions to lift so that there are hits, and among those the way that gives the fewest. What was typed goes last. */
export async function leastWidening(
  { text, criteria, onlySimilar }: SearchTerms,
  countOf: (terms: SearchTerms) => Promise<number>,
): Promise<Widening | undefined> {
  const restrictions = [...groupCriteria(criteria, 'required'), ...groupCriteria(criteria, 'excluded')]
    .map(ofCriteria)
    .slice(-MOST_RESTRICTIONS_TRIED);
  if (onlySimilar)
    restrictions.push({ label: 'Similar wording only', lifted: (terms) => ({ ...terms, onlySimilar: false }) });
  const typed: Restriction[] =
    text.trim() && restrictions.length ? [{ label: 'The free text', lifted: (terms) => ({ ...terms, text: '' }) }] : [];
  const pairs = restrictions.flatMap((first, index) => restrictions.slice(index + 1).map((second) => [first, second]));
  const rounds = [
    restrictions.map((one) => [one]),
    pairs,
    restrictions.length > 2 ? [restrictions] : [],
    typed.map((one) => [one]),
    typed.map((one) => [one, ...restrictions]),
  ];

  for (const round of rounds) {
    let best: Widening | undefined;
    for (const lifted of round) {
      const terms = lifted.reduce((current, restriction) => restriction.lifted(current), {
        text,
        criteria,
        onlySimilar,
      });
      const count = await countOf(terms);
      if (count > 0 && count < (best?.count ?? Number.POSITIVE_INFINITY))
        best = { without: lifted.map(({ label }) => label), count, terms };
    }
    if (best) return best;
  }
  return undefined;
}
