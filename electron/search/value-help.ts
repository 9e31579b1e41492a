import { type AttributeValue, attributeKey, attributeNameKey } from '#shared/attributes.ts';
import { compareText, groupBy, sumOf, uniqueBy } from '#shared/collections.ts';
import type { OutputOf, ParsedInputOf } from '#shared/contract.ts';
import type { OfferedValue } from '#shared/search.ts';
import { compareVersions } from '#shared/value-ranges.ts';
import { DATE_FIELDS } from '../repositories/criteria.ts';
import { rememberedValues } from '../repositories/live/live-cache.ts';
import { isStopWord, wholeTerms } from '../vocabulary/terms.ts';
import type { Asker } from './routing.ts';
import type { SearchServices } from './search-services.ts';

const MOST_OFFERS = 5;
const LONGEST_ASSISTED = 300;

/** From the index and from what live sources have returned before, so that none has to be up. */
function knownValues(services: SearchServices, asker: Asker): OfferedValue[] {
  const access = services.accessOf(asker);
  // It is not kept whose document a remembered value came from.
  const remembered =
    access.confinedTo === undefined ? access.live.flatMap(({ name }) => rememberedValues(services.db, name)) : [];
  const ofLive = new Set(remembered.map(attributeKey));
  const values = uniqueBy(
    [...services.embedded.values(access), ...remembered.map((value) => ({ ...value, count: 0 }))],
    attributeKey,
  );
  return values
    .filter(({ name }) => services.catalogue().usageOf(name, asker.category) !== 'not-relevant')
    .map((value) => (ofLive.size && ofLive.has(attributeKey(value)) ? { ...value, atLeast: true } : value));
}

export function listAttributeNames(services: SearchServices, asker: Asker): OutputOf<'attributes.names'> {
  const counted = [...groupBy(knownValues(services, asker), ({ name }) => name)].map(([name, values]) => ({
    name,
    held: sumOf(values, ({ count }) => count),
  }));
  counted.sort((a, b) => b.held - a.held || compareText(a.name, b.name));
  const names = [...counted.map(({ name }) => name), ...Object.keys(DATE_FIELDS)];
  return [...new Set(names)].map((name) => ({ name, type: services.catalogue().describe(name)?.type ?? 'text' }));
}

export function listValues(
  services: SearchServices,
  { name, filter, offset, limit, ...asker }: ParsedInputOf<'attributes.values'>,
): OutputOf<'attributes.values'> {
  const catalogue = services.catalogue();
  const described = catalogue.describe(name);
  const wanted = filter.trim().toLowerCase();
  // A translation or another identifier finds its value too.
  const meant = catalogue.translate({ name, value: filter }).value;
  const values = knownValues(services, asker)
    .filter(
      (known) =>
        attributeNameKey(known.name) === attributeNameKey(described?.name ?? name) &&
        (known.value === meant || known.value.toLowerCase().includes(wanted)),
    )
    .sort(
      (a, b) =>
        (described?.type === 'version' ? compareVersions(b.value, a.value) : b.count - a.count) ||
        compareText(a.value, b.value),
    );
  return { total: values.length, values: values.slice(offset, offset + limit) };
}

/** A better spelling of typed text, and the attribute values that it names. */
export function assist(
  services: SearchServices,
  { text, ...asker }: ParsedInputOf<'search.assist'>,
): OutputOf<'search.assist'> {
  if (!text.trim() || text.length > LONGEST_ASSISTED) return { attributes: [] };
  const terms = wholeTerms(text);
  const [phrase, typed] = [` ${terms.join(' ')} `, text.toLowerCase()];
  const meant = new Set(
    services
      .catalogue()
      .conceptsIn(terms)
      .flatMap(({ concept: { attribute } }) => (attribute ? [attributeKey(attribute)] : [])),
  );
  function isNamed(attribute: AttributeValue): boolean {
    if (meant.has(attributeKey(attribute))) return true;
    const own = typed.includes(attribute.value.slice(0, 3).toLowerCase()) ? wholeTerms(attribute.value) : [];
    return !own.every(isStopWord) && phrase.includes(` ${own.join(' ')} `);
  }
  const attributes = knownValues(services, asker)
    .filter(isNamed)
    .sort(
      (a, b) => b.value.length - a.value.length || b.count - a.count || compareText(attributeKey(a), attributeKey(b)),
    );
  return {
    spelling: services.embedded.spelling(services.accessOf(asker), text),
    attributes: attributes.slice(0, MOST_OFFERS),
  };
}
