import { execSync, spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readFileSync, renameSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { makeScratchFolder } from '../intake/scratch.ts';

const PROJECT = resolve(import.meta.dirname, '../..');
const LAUNCHER = join(PROJECT, 'scripts/opensearch');

export interface OpenSearchNode {
  url: string;
  transport: string;
  /** Ends it at once, as a crash would. */
  stop(): Promise<void>;
}

function jars(): string {
  const pom = join(LAUNCHER, 'pom.xml');
  const version = createHash('sha256').update(readFileSync(pom)).digest('hex').slice(0, 8);
  const folder = join(PROJECT, 'node_modules/.cache', `opensearch-${version}`);
  if (!existsSync(folder)) {
    const command = `mvn -q -B -f "${pom}" dependency:copy-dependencies "-DoutputDirectory=${folder}.part"`;
    try {
      execSync(command, { stdio: ['ignore', process.stderr, process.stderr] });
    } catch {
      throw new Error('OpenSearch could not be fetched. It needs Maven and Java 17, or set OPENSEARCH_URL.');
    }
    renameSync(`${folder}.part`, folder);
  }
  return join(folder, '*');
}

/** A real node on loopback. It also ends when this process does. */
export async function startNode(
  settings: Record<string, string> = { 'discovery.type': 'single-node' },
  heap = '1g',
): Promise<OpenSearchNode> {
  const home = await makeScratchFolder();
  const all = {
    'path.home': home,
    'network.host': '127.0.0.1',
    'http.port': '0',
    'transport.port': '0',
    // Or it would look for other nodes on the usual ports.
    'discovery.seed_hosts': '',
    'cluster.routing.allocation.disk.threshold_enabled': 'false',
    ...settings,
  };
  const given = Object.entries(all).map(([name, value]) => `${name}=${value}`);
  const child = spawn('java', [`-Xmx${heap}`, '-cp', jars(), join(LAUNCHER, 'Launcher.java'), ...given], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  async function stop(): Promise<void> {
    child.kill('SIGKILL');
    await exited;
    await rm(home, { recursive: true, force: true });
  }
  const said: string[] = [];
  for await (const line of createInterface(child.stdout)) {
    const [, http, transport] = /^ports (\d+) (\d+)$/.exec(line) ?? [];
    said.push(line);
    if (!http) continue;
    child.stdout.resume();
    return { url: `http://127.0.0.1:${http}`, transport: `127.0.0.1:${transport}`, stop };
  }
  await stop();
  throw new Error(`OpenSearch did not start.\n${said.join('\n')}`);
}

/** The one that OPENSEARCH_URL names, or else a node of its own. */
export async function someOpenSearch(heap?: string): Promise<Pick<OpenSearchNode, 'url' | 'stop'>> {
  const url = process.env.OPENSEARCH_URL;
  return url ? { url: url.replace(/\/$/, ''), stop: async () => {} } : startNode(undefined, heap);
}
