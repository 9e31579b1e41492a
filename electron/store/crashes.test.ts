import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { build } from 'esbuild';
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { nodeBundles } from '../../scripts/node-bundles.mjs';
import { openStudio, type Studio } from '../app/studio.ts';
import { PROJECT, temporaryFolder } from '../testing/fixtures.ts';
import { tamper, unpackFormat } from '../testing/workspaces.ts';
import { MIGRATIONS } from './migrations.ts';

const WORKS = ['import', 'merge', 'authoring', 'rating', 'migration'];
const KILLS = Number(process.env.SUPPORT_STUDIO_KILLS ?? 15);
const LONGEST_LIFE_MS = 300;
/** More than can be migrated in that time. */
const OLD_WORKSPACES = 40;
// Where the native modules are found.
const VICTIM = join(PROJECT, 'node_modules/.cache/crash-victim.cjs');

beforeAll(async () => {
  await build({
    ...nodeBundles,
    entryPoints: ['electron/testing/crashes/victim.ts'],
    outdir: undefined,
    outfile: VICTIM,
    sourcemap: false,
  });
});

/** What it had acknowledged when it died. */
async function killAfter(milliseconds: number, ...args: string[]): Promise<string[]> {
  const child = spawn(process.execPath, [VICTIM, ...args], { stdio: ['ignore', 'pipe', 'inherit'] });
  const exit = once(child, 'exit');
  const said: string[] = [];
  for await (const line of createInterface(child.stdout)) {
    if (line === 'ready') setTimeout(() => child.kill('SIGKILL'), milliseconds);
    else said.push(line);
  }
  expect((await exit)[1]).toBe('SIGKILL');
  return said;
}

async function requireWhole(workspace: string, inspect: (studio: Studio) => Promise<void>): Promise<void> {
  const studio = openStudio({ workspace, assets: '' });
  const { problems, notices, documents } = await studio.call('workspace.check', {});
  // An index that had to be rebuilt did not agree.
  expect([...problems, ...notices.filter((notice) => !notice.includes('upgraded'))]).toEqual([]);
  expect((await studio.call('search.run', {})).total).toBe(documents);
  expect((await studio.call('incidents.get', { incidentId: 'INC-1001' })).solutions).toMatchObject([
    { rating: { positive: 1 } },
  ]);
  await inspect(studio);
  await studio.close();
}

test.each(WORKS)(
  'killed at seeded moments of %s, the workspace opens with all that was acknowledged',
  async (work) => {
    const folder = temporaryFolder();
    const workspace = unpackFormat(MIGRATIONS.length, join(folder, 'workspace'));
    const moments = fc.sample(fc.noBias(fc.nat(LONGEST_LIFE_MS)), {
      seed: WORKS.indexOf(work),
      numRuns: KILLS / WORKS.length,
    });
    const acknowledged: string[] = [];
    for (const [round, moment] of moments.entries()) {
      const old = Array.from({ length: work === 'migration' ? OLD_WORKSPACES : 0 }, (_, index) =>
        join(folder, `old-${index}`),
      );
      for (const path of old) {
        rmSync(path, { recursive: true, force: true });
        unpackFormat(1, path);
      }
      const said = await killAfter(moment, work, folder, String(round));
      acknowledged.push(...said);

      for (const path of old.slice(Math.max(0, said.length - 1), said.length + 1))
        await requireWhole(path, async (studio) =>
          expect((await studio.call('workspace.describe', {})).backups).not.toEqual([]),
        );
      await requireWhole(workspace, async (studio) => {
        if (work === 'rating') {
          const voters = tamper(workspace, (db) => db.all<{ person: string }>('SELECT person FROM ratings')).map(
            ({ person }) => person,
          );
          expect(voters).toEqual(expect.arrayContaining(acknowledged));
        } else if (work !== 'migration')
          for (const text of round === moments.length - 1 ? acknowledged : said)
            expect((await studio.call('search.run', { text })).hits[0]?.title).toMatch(new RegExp(` ${text}$`));
      });
    }
    expect(acknowledged.length).toBeGreaterThan(0);
  },
  1_200_000,
);
