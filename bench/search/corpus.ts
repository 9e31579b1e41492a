// A made-up, seeded ticket history, and the searches that are timed on it.
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { seededRandom } from '../measure.ts';

/** Each attribute's name and number of values. Their frequencies follow Zipf's law. */
export const ATTRIBUTES = [
  ['Product', 12],
  ['Component', 400],
  ['Category', 8],
  ['Build', 150],
  ['Platform', 6],
  ['Region', 30],
  ['Channel', 4],
  ['Customer', 5_000],
  ['Team', 60],
] as const;
export const TIMED_SEARCHES = 200;
const WARM_UP_SEARCHES = 200;
const STOP_WORDS = 'the to a is in and of on it with for this when that be as from at an if'.split(' ');
const COMMON_WORDS = 30_000;
const YEAR = 365 * 86_400_000;

export interface Ticket {
  id: string;
  title: string;
  body: string;
  created: string;
  /** One value's number for each attribute. */
  codes: number[];
}

export interface GuidedSearch {
  words: string[];
  /** The attribute's place in ATTRIBUTES, and its value's number. */
  required: [attribute: number, code: number][];
}

function spell(rank: number): string {
  let word = '';
  for (let rest = rank; rest > 0; rest = Math.floor(rest / 70))
    word += 'bdfgklmnprstvz'.charAt(rest % 14) + 'aeiou'.charAt(Math.floor(rest / 14) % 5);
  return STOP_WORDS[rank - 1] ?? `${word}${'kpx'.charAt(rank % 3)}`;
}

export function* tickets(count: number, seed: number): Generator<Ticket> {
  const random = seededRandom(seed);
  const zipf = (most: number) => Math.floor((most + 1) ** random());
  const spelled = Array.from({ length: COMMON_WORDS + 1 }, (_, rank) => spell(rank));
  // The tail has no end, so the vocabulary grows with the corpus, as by Heaps' law.
  const word = () =>
    random() < 0.02 ? spell(Math.floor(COMMON_WORDS / (1 - random()) ** 1.5)) : (spelled[zipf(COMMON_WORDS)] ?? '');
  const name = () => spell(20 + zipf(300)).replace(/^./, (first) => first.toUpperCase());
  const frame = () => `\tat com.example.${spell(20 + zipf(40))}.${name()}.${word()}(Job.java:${zipf(900)})`;
  for (let number = 0; number < count; number++) {
    const title = Array.from({ length: 5 + Math.floor(random() * 8) }, word);
    const normal = Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
    const length = Math.min(2_000, Math.ceil(80 * Math.exp(0.9 * normal)));
    const words = Array.from({ length }, () => (random() < 0.1 ? title[zipf(title.length) - 1] : word()));
    const trace = random() < 0.1 ? [`com.example.${name()}Exception: failed`, frame(), frame(), frame(), frame()] : [];
    yield {
      id: `T${seed}-${number}`,
      title: title.join(' '),
      body: [words.join(' '), ...trace].join('\n'),
      created: new Date(Date.UTC(2015, 0) + Math.floor((10 * YEAR * number) / count)).toISOString(),
      codes: ATTRIBUTES.map(([, values]) => zipf(values)),
    };
  }
}

/** Someone looks for a ticket by one to three of its attributes and up to two words of its title. */
export function guidedSearches(): GuidedSearch[] {
  const random = seededRandom(2);
  const some = <Item>(items: Item[], count: number) =>
    Array.from({ length: count }, () => items.splice(Math.floor(random() * items.length), 1)).flat();
  return [...tickets(TIMED_SEARCHES + WARM_UP_SEARCHES, 3)].map(({ title, codes }, index) => ({
    words: some(
      [...new Set(title.split(' '))].filter((word) => !STOP_WORDS.includes(word)),
      index % 3,
    ),
    required: some([...codes.entries()], 1 + (Math.floor(index / 3) % 3)),
  }));
}

export const attributesOf = (codes: number[]) =>
  Object.fromEntries(ATTRIBUTES.map(([name], index) => [name, `v${codes[index]}`]));

/** JSON Lines for the studio, and the same tickets tab-separated for the peers. */
export function writeCorpus(folder: string, name: string, count: number, seed: number): void {
  let json = '';
  let tsv = '';
  const flush = () => {
    appendFileSync(join(folder, `${name}.jsonl`), json);
    appendFileSync(join(folder, `${name}.tsv`), tsv);
    json = tsv = '';
  };
  for (const { codes, ...ticket } of tickets(count, seed)) {
    json += `${JSON.stringify({ ...ticket, attributes: attributesOf(codes) })}\n`;
    tsv += `${[ticket.title, ticket.body.replace(/[\t\n]/g, ' '), ...codes].join('\t')}\n`;
    if (json.length > 4_000_000) flush();
  }
  flush();
  const lines = guidedSearches().map(({ words, required }) => `${words.join(' ')}\t${required.flat().join(' ')}\n`);
  writeFileSync(join(folder, 'searches.tsv'), lines.join(''));
}

export function* readCorpus(folder: string): Generator<Pick<Ticket, 'title' | 'body' | 'codes'>> {
  const bytes = readFileSync(join(folder, 'corpus.tsv'));
  for (let start = 0, end = bytes.indexOf(10); end >= 0; start = end + 1, end = bytes.indexOf(10, start)) {
    const [title = '', body = '', ...codes] = bytes.toString('latin1', start, end).split('\t');
    yield { title, body, codes: codes.map(Number) };
  }
}
