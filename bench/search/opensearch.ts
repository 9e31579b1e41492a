// The studio with its documents in an OpenSearch index of three shards, on one node.
import { dirname, join } from 'node:path';
import type { InputOf } from '#shared/contract.ts';
import { hostStudio } from '../../electron/host/hosted-studio.ts';
import { installationAt } from '../../electron/host/installation.ts';
import { CLI } from '../measure.ts';
import { withIndex } from '../opensearch.ts';
import { guidedSearches, tickets } from './corpus.ts';
import { guidedRequest, wholeTicketRequest } from './requests.ts';
import { type EngineRun, type Timing, timeSearches } from './timing.ts';

const TIMED_TICKETS = 50;

export interface OpenSearchRun extends EngineRun {
  wholeTicket: Timing;
  indexBytes: number;
}

const folder = process.argv[2] ?? '';
const studio = hostStudio(installationAt(dirname(CLI)), join(folder, 'opensearch-workspace'));

async function totalOf(request: InputOf<'search.run'>): Promise<number> {
  const { total, sources } = await studio.call('search.run', request);
  if (sources[0]?.message) throw new Error(sources[0].message);
  return total;
}

const run = await withIndex(async (url, index): Promise<OpenSearchRun> => {
  const source = { kind: 'opensearch', name: 'corpus', nodes: [url], index, replicas: 0, timeoutSeconds: 120 };
  await studio.call('definitions.put', { text: JSON.stringify(source) });
  const start = performance.now();
  await studio.call('documents.import', { paths: [join(folder, 'corpus.jsonl')] });
  const importSeconds = (performance.now() - start) / 1000;
  // Java compiles as it runs, and needs more than the usual warm-up. These are not the searches that are timed.
  const searches = guidedSearches().map(guidedRequest);
  for (const request of searches.slice(searches.length / 2)) await totalOf(request);
  const guided = await timeSearches(searches, totalOf);
  const wholeTicket = await timeSearches([...tickets(TIMED_TICKETS, 4)].map(wholeTicketRequest), totalOf);
  await fetch(`${url}/${index}/_flush`, { method: 'POST' });
  const indexBytes = Number(await (await fetch(`${url}/_cat/indices/${index}?h=pri.store.size&bytes=b`)).text());
  return { ...guided, importSeconds, wholeTicket, indexBytes };
});
console.log(JSON.stringify(run));
await studio.close();
