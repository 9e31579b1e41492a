import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { test as base, chromium, expect } from '@playwright/test';
import { locateBinaryFile } from '../electron/testing/binary-files.ts';
import { PROJECT, SAMPLE } from './desktop-app.ts';
import { StudioPage } from './pages/studio-page.ts';

const LOG = join(SAMPLE, 'checkout/checkout.log');
/** Their readers load files at run time, which an installation could lack. */
const BINARY_FILES = ['app.7z', 'dialog.png', 'steps.pdf'].map(locateBinaryFile);
const TICKETS =
  'Id,Title,Description\nT-1,Orders fail when the pool is exhausted (made up),SQLTransientConnectionException\nT-2,Toner is empty (made up),Replace it\n';

const test = base.extend<{ folder: string }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  async folder({}, use) {
    const folder = mkdtempSync(join(tmpdir(), 'studio-installed-'));
    writeFileSync(join(folder, 'Tickets.csv'), TICKETS);
    await use(folder);
    rmSync(folder, { recursive: true, force: true });
  },
});

const run = (cwd: string, command: string, ...args: string[]) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

/** Through Chromium's debugging port, as a packaged app's fuses keep Playwright from launching it. */
async function inWindowOf(
  command: string,
  args: string[],
  folder: string,
  work: (studio: StudioPage) => Promise<void>,
): Promise<void> {
  const child = spawn(command, [...args, '--remote-debugging-port=0'], {
    env: { ...process.env, SUPPORT_STUDIO_WORKSPACE: join(folder, 'workspace') },
    stdio: ['ignore', 'inherit', 'pipe'],
  });
  const exit = once(child, 'exit');
  try {
    let address = '';
    for await (const line of createInterface(child.stderr)) {
      address = /ws:\/\/\S+/.exec(line)?.[0] ?? '';
      if (address) break;
    }
    child.stderr.resume();
    const [context] = (await chromium.connectOverCDP(address, { noDefaults: true })).contexts();
    const page = context?.pages()[0] ?? (await context?.waitForEvent('page'));
    if (!page) throw new Error('No window has opened.');
    await page.getByRole('navigation').waitFor();
    expect(page.url()).toBe('studio://app/');
    await work(new StudioPage(page));
  } finally {
    child.kill();
    await exit;
  }
}

async function useInstalledCommand(folder: string, what: string): Promise<void> {
  const project = join(folder, 'project');
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{}');
  run(project, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', '--loglevel=error', what);
  expect(
    readdirSync(join(project, 'node_modules/support-studio'))
      .filter((name) => name !== 'node_modules')
      .sort(),
  ).toEqual(['LICENSE', 'README.md', 'assets', 'dist', 'package.json']);
  const command = join(project, 'node_modules/.bin/support-studio');
  const json = (...args: string[]) => JSON.parse(run(folder, command, ...args, '--workspace', 'workspace', '--json'));
  expect(json('import', 'Tickets.csv').added).toBe(2);
  expect(json('analyze', LOG, '--save').findings).not.toEqual([]);
  expect(json('analyze', ...BINARY_FILES).attachments).toMatchObject(Array(4).fill({ status: 'parsed' }));
  expect(json('search', 'pool').hits).toMatchObject([{ id: 'T-1' }]);
  await inWindowOf(command, ['open', '--'], folder, async (studio) => {
    await studio.queue.first().click();
    await expect(studio.results.first()).toContainText('the pool is exhausted');
  });
}

test('the packed package gives a command that does the main job and opens the window', async ({ folder }) => {
  const tarball = run(PROJECT, 'npm', 'pack', '--silent', '--pack-destination', folder).trim().split('\n').at(-1);
  await useInstalledCommand(folder, join(folder, tarball ?? ''));
});

test('and so does an install from a git URL, of what is committed', async ({ folder }) => {
  test.skip(!existsSync(join(PROJECT, '.git')), 'This is no git checkout.');
  await useInstalledCommand(folder, `git+${pathToFileURL(PROJECT)}`);
});

test('the packaged app is hardened, holds only what it needs, and does the main job', async ({ folder }) => {
  test.skip(process.platform !== 'linux', 'It drives the Linux build.');
  run(PROJECT, process.execPath, 'scripts/package.mjs', 'dir');
  const [unpacked = ''] = readdirSync(join(PROJECT, 'release')).filter((name) => /^linux.*unpacked$/.test(name));
  const app = join(PROJECT, 'release', unpacked, 'support-studio');
  const fuses = await getCurrentFuseWire(app);
  const { RunAsNode, EnableNodeOptionsEnvironmentVariable, EnableNodeCliInspectArguments, OnlyLoadAppFromAsar } =
    FuseV1Options;
  const states = [
    RunAsNode,
    EnableNodeOptionsEnvironmentVariable,
    EnableNodeCliInspectArguments,
    OnlyLoadAppFromAsar,
  ].map((fuse) => String.fromCharCode(fuses[fuse]));
  expect(states).toEqual(['0', '0', '0', '1']);
  const files = readdirSync(join(app, '../resources'), { recursive: true }).map(String);
  expect(files.filter((name) => /\.(map|ts)$|node_modules\/(electron|react|vitest)$/.test(name))).toEqual([]);
  // Without this file a big log would be read by one thread, which no other test would notice.
  expect(files).toContain(join('app.asar.unpacked', 'dist', 'log-summary-thread.cjs'));

  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  await inWindowOf(app, flags, folder, async (studio) => {
    await studio.openSample();
    await studio.button('Sources').click();
    await studio.drop(join(folder, 'Tickets.csv'));
    await studio.importChosen('Tickets');
    await studio.button('Incidents').click();
    await studio.button('New incident').click();
    await expect(studio.page.getByLabel('Subject')).toHaveValue('');
    await studio.tab('Solution').click();
    await studio.drop(LOG);
    await expect(studio.graphNode('SQLTransientConnectionException')).toHaveAttribute('data-severity', 'error');
    await studio.narrowBy('Exception type', 'java.sql.SQLTransientConnectionException');
    await studio.chooseFromMenu('Rate', 'Helpful');
    await expect(studio.button('Helpful')).toBeVisible();
  });
  await inWindowOf(app, flags, folder, async (studio) => {
    await expect(studio.button('Helpful')).toBeVisible();
    await studio.drop(...BINARY_FILES);
    await studio.tab('Details').click();
    await expect(studio.button('app.7z/app.log')).toBeVisible({ timeout: 60_000 });
    await studio.page.getByRole('button', { name: 'dialog.png', exact: true }).click();
    await expect(studio.region('Lines')).toContainText('0x80070005', { timeout: 60_000 });
  });
});
