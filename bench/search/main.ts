// Runs the studio and its peers on one corpus, one after another. Arguments: the sizes (default 100000 1000000).
import { join } from 'node:path';
import { withScratchFolder } from '../../electron/intake/scratch.ts';
import { CLI, quantile, timed, timedNode } from '../measure.ts';
import { guidedSearches, TIMED_SEARCHES, writeCorpus } from './corpus.ts';
import type { OpenSearchRun } from './opensearch.ts';
import type { StudioRun } from './studio.ts';
import type { EngineRun } from './timing.ts';

const IMPORTED_DURING_SEARCH = 100_000;
/** Orama keeps its index on the heap, and needs gigabytes for this many. */
const MOST_IN_ORAMA = 100_000;

const p95 = (milliseconds: number[]) => quantile(milliseconds, 0.95);
const rounded = (value: number | undefined) => value && Number(value.toPrecision(3));

function runScript(name: string, folder: string, size: number) {
  const script = join(import.meta.dirname, name);
  return timedNode('--max-old-space-size=8192', '--import', 'tsx', script, folder, String(size));
}

function runXapian(folder: string): [string, EngineRun][] {
  const program = join(folder, 'xapian-bench');
  if (!timed('xapian-config', ['--version']) || !timed('g++', ['--version'])) {
    console.log('Xapian is left out: it needs g++ and libxapian-dev.');
    return [];
  }
  timed('g++', ['-O2', '-std=c++17', '-o', program, join(import.meta.dirname, 'xapian.cc'), '-lxapian']);
  const run = timed(program, [folder, String(TIMED_SEARCHES)], { XAPIAN_FLUSH_THRESHOLD: '100000' });
  const [own = '', packed = ''] = run?.output.split('\n') ?? [];
  return [
    ['Xapian', JSON.parse(own)],
    ['Xapian, own counter', JSON.parse(packed)],
  ];
}

function runOpenSearch(folder: string, size: number): [string, EngineRun][] {
  if (!process.env.OPENSEARCH_URL && !(timed('java', ['-version']) && timed('mvn', ['--version']))) {
    console.log('OpenSearch is left out: it needs Java and Maven, or OPENSEARCH_URL.');
    return [];
  }
  const run: OpenSearchRun = JSON.parse(runScript('opensearch.ts', folder, size).output);
  console.table({
    'OpenSearch, whole ticket, p95 ms': rounded(p95(run.wholeTicket.milliseconds)),
    'OpenSearch, bytes a document': rounded(run.indexBytes / size),
  });
  return [['The studio on OpenSearch', run]];
}

/** The engines read words differently, but on attributes alone they must agree. */
function checkTotals(name: string, { totals }: EngineRun, expected: number[]): void {
  const searches = guidedSearches();
  const wrong = totals.findIndex((total, index) => !searches[index]?.words.length && total !== expected[index]);
  if (wrong >= 0) throw new Error(`${name} has ${totals[wrong]} hits for search ${wrong}, not ${expected[wrong]}.`);
}

function runStudio(folder: string, size: number): EngineRun {
  const inWorkspace = (...args: string[]) => timedNode(CLI, ...args, '--workspace', join(folder, 'workspace'));
  const imported = inWorkspace('import', join(folder, 'corpus.jsonl'));
  const opened = Array.from({ length: 5 }, () => inWorkspace('search', '--attr', 'Product=v2').seconds);
  const searched = runScript('studio.ts', folder, size);
  const { guided, wholeTicket, pacedIdle, pacedDuringImport }: StudioRun = JSON.parse(searched.output);
  console.table({
    'Whole ticket, p95 ms': rounded(p95(wholeTicket.milliseconds)),
    '  times a guided search': rounded(p95(wholeTicket.milliseconds) / p95(guided.milliseconds)),
    'Search during an import, p95 ms': rounded(p95(pacedDuringImport)),
    '  times idle': rounded(p95(pacedDuringImport) / p95(pacedIdle)),
    'Start, open and first search, s': rounded(quantile(opened, 0.5)),
    'Peak MB, importing': rounded(imported.megabytes),
    'Peak MB, searching while importing': rounded(searched.megabytes),
  });
  return { ...guided, importSeconds: imported.seconds };
}

function measure(folder: string, size: number): void {
  console.log(`\n${size.toLocaleString('en')} tickets`);
  writeCorpus(folder, 'corpus', size, 1);
  writeCorpus(folder, 'more', IMPORTED_DURING_SEARCH, 5);
  const peer = (script: string): EngineRun => JSON.parse(runScript(script, folder, size).output);
  const peers: [string, EngineRun][] = [
    ...runXapian(folder),
    ...runOpenSearch(folder, size),
    ['SQLite FTS5', peer('fts5.ts')],
  ];
  if (size <= MOST_IN_ORAMA) peers.push(['Orama', peer('orama.ts')]);
  const scan = peer('bare-scan.ts');
  const ours = runStudio(folder, size);
  const engines: [string, EngineRun][] = [['Support Studio', ours], ['Bare scan', scan], ...peers];
  const rowOf = ({ milliseconds, importSeconds }: EngineRun) => ({
    'median ms': rounded(quantile(milliseconds, 0.5)),
    'p95 ms': rounded(p95(milliseconds)),
    'times ours': rounded(p95(milliseconds) / p95(ours.milliseconds)),
    'import s': rounded(importSeconds),
  });
  console.table(Object.fromEntries(engines.map(([name, run]) => [name, rowOf(run)])));
  for (const [name, run] of engines) checkTotals(name, run, scan.totals);
}

const sizes = process.argv.slice(2).map(Number);
for (const size of sizes.length ? sizes : [100_000, 1_000_000])
  await withScratchFolder(async (folder) => measure(folder, size));
