import { isIP } from 'node:net';
import type { IncidentModel } from '#shared/incident-model.ts';
import { findRanges, type Range } from '../../context/extraction/secrets/spans.ts';
import { OTHER_NAMES } from '../../context/model/merge-nodes.ts';
import { detached } from '../../intake/text-file.ts';

const COMPANY_WORD =
  /\b(?:inc|ltd|llc|plc|corp|co|gmbh|ag|kg|se|sa|bv|ab|oy|group|bank|systems?|services?|solutions|software|data|support|team|desk|admin|administrator|user|customer|server|cloud|it|ops|operations|alerts?|monitoring|notifications?|test|example)\b/i;
const LEGAL_FORM = /[ ,]+(?:inc|ltd|llc|plc|corp|co|gmbh|ag|kg|se|sa|bv|ab|oy)\.?$/i;
/** `Ann Lee <ann@…>`, as mail headers and commits name people. */
const NAME_BEFORE_ADDRESS =
  /(?:[:;,] |^)"?(\p{Lu}[\p{L}'-]{1,30},?(?: \p{Lu}[\p{L}'.-]{1,30}){1,2})"? <[^\s<>@]{1,64}@/dgmu;
const MOST_PEOPLE = 500;

export const escapePattern = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

/** Finds any of the alternatives, the longest first, where no letter or digit adjoins it. */
function compileFinder(alternatives: Iterable<string>, flags: string, adjoining = String.raw`\p{L}\p{N}`) {
  const sorted = [...new Set(alternatives)].sort((a, b) => b.length - a.length);
  const pattern = new RegExp(`(?<![${adjoining}])(?:${sorted.join('|')})(?![${adjoining}])`, `gu${flags}`);
  return (text: string): Range[] => (sorted.length ? findRanges(text, pattern) : []);
}

/** For the host names that no pattern would know for what they are. */
export function compileHostFinder({ nodes }: IncidentModel): (text: string) => Range[] {
  const names = nodes
    .filter(({ kind }) => kind === 'Host')
    .flatMap(({ label, properties }) => [label, ...(properties[OTHER_NAMES]?.split('\n') ?? [])])
    .filter((name) => !isIP(name) && /^[\w.-]+$/.test(name) && name !== 'localhost')
    .flatMap((name) => [name, /^[^.]*[\d-][^.]*/.exec(name)?.[0] ?? name]);
  return compileFinder(names.map(escapePattern), 'i', String.raw`a-z\d\-`);
}

const splitName = (name: string): string[] => name.split(/[\s,]+/).filter(Boolean);

/** `Ann Lee` is also `Lee, Ann` and `ann.lee`. */
function listSpellings(name: string): string[] {
  const words = splitName(name.replace(LEGAL_FORM, '')).map(escapePattern);
  const orders = [splitName(name).map(escapePattern), words, ...(words.length === 2 ? [[...words].reverse()] : [])];
  const isRole = words.length === 1 && COMPANY_WORD.test(words.join());
  return isRole ? [] : orders.map((order) => order.join(String.raw`[\s,._+-]{0,3}`)).filter(({ length }) => length > 2);
}

/** A person is also called by a first or last name alone. A company is not. */
function listParts(name: string): string[] {
  const words = splitName(name);
  const isPerson = words.length <= 3 && !COMPANY_WORD.test(name);
  return isPerson ? words.filter((word) => /^\p{Lu}\p{Ll}.+/u.test(word)).map(escapePattern) : [];
}

/** The people and the customer of an incident. */
export class KnownPeople {
  private readonly names = new Set<string>();
  private finders?: ((text: string) => Range[])[];

  constructor(
    people: string[],
    private readonly companies: string[],
  ) {
    for (const name of people) this.names.add(name);
  }

  learn(text: string): void {
    if (!text.includes('@')) return;
    for (const { start, end } of findRanges(text, NAME_BEFORE_ADDRESS)) {
      const name = text.slice(start, end);
      if (this.names.has(name) || this.names.size >= MOST_PEOPLE || COMPANY_WORD.test(name)) continue;
      this.names.add(detached(name));
      this.finders = undefined;
    }
  }

  find(text: string): Range[] {
    this.finders ??= [
      compileFinder([...this.names, ...this.companies].flatMap(listSpellings), 'i'),
      compileFinder([...this.names].flatMap(listParts), ''),
    ];
    return this.finders.flatMap((find) => find(text));
  }
}
