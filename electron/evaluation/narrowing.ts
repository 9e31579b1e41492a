import { type AttributeValue, attributeKey } from '#shared/attributes.ts';
import { sumBy } from '#shared/collections.ts';
import { GUIDED_TOP } from '#shared/evaluation.ts';
import type { Facet, SearchRequest, SearchResult } from '#shared/search.ts';
import { nextAttribute } from '../search/guidance.ts';
import type { Searcher } from '../search/searcher.ts';
import type { Catalogue } from '../vocabulary/catalogue.ts';

export const MOST_STEPS = 3;

type Policy = (catalogue: Catalogue, facets: Facet[], result: SearchResult) => Facet | undefined;

const countHolders = ({ values }: Facet) => sumBy(values, ({ count }) => count);

export const POLICIES = {
  proposed: (catalogue, facets, { total, criteria }) => nextAttribute(catalogue, facets, total, criteria),
  mostFrequent: (_, facets) => [...facets].sort((a, b) => countHolders(b) - countHolders(a))[0],
} satisfies Record<string, Policy>;

export interface Walk {
  request: SearchRequest;
  result: SearchResult;
  /** What the engineer knows to be true of the fault. */
  values: AttributeValue[];
  rankIn(result: SearchResult): number;
}

/**
 * The steps that an engineer needs who is shown one attribute after another and picks the rarest value that is true.
 * An attribute that shows no such value costs a step too.
 */
export async function stepsToAnswer(
  catalogue: Catalogue,
  searcher: Searcher,
  policy: Policy,
  walk: Walk,
): Promise<number> {
  let { request, result } = walk;
  const asked = new Set<string>();
  const known = new Set(walk.values.map(attributeKey));
  while (walk.rankIn(result) > GUIDED_TOP) {
    const unasked = result.facets.filter(({ name }) => !asked.has(name));
    const facet = policy(catalogue, unasked, result);
    if (!facet || asked.size === MOST_STEPS) return Number.POSITIVE_INFINITY;
    asked.add(facet.name);
    const chosen = facet.values
      .map(({ value }) => ({ name: facet.name, value }))
      .reverse()
      .find((shown) => known.has(attributeKey(shown)));
    if (!chosen) continue;
    const others = request.criteria.filter((criterion) => attributeKey(criterion) !== attributeKey(chosen));
    request = { ...request, criteria: [...others, { ...chosen, mode: 'required' }] };
    result = await searcher.searchStored(request);
  }
  return asked.size;
}
