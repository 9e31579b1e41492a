import { type AttributeValue, attributeKey, attributeNameKey } from '#shared/attributes.ts';
import { getOrCreate, uniqueBy } from '#shared/collections.ts';
import { nameKey } from '#shared/wording.ts';
import { BUILT_IN_CATALOGUE } from './built-in-catalogue.ts';
import type { CatalogueAttribute, CatalogueDefinition } from './catalogue-schema.ts';
import { isStopWord, wholeTerms } from './terms.ts';

const LONGEST_PHRASE = 6;

/** One thing that goes by several names. */
export interface Concept {
  /** Each name, as its terms. */
  phrases: string[][];
  names: string[];
  attribute?: AttributeValue;
}

type Entry = CatalogueAttribute['values'][number];

/** Dots are kept, so that `1.10` is not `11.0`. */
const codeKey = (code: string): string => code.toLowerCase().replace(/[^\p{L}\p{N}.+#]+/gu, '');

/** The common vocabulary, into which every source's attribute names and codes are translated. */
export class Catalogue {
  private readonly attributes = new Map<string, CatalogueAttribute>();
  /** An identifier that two namespaces share maps to null, as by itself it means neither. */
  private readonly entries = new Map<string, Entry | null>();
  private readonly concepts = new Map<string, Concept>();

  /** Later definitions win over earlier ones, and all over the built-in one. */
  constructor(definitions: CatalogueDefinition[] = []) {
    for (const { attributes, synonyms } of [BUILT_IN_CATALOGUE, ...definitions]) {
      for (const attribute of attributes) this.addAttribute(attribute);
      for (const names of synonyms) this.addConcept(names);
    }
  }

  describe(name: string): CatalogueAttribute | undefined {
    return this.attributes.get(attributeNameKey(name));
  }

  usageOf(name: string, category: string | undefined): 'mandatory' | 'optional' | 'not-relevant' {
    const usages = Object.entries(this.describe(name)?.categories ?? {});
    return usages.find(([candidate]) => nameKey(candidate) === nameKey(category ?? ''))?.[1] ?? 'optional';
  }

  mandatoryFor(category: string): string[] {
    const names = new Set([...this.attributes.values()].map(({ name }) => name));
    return [...names].filter((name) => this.usageOf(name, category) === 'mandatory');
  }

  translate<Value extends AttributeValue>(attribute: Value, source = ''): Value {
    const name = this.describe(attribute.name)?.name;
    return name
      ? { ...attribute, name, value: this.entryFor(name, attribute.value, source)?.value ?? attribute.value }
      : attribute;
  }

  /** The values in the common vocabulary, with all that follow from them. */
  expand(attributes: AttributeValue[], source = ''): AttributeValue[] {
    const all = new Map(
      attributes
        .map((attribute) => this.translate(attribute, source))
        .map((attribute) => [attributeKey(attribute), attribute]),
    );
    // A map visits what is added while it is walked, and adds nothing twice, so a cycle ends.
    for (const { name, value } of all.values()) {
      for (const derived of Object.entries(this.entryFor(name, value, '')?.derives ?? {})) {
        const attribute = this.translate({ name: derived[0], value: derived[1] });
        getOrCreate(all, attributeKey(attribute), () => attribute);
      }
    }
    return [...all.values()];
  }

  /** Where the terms name a concept, the longest name first. */
  conceptsIn(terms: string[]): { concept: Concept; start: number; end: number }[] {
    const found = [];
    for (let start = 0; start < terms.length; start++) {
      if (!this.concepts.has(`${terms[start]}…`)) continue;
      for (let end = Math.min(terms.length, start + LONGEST_PHRASE); end > start; end--) {
        const concept = this.concepts.get(terms.slice(start, end).join(' '));
        if (!concept) continue;
        found.push({ concept, start, end });
        start = end - 1;
      }
    }
    return found;
  }

  private entryFor(name: string, value: string, source: string): Entry | undefined {
    const key = `${attributeNameKey(name)} ${codeKey(value)}`;
    return this.entries.get(`${key} ${nameKey(source)}`) ?? this.entries.get(key) ?? undefined;
  }

  private addAttribute(attribute: CatalogueAttribute): void {
    const known = this.describe(attribute.name);
    const merged = {
      ...known,
      ...attribute,
      aliases: [...(known?.aliases ?? []), ...attribute.aliases],
      categories: { ...known?.categories, ...attribute.categories },
      values: attribute.values.length ? attribute.values : (known?.values ?? []),
    };
    for (const name of [merged.name, ...merged.aliases]) this.attributes.set(attributeNameKey(name), merged);

    const makeCodeKey = (code: string) => `${attributeNameKey(attribute.name)} ${codeKey(code)}`;
    for (const entry of attribute.values) {
      for (const id of entry.ids) {
        const other = this.entries.get(makeCodeKey(id));
        const isShared = other === null || (entry.namespace && other?.namespace && other.namespace !== entry.namespace);
        this.entries.set(makeCodeKey(id), isShared ? null : entry);
        if (entry.namespace) this.entries.set(makeCodeKey(entry.namespace + id), entry);
      }
      for (const name of [entry.value, ...entry.terms]) this.entries.set(makeCodeKey(name), entry);
      for (const [source, codes] of Object.entries(entry.sources))
        for (const code of codes) this.entries.set(`${makeCodeKey(code)} ${nameKey(source)}`, entry);
      if (entry.terms.length)
        this.addConcept([entry.value, ...entry.terms], { name: attribute.name, value: entry.value });
    }
  }

  private addConcept(names: string[], attribute?: AttributeValue): void {
    const phrases = uniqueBy(names.map(wholeTerms), (phrase) => phrase.join(' ')).filter(
      (phrase) => !phrase.every(isStopWord),
    );
    const concept = { phrases, names, attribute };
    // The second key lets `conceptsIn` pass over most terms at once.
    for (const phrase of phrases) this.concepts.set(phrase.join(' '), concept).set(`${phrase[0]}…`, concept);
  }
}
