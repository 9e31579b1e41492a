// Orama, with attributes as enums. It makes no snippets, gives no attribute's own count and writes nothing to disk.
import { count, create, insert, search } from '@orama/orama';
import { ATTRIBUTES, attributesOf, type GuidedSearch, guidedSearches, readCorpus } from './corpus.ts';
import { timeSearches } from './timing.ts';

const names = ATTRIBUTES.map(([name]) => name);
const forAll = <Value>(value: Value) => Object.fromEntries(names.map((name) => [name, value]));
const schema: Record<string, 'string' | 'enum'> = { title: 'string', body: 'string', ...forAll('enum' as const) };
const index = create({ schema, sort: { enabled: false } });

const start = performance.now();
for (const { title, body, codes } of readCorpus(process.argv[2] ?? '')) {
  await insert(index, { title, body, ...attributesOf(codes) });
}
const importSeconds = (performance.now() - start) / 1000;
if (count(index) !== Number(process.argv[3])) throw new Error('Orama does not hold every ticket.');

async function guided({ words, required }: GuidedSearch): Promise<number> {
  const found = await search(index, {
    term: words.join(' '),
    threshold: 0,
    limit: 20,
    boost: { title: 3 },
    where: Object.fromEntries(required.map(([slot, code]) => [names[slot], { eq: `v${code}` }])),
    facets: forAll({}),
  });
  return found.count;
}

console.log(JSON.stringify({ importSeconds, ...(await timeSearches(guidedSearches(), guided)) }));
