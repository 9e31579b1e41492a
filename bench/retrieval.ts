// Ranking and guidance on a retrieval set: a folder with documents.jsonl.gz and queries.jsonl ({ id, answers }).
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { sumBy } from '#shared/collections.ts';
import { withScratchFolder } from '../electron/intake/scratch.ts';
import { CLI, timedNode } from './measure.ts';
import { withIndex } from './opensearch.ts';

const [set = '', variant] = process.argv.slice(2);
if (!set) throw new Error('Usage: npm run bench:retrieval -- FOLDER [--no-attributes | --opensearch]');

const parseLines = (bytes: Buffer | string): { id: string; answers?: string[]; hits?: string[] }[] =>
  bytes
    .toString()
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
const asLines = (records: object[]) => records.map((record) => JSON.stringify(record)).join('\n');
const links = new Map(parseLines(readFileSync(join(set, 'queries.jsonl'))).map(({ id, answers }) => [id, answers]));
const documents = parseLines(gunzipSync(readFileSync(join(set, 'documents.jsonl.gz')))).map((document) => ({
  ...document,
  ...(variant === '--no-attributes' && { attributes: {} }),
  duplicateOf: links.get(document.id),
}));

await withScratchFolder(async (folder) => {
  const run = (...args: string[]) => timedNode(CLI, ...args, '--workspace', join(folder, 'workspace'));
  const [file = '', batch = ''] = ['tickets.jsonl', 'batch.jsonl'].map((name) => join(folder, name));
  writeFileSync(file, asLines(documents));
  run('import', file);

  function scoreSimilar() {
    const { output, seconds } = run('similar', '--batch', batch);
    const ranks = parseLines(output).map(
      ({ id, hits = [] }) => hits.findIndex((hit) => links.get(id)?.includes(hit)) + 1 || Number.POSITIVE_INFINITY,
    );
    const mean = (score: (rank: number) => number) => Number((sumBy(ranks, score) / ranks.length).toFixed(3));
    return {
      first: mean((rank) => Number(rank === 1)),
      'in top 10': mean((rank) => Number(rank <= 10)),
      'MRR@20': mean((rank) => 1 / rank),
      'ms a query': Math.round((1000 * seconds) / ranks.length),
    };
  }

  if (variant === '--opensearch') {
    writeFileSync(batch, asLines(documents.filter(({ id }) => links.has(id))));
    const Embedded = scoreSimilar();
    await withIndex(async (url, index) => {
      run('move', 'tickets', '--index', index, '--replicas', '0', '--to', url);
      console.table({ Embedded, OpenSearch: scoreSimilar() });
    });
    return;
  }
  const all = String(links.size);
  const half = String(links.size >> 1);
  console.log(`All\n${run('evaluate', '--limit', all).output}`);
  console.log(`Older half\n${run('evaluate', '--skip', half, '--limit', all).output}`);
  console.log(`Newer half\n${run('evaluate', '--limit', half).output}`);
});
