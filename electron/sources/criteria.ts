import { type AttributeValue, attributeKey, attributeNameKey } from '#shared/attributes.ts';
import { groupBy } from '#shared/collections.ts';
import type { Criterion } from '#shared/search.ts';
import { dateInterval, isVersionWithin, parseRange } from '#shared/value-ranges.ts';
import type { Catalogue } from '../vocabulary/catalogue.ts';

/** The attributes that stand for a document's own dates. */
export const DATE_FIELDS: Partial<Record<string, 'created' | 'updated'>> = { Created: 'created', Updated: 'updated' };

/** Of several values of one attribute, any will do. */
export const groupCriteria = (criteria: Criterion[], mode: Criterion['mode']): Criterion[][] => [
  ...groupBy(
    criteria.filter((criterion) => criterion.mode === mode),
    ({ name }) => attributeNameKey(name),
  ).values(),
];

/** A test for the values that a criterion asks for, which for versions and dates may be a range. Undefined for one plain value. */
export function makeRangeTest(
  catalogue: Catalogue,
  criterion: AttributeValue,
): ((value: string) => boolean) | undefined {
  const type = catalogue.describe(criterion.name)?.type;
  if (!DATE_FIELDS[criterion.name] && (!type || type === 'text' || !/^[<>]|\.\./.test(criterion.value)))
    return undefined;
  const range = parseRange(criterion.value);
  if (type === 'version') return (value) => isVersionWithin(value, range);
  const [start, end] = dateInterval(range);
  return (value) => Date.parse(value) >= start && Date.parse(value) < end;
}

export function meets(
  catalogue: Catalogue,
  criterion: AttributeValue,
  document: { created?: string; updated?: string },
  attributes: AttributeValue[],
): boolean {
  const isWithin = makeRangeTest(catalogue, criterion);
  if (!isWithin) return attributes.map(attributeKey).includes(attributeKey(criterion));
  const field = DATE_FIELDS[criterion.name];
  return field
    ? isWithin(document[field] ?? '')
    : attributes.some(({ name, value }) => name === criterion.name && isWithin(value));
}
