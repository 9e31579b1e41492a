// The limit: filter and count over typed arrays. It ranks nothing, reads no document and makes no snippet.
import { ATTRIBUTES, type GuidedSearch, guidedSearches, readCorpus } from './corpus.ts';
import { timeSearches } from './timing.ts';

const [folder = '', sizeText] = process.argv.slice(2);
const size = Number(sizeText);
const width = ATTRIBUTES.length;
const searches = guidedSearches();
const rows = new Uint16Array(size * width);
const holders = new Map(searches.flatMap(({ words }) => words).map((word) => [word, new Uint8Array(size)]));
let read = 0;
for (const { title, body, codes } of readCorpus(folder)) {
  rows.set(codes, read * width);
  for (const word of `${title} ${body}`.split(' ')) holders.get(word)?.fill(1, read, read + 1);
  read++;
}

const STRIDE = 8_192;
const everything = new Uint8Array(size).fill(1);

function scan({ words, required }: GuidedSearch): number {
  const [first = everything, second = everything] = words.map((word) => holders.get(word));
  const slots = Uint8Array.from(required, ([slot]) => slot);
  const wanted = Uint16Array.from(required, ([, code]) => code);
  const counts = new Uint32Array(width * STRIDE);
  const ownCounts = new Uint32Array(slots.length);
  let total = 0;
  for (let document = 0, row = 0; document < size; document++, row += width) {
    let isHit = (first[document] ?? 0) & (second[document] ?? 0);
    for (let index = 0; index < slots.length; index++) {
      const holds = Number(rows[row + (slots[index] ?? 0)] === wanted[index]);
      ownCounts[index] = (ownCounts[index] ?? 0) + holds;
      isHit &= holds;
    }
    if (!isHit) continue;
    total++;
    for (let slot = 0; slot < width; slot++) {
      const at = slot * STRIDE + (rows[row + slot] ?? 0);
      counts[at] = (counts[at] ?? 0) + 1;
    }
  }
  return total;
}

console.log(JSON.stringify(await timeSearches(searches, scan)));
