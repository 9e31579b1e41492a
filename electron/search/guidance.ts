import { attributeKey, attributeNameKey } from '#shared/attributes.ts';
import { compareText, groupBy, sumBy, uniqueBy } from '#shared/collections.ts';
import type { Criterion, Facet } from '#shared/search.ts';
import type { RepositoryResult } from '../sources/repository.ts';
import type { Catalogue } from '../vocabulary/catalogue.ts';

const VALUES_PER_FACET = 30;
/** A person reads about this many values before choosing one. */
const VALUES_READ = 8;

/** The most frequent values of each attribute and those of the criteria, with exact counts, best splitter first. */
export function compileFacets(results: RepositoryResult[], criteria: Criterion[]): Facet[] {
  const total = sumBy(results, (result) => result.total);
  const atLeast = results.some(({ isPartial }) => isPartial) || undefined;
  const asked = new Set(criteria.map(attributeKey));
  const counted = uniqueBy([...results.flatMap(({ frequentValues }) => frequentValues()), ...criteria], attributeKey)
    .map((attribute) => ({
      name: attribute.name,
      value: attribute.value,
      count: sumBy(results, ({ countOf }) => countOf(attribute)),
    }))
    .filter(({ count }) => count > 0);

  return [...groupBy(counted, ({ name }) => attributeNameKey(name)).values()]
    .map((values) => ({
      name: values[0]?.name ?? '',
      values: values
        .sort((a, b) => b.count - a.count || compareText(a.value, b.value))
        .filter((attribute, index) => index < VALUES_PER_FACET || asked.has(attributeKey(attribute)))
        .map(({ value, count }) => ({ value, count, atLeast })),
    }))
    .sort((a, b) => measureInformation(b, total) - measureInformation(a, total) || compareText(a.name, b.name));
}

/** The bits that choosing a value is expected to give. A value that every result has gives none. */
function measureInformation({ values }: Facet, total: number): number {
  const read = values.slice(0, VALUES_READ);
  // A document may have several values, but only one is chosen.
  const choices = Math.max(
    total,
    sumBy(read, ({ count }) => count),
  );
  return sumBy(read, ({ count }) => (count / choices) * Math.log2(total / count));
}

/** Who handled a ticket, and how urgently, says nothing about its fault. */
export function nextAttribute(
  catalogue: Catalogue,
  facets: Facet[],
  total: number,
  criteria: Criterion[],
): Facet | undefined {
  const settled = new Set(criteria.filter(({ mode }) => mode === 'required').map(({ name }) => attributeNameKey(name)));
  return facets.find(
    (facet) =>
      !settled.has(attributeNameKey(facet.name)) &&
      catalogue.describe(facet.name)?.nature !== 'organisational' &&
      measureInformation(facet, total) > 0,
  );
}
