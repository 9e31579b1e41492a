import { type AttributeValue, attributeKey, attributeNameKey } from '#shared/attributes.ts';
import { compareText, groupBy, sumOf } from '#shared/collections.ts';
import type { OutputOf, ParsedInputOf } from '#shared/contract.ts';
import type { OfferedValue, SearchSubject } from '#shared/search.ts';
import { compareVersions } from '#shared/value-ranges.ts';
import type { SearchServices } from '../app/search-services.ts';
import { DATE_FIELDS } from '../sources/criteria.ts';
import { rememberedValues } from '../sources/live/live-cache.ts';
import { isStopWord, wholeTerms } from '../vocabulary/terms.ts';
import type { Asker } from './routing.ts';

const MOST_OFFERS = 5;
const LONGEST_ASSISTED = 300;

const summed = (values: OfferedValue[]): OfferedValue[] =>
  [...groupBy(values, attributeKey).values()].flatMap((same) =>
    same.slice(0, 1).map((first) => ({ ...first, count: sumOf(same, ({ count }) => count) })),
  );

async function isKnownToIndexes(services: SearchServices, asker: Asker, words: SearchSubject): Promise<boolean> {
  const access = services.accessOf(asker);
  const counts = await Promise.all(access.indexes.map((index) => index.count(access, words).catch(() => 0)));
  return counts.some(Boolean);
}

export const knowsAnyWord = async (services: SearchServices, asker: Asker, words: SearchSubject): Promise<boolean> =>
  services.embedded.knowsAnyWord(words, services.accessOf(asker)) || isKnownToIndexes(services, asker, words);

/** Corrections come from the embedded index alone, so a word that another index knows is left as it is. */
async function spellingOf(services: SearchServices, asker: Asker, text: string): Promise<string | undefined> {
  const corrected = services.embedded.spelling(services.accessOf(asker), text);
  if (!corrected) return undefined;
  const replaced = text.split(/\s+/).filter((word) => !corrected.split(/\s+/).includes(word));
  return (await isKnownToIndexes(services, asker, { title: replaced.join(' '), body: '' })) ? undefined : corrected;
}

/** From the indexes that answer, and from what live sources have returned before, so that none has to be up. */
async function knownValues(services: SearchServices, asker: Asker): Promise<OfferedValue[]> {
  const access = services.accessOf(asker);
  // It is not kept whose document a remembered value came from.
  const remembered =
    access.confinedTo === undefined ? access.live.flatMap(({ name }) => rememberedValues(services.db, name)) : [];
  const ofLive = new Set(remembered.map(attributeKey));
  const ofIndexes = await Promise.all(access.indexes.map((index) => index.values(access).catch(() => [])));
  const others = [...ofIndexes.flat(), ...remembered.map((value) => ({ ...value, count: 0 }))];
  const embedded = services.embedded.values(access);
  const values = others.length ? summed([...embedded, ...others]) : embedded;
  return values
    .filter(({ name }) => services.catalogue().usageOf(name, asker.category) !== 'not-relevant')
    .map((value) => (ofLive.size && ofLive.has(attributeKey(value)) ? { ...value, atLeast: true } : value));
}

export async function listAttributeNames(
  services: SearchServices,
  asker: Asker,
): Promise<OutputOf<'attributes.names'>> {
  const counted = [...groupBy(await knownValues(services, asker), ({ name }) => name)].map(([name, values]) => ({
    name,
    held: sumOf(values, ({ count }) => count),
  }));
  counted.sort((a, b) => b.held - a.held || compareText(a.name, b.name));
  const names = [...counted.map(({ name }) => name), ...Object.keys(DATE_FIELDS)];
  return [...new Set(names)].map((name) => ({ name, type: services.catalogue().describe(name)?.type ?? 'text' }));
}

export async function listValues(
  services: SearchServices,
  { name, filter, offset, limit, ...asker }: ParsedInputOf<'attributes.values'>,
): Promise<OutputOf<'attributes.values'>> {
  const catalogue = services.catalogue();
  const described = catalogue.describe(name);
  const wanted = filter.trim().toLowerCase();
  // A translation or another identifier finds its value too.
  const meant = catalogue.translate({ name, value: filter }).value;
  const values = (await knownValues(services, asker))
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
export async function assist(
  services: SearchServices,
  { text, ...asker }: ParsedInputOf<'search.assist'>,
): Promise<OutputOf<'search.assist'>> {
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
  const attributes = (await knownValues(services, asker))
    .filter(isNamed)
    .sort(
      (a, b) => b.value.length - a.value.length || b.count - a.count || compareText(attributeKey(a), attributeKey(b)),
    );
  return {
    spelling: await spellingOf(services, asker, text),
    attributes: attributes.slice(0, MOST_OFFERS),
  };
}
