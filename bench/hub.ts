// 50 clients search and rate on 100,000 tickets for a minute: through a hub, and on the middleware directly.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { json } from 'node:stream/consumers';
import { type Outcome, unwrap } from '#shared/bridge.ts';
import type { Call } from '#shared/contract.ts';
import { openStudio } from '../electron/app/studio.ts';
import { hostStudio } from '../electron/host/hosted-studio.ts';
import { installationAt } from '../electron/host/installation.ts';
import { withScratchFolder } from '../electron/intake/scratch.ts';
import { openWorkspace } from '../electron/store/workspace.ts';
import { CLI, quantile, timedNode } from './measure.ts';
import { guidedSearches, writeCorpus } from './search/corpus.ts';
import { guidedRequest } from './search/requests.ts';

const TICKETS = 100_000;
const CLIENTS = 50;
const WARM_UP_MS = 5_000;
const TIMED_MS = 60_000;
const CODES = ['helpful', 'implemented', 'not-helpful'];
const searches = guidedSearches().map(guidedRequest);
const installation = installationAt(dirname(CLI));
const nameOf = (client: number) => `client-${client}`;

/** Each client searches, rates a hit, and starts again, with no pause. */
async function load(workspace: string, callOf: (client: number) => Call) {
  const { db } = openWorkspace(workspace);
  db.exec('DELETE FROM ratings');
  const given = new Map<string, string>();
  const milliseconds = [] as number[];
  const start = performance.now() + WARM_UP_MS;
  let errors = 0;

  async function timed<Result>(answer: () => Promise<Result>): Promise<Result | undefined> {
    const asked = performance.now();
    const result = await answer().catch(() => void errors++);
    if (asked >= start) milliseconds.push(performance.now() - asked);
    return result;
  }

  async function work(client: number): Promise<void> {
    const call = callOf(client);
    for (let round = 7 * client; performance.now() < start + TIMED_MS; round++) {
      const { hits = [] } = (await timed(() => call('search.run', searches[round % searches.length] ?? {}))) ?? {};
      const hit = hits[round % hits.length];
      const code = CODES[round % CODES.length] ?? '';
      const vote = hit && { document: { source: hit.source, id: hit.id }, code, person: `user ${nameOf(client)}` };
      if (vote && (await timed(() => call('ratings.vote', vote)))) given.set(`${vote.person} ${hit.id}`, code);
    }
  }

  await Promise.all(Array.from({ length: CLIENTS }, (_, client) => work(client)));
  const seconds = (performance.now() - start) / 1000;
  const rows = db.all<{ vote: string; code: string }>("SELECT person || ' ' || document AS vote, code FROM ratings");
  db.close();
  return {
    'requests a second': Math.round(milliseconds.length / seconds),
    'p95 ms': Math.round(quantile(milliseconds, 0.95)),
    errors,
    votes: given.size,
    'lost or wrong':
      Math.max(given.size, rows.length) - rows.filter(({ vote, code }) => given.get(vote) === code).length,
  };
}

function overHttp(address: string, token: string): Call {
  const agent = new Agent({ keepAlive: true });
  return async (name, input) => {
    const sent = request(`${address}api/v1/${name}`, {
      method: 'POST',
      agent,
      headers: { authorization: `Bearer ${token}` },
    });
    const [response] = await once(sent.end(JSON.stringify(input)), 'response');
    return unwrap((await json(response)) as Outcome<never>);
  };
}

await withScratchFolder(async (folder) => {
  const workspace = join(folder, 'workspace');
  writeCorpus(folder, 'corpus', TICKETS, 1);
  timedNode(CLI, 'import', join(folder, 'corpus.jsonl'), '--workspace', workspace);

  const core = openStudio({ workspace, assets: installation.assets });
  const inThread = await load(workspace, () => core.call);
  const tokens: string[] = [];
  for (let client = 0; client < CLIENTS; client++) {
    await core.call('users.add', { user: { name: nameOf(client), role: 'engineer' } });
    tokens.push((await core.call('tokens.create', { user: nameOf(client), label: 'Benchmark' })).token);
  }
  await core.close();

  const hosted = hostStudio(installation, workspace);
  const inWorkers = await load(workspace, () => hosted.call);
  await hosted.close();

  const hub = spawn(process.execPath, [CLI, 'serve', '--json', '--workspace', workspace], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const { address } = JSON.parse((await once(createInterface(hub.stdout), 'line'))[0]);
  const throughHub = await load(workspace, (client) => overHttp(address, tokens[client] ?? '')).finally(() =>
    hub.kill(),
  );
  await once(hub, 'exit');

  console.table({
    'Directly, in one thread': inThread,
    'Directly, in worker threads': inWorkers,
    'Through the hub': throughHub,
  });
  const fastest = Math.max(inThread['requests a second'], inWorkers['requests a second']);
  console.log(`The hub has ${(throughHub['requests a second'] / fastest).toFixed(2)} of the faster one's throughput.`);
  if (throughHub.errors || throughHub['lost or wrong']) process.exitCode = 1;
});
