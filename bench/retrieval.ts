// Ranking and guidance on a retrieval set: a folder with documents.jsonl.gz and queries.jsonl ({ id, answers }).
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { withScratchFolder } from '../electron/intake/scratch.ts';
import { CLI, timedNode } from './measure.ts';

const [set = '', variant] = process.argv.slice(2);
if (!set) throw new Error('Usage: npm run bench:retrieval -- FOLDER [--no-attributes]');

const parseLines = (bytes: Buffer): { id: string; answers?: string[] }[] =>
  bytes
    .toString()
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
const links = new Map(parseLines(readFileSync(join(set, 'queries.jsonl'))).map(({ id, answers }) => [id, answers]));
const documents = parseLines(gunzipSync(readFileSync(join(set, 'documents.jsonl.gz')))).map((document) => ({
  ...document,
  ...(variant === '--no-attributes' && { attributes: {} }),
  duplicateOf: links.get(document.id),
}));

await withScratchFolder(async (folder) => {
  const run = (...args: string[]) => timedNode(CLI, ...args, '--workspace', join(folder, 'workspace')).output;
  const file = join(folder, 'tickets.jsonl');
  writeFileSync(file, documents.map((document) => JSON.stringify(document)).join('\n'));
  run('import', file);
  const half = String(links.size >> 1);
  console.log(`All\n${run('evaluate', '--limit', String(links.size))}`);
  console.log(`Older half\n${run('evaluate', '--skip', half, '--limit', String(links.size))}`);
  console.log(`Newer half\n${run('evaluate', '--limit', half)}`);
});
