// Searches an index with a replica on two OpenSearch nodes, and kills one of them halfway.
import { dirname, join } from 'node:path';
import { openStudio } from '../electron/app/studio.ts';
import { installationAt } from '../electron/host/installation.ts';
import { withScratchFolder } from '../electron/intake/scratch.ts';
import { startNode } from '../electron/testing/opensearch-nodes.ts';
import { CLI } from './measure.ts';
import { guidedSearches, writeCorpus } from './search/corpus.ts';
import { guidedRequest } from './search/requests.ts';

const TICKETS = 10_000;
const searches = guidedSearches().slice(0, 100).map(guidedRequest);

// Two nodes cannot elect a manager once one is gone, so here only the one that stays is eligible.
const staying = await startNode({ 'node.name': 'staying', 'cluster.initial_cluster_manager_nodes': 'staying' });
const dying = await startNode({
  'node.name': 'dying',
  'node.roles': 'data',
  'discovery.seed_hosts': staying.transport,
});
const health = async (query: string) =>
  ((await (await fetch(`${staying.url}/_cluster/health?${query}`)).json()) as { status: string }).status;

await withScratchFolder(async (folder) => {
  const studio = openStudio({ workspace: join(folder, 'workspace'), assets: installationAt(dirname(CLI)).assets });
  const source = { kind: 'opensearch', name: 'corpus', nodes: [dying.url, staying.url], index: 'corpus', replicas: 1 };
  await studio.call('definitions.put', { text: JSON.stringify(source) });
  writeCorpus(folder, 'corpus', TICKETS, 1);
  await studio.call('documents.import', { paths: [join(folder, 'corpus.jsonl')] });
  console.log(`With both nodes, the cluster is ${await health('wait_for_nodes=2&wait_for_status=green')}.`);

  async function answerTo(request: (typeof searches)[number]): Promise<string> {
    const { total, hits, facets, sources } = await studio.call('search.run', request);
    return JSON.stringify([total, hits.map(({ id }) => id), facets, sources]);
  }
  const expected: string[] = [];
  for (const request of searches) expected.push(await answerTo(request));

  // Not awaited, so that it dies under a running search.
  const killed = dying.stop();
  let same = 0;
  for (const [index, request] of searches.entries()) same += Number((await answerTo(request)) === expected[index]);
  await killed;
  console.log(
    `With one killed, it is ${await health('wait_for_nodes=1')}, and ${same} of ${searches.length} searches gave the same answer.`,
  );
  if (same < searches.length) process.exitCode = 1;
  await studio.close();
}).finally(() => Promise.all([staying.stop(), dying.stop()]));
