import { type AttributeValue, attributeKey, attributeNameKey } from '#shared/attributes.ts';
import { compareText, groupBy, sumBy } from '#shared/collections.ts';
import type { OutputOf, ParsedInputOf } from '#shared/contract.ts';
import type { OfferedValue, SearchSubject } from '#shared/search.ts';
import { compareVersions } from '#shared/value-ranges.ts';
import { DATE_FIELDS } from '../sources/criteria.ts';
import type { EmbeddedRepositories } from '../sources/embedded/embedded-repository.ts';
import { rememberedValues } from '../sources/live/live-cache.ts';
import type { Database } from '../store/database.ts';
import type { Catalogue } from '../vocabulary/catalogue.ts';
import { isStopWord, wholeTerms } from '../vocabulary/terms.ts';
import type { Asker, Router } from './routing.ts';

const MOST_OFFERS = 5;
const LONGEST_ASSISTED = 300;

const sumCounts = (values: OfferedValue[]): OfferedValue[] =>
  [...groupBy(values, attributeKey).values()].flatMap((same) =>
    same.slice(0, 1).map((first) => ({ ...first, count: sumBy(same, ({ count }) => count) })),
  );

/** Tells which attributes, values and words there are in what an asker may see. */
export class ValueHelp {
  constructor(
    private readonly db: Database,
    private readonly catalogue: () => Catalogue,
    private readonly route: Router,
    private readonly embedded: EmbeddedRepositories,
  ) {}

  async knowsAnyWord(asker: Asker, words: SearchSubject): Promise<boolean> {
    return this.embedded.knowsAnyWord(words, this.route(asker)) || this.isKnownToIndexes(asker, words);
  }

  async listAttributeNames(asker: Asker): Promise<OutputOf<'attributes.names'>> {
    const counted = [...groupBy(await this.listKnownValues(asker), ({ name }) => name)].map(([name, values]) => ({
      name,
      held: sumBy(values, ({ count }) => count),
    }));
    counted.sort((a, b) => b.held - a.held || compareText(a.name, b.name));
    const names = [...counted.map(({ name }) => name), ...Object.keys(DATE_FIELDS)];
    return [...new Set(names)].map((name) => ({ name, type: this.catalogue().describe(name)?.type ?? 'text' }));
  }

  async listValues({
    name,
    filter,
    offset,
    limit,
    ...asker
  }: ParsedInputOf<'attributes.values'>): Promise<OutputOf<'attributes.values'>> {
    const catalogue = this.catalogue();
    const described = catalogue.describe(name);
    const wanted = filter.trim().toLowerCase();
    // A translation or another identifier finds its value too.
    const meant = catalogue.translate({ name, value: filter }).value;
    const values = (await this.listKnownValues(asker))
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

  async assist({ text, ...asker }: ParsedInputOf<'search.assist'>): Promise<OutputOf<'search.assist'>> {
    if (!text.trim() || text.length > LONGEST_ASSISTED) return { attributes: [] };
    const terms = wholeTerms(text);
    const phrase = ` ${terms.join(' ')} `;
    const typed = text.toLowerCase();
    const meant = new Set(
      this.catalogue()
        .conceptsIn(terms)
        .flatMap(({ concept: { attribute } }) => (attribute ? [attributeKey(attribute)] : [])),
    );
    function isNamed(attribute: AttributeValue): boolean {
      if (meant.has(attributeKey(attribute))) return true;
      const own = typed.includes(attribute.value.slice(0, 3).toLowerCase()) ? wholeTerms(attribute.value) : [];
      return !own.every(isStopWord) && phrase.includes(` ${own.join(' ')} `);
    }
    const attributes = (await this.listKnownValues(asker))
      .filter(isNamed)
      .sort(
        (a, b) => b.value.length - a.value.length || b.count - a.count || compareText(attributeKey(a), attributeKey(b)),
      );
    return {
      spelling: await this.correctSpelling(asker, text),
      attributes: attributes.slice(0, MOST_OFFERS),
    };
  }

  private async isKnownToIndexes(asker: Asker, words: SearchSubject): Promise<boolean> {
    const route = this.route(asker);
    const counts = await Promise.all(route.indexes.map((index) => index.count(route, words).catch(() => 0)));
    return counts.some(Boolean);
  }

  /** Corrections come from the embedded index alone, so a word that another index knows is left as it is. */
  private async correctSpelling(asker: Asker, text: string): Promise<string | undefined> {
    const corrected = this.embedded.spelling(this.route(asker), text);
    if (!corrected) return undefined;
    const replaced = text.split(/\s+/).filter((word) => !corrected.split(/\s+/).includes(word));
    return (await this.isKnownToIndexes(asker, { title: replaced.join(' '), body: '' })) ? undefined : corrected;
  }

  /** From the indexes that answer, and from what live sources have returned before, so that none has to be up. */
  private async listKnownValues(asker: Asker): Promise<OfferedValue[]> {
    const route = this.route(asker);
    // A remembered value may come from any customer's document, so customers are offered none.
    const remembered =
      route.confinedTo === undefined ? route.live.flatMap(({ name }) => rememberedValues(this.db, name)) : [];
    const ofLive = new Set(remembered.map(attributeKey));
    const ofIndexes = await Promise.all(route.indexes.map((index) => index.values(route).catch(() => [])));
    const others = [...ofIndexes.flat(), ...remembered.map((value) => ({ ...value, count: 0 }))];
    const embedded = this.embedded.values(route);
    const values = others.length ? sumCounts([...embedded, ...others]) : embedded;
    return values
      .filter(({ name }) => this.catalogue().usageOf(name, asker.category) !== 'not-relevant')
      .map((value) => (ofLive.size && ofLive.has(attributeKey(value)) ? { ...value, atLeast: true } : value));
  }
}
