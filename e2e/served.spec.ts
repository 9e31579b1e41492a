import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { test as base, expect } from '@playwright/test';
import { PROJECT, SAMPLE } from './desktop-app.ts';
import { StudioPage } from './pages/studio-page.ts';

/** What `npm start` gives on a machine where Electron cannot be had. */
const test = base.extend<{ studio: StudioPage }>({
  async studio({ page }, use) {
    const workspace = mkdtempSync(join(tmpdir(), 'studio-e2e-'));
    const env = { ...process.env, SUPPORT_STUDIO_WORKSPACE: workspace, ELECTRON_OVERRIDE_DIST_PATH: workspace };
    const child = spawn(process.execPath, [join(PROJECT, 'dist/cli.cjs')], {
      env,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
    try {
      expect((await lines.next()).value).toContain('served to your browser instead');
      await page.goto((await lines.next()).value.split(' ').at(-1));
      await use(new StudioPage(page));
    } finally {
      child.kill();
      await once(child, 'exit');
      rmSync(workspace, { recursive: true });
    }
  },
});

test('the sample opens, narrows and keeps a rating', async ({ studio, page }) => {
  await studio.openSample();
  await studio.expectTotal(100);
  await studio.narrowBy('Agent', 'Maintain Accounting Document from Sales');
  await studio.chooseFromMenu('Rate', 'Helpful');
  await expect(studio.button('Helpful')).toBeVisible();
  await page.reload();
  await expect(studio.button('Helpful')).toBeVisible();
});

test('a dropped folder is uploaded, and an original comes back unchanged', async ({ studio, page }) => {
  await expect(studio.button(/^Analyse files/)).toBeVisible();
  await studio.drop(join(SAMPLE, 'checkout'));
  await expect(studio.graphNode('SQLTransientConnectionException')).toBeVisible();
  await studio.tab('Details').click();
  const download = page.waitForEvent('download');
  await studio.chooseFromMenu('Actions for checkout/checkout.log', 'Save a copy…');
  expect(readFileSync(await (await download).path())).toEqual(readFileSync(join(SAMPLE, 'checkout/checkout.log')));
});
