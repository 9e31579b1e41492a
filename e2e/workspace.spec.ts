import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { PROJECT, test } from './desktop-app.ts';
import { inspect } from './inspect.ts';

test.describe.configure({ timeout: 120_000 });

test('a workspace is backed up and checked, a customer is deleted, and the backup brings them back', async ({
  app,
}) => {
  const { studio, page } = app;
  await app.resize(1280, 720);
  await studio.openSample();
  const incidents = await studio.queue.count();
  await studio.button('Settings').click();
  await studio.tab('Workspace').click();
  await app.answerDialogsWith(join(app.folder, 'all.ssbackup'));
  await studio.button('Back up…').click();
  await expect(page.getByText(/^Saved the database and \d+ attachments\.$/)).toBeVisible();
  await studio.button('Check now').click();
  await expect(page.getByText(/^All is well/)).toBeVisible();
  await inspect(app, 'workspace');

  await studio.button('Empty the trash…').click();
  await studio.confirm('Delete for good');
  await studio.button('Delete a customer…').click();
  await studio.dialog.getByLabel('Customer').fill('Example Cycles');
  await expect(studio.dialog.getByRole('status')).toContainText('1 customer record');
  await inspect(app, 'delete-customer');
  await studio.confirm('Delete for good');
  await expect(studio.queue.filter({ hasText: 'Sales order cannot be released' })).toHaveCount(0);

  await studio.button('Restore…').click();
  await Promise.all([
    page.waitForEvent('load'),
    studio.dialog.getByRole('button', { name: 'Restore', exact: true }).click(),
  ]);
  await expect(studio.queue).toHaveCount(incidents);
  await studio.openIncident('Sales order cannot be released');
  await studio.expectTotal(100);
});

test('the command line writes while the window is open, and each sees the other’s work', async ({ app }) => {
  const { studio, page } = app;
  await app.chooseFromMenu('new-incident');
  await page.getByLabel('Subject').fill('Toner is empty');
  app.run('import', app.write('Tickets.jsonl', '{"id": "T-1", "title": "Toner is empty again"}'));
  app.run('analyze', app.write('a.log', 'ERROR Lid is open\n'), '--save', '--subject', 'From the command line');
  await page.evaluate("dispatchEvent(new Event('focus'))");
  await expect(studio.queue).toHaveText([/From the command line/, /Toner is empty/]);
  await studio.tab('Solution').click();
  await expect(studio.results).toHaveText([/Toner is empty again/]);
  app.run('rate', 'Tickets', 'T-1', 'helpful', '--incident', 'INC-1001');
  app.run('check');
});

test('markup in a title, a log line or a file name stays text', async ({ app }) => {
  const { studio, page } = app;
  const markup = '<img src=x id=injected>';
  const log = app.write(`${markup}.log`, `2024-05-01 09:30:00 ERROR Jam in ${markup}\n`);
  app.run(
    'import',
    app.write(
      'a.jsonl',
      JSON.stringify({ id: markup, title: `Jam ${markup}`, source: markup, attributes: { [markup]: markup } }),
    ),
  );
  // A report replaces the requester's name wherever it stands, so that has markup of its own.
  const requester = '<b id=injected>Firm</b>';
  app.run('analyze', log, '--save', '--subject', `Jam ${markup}`, '--requester', requester);
  await page.reload();
  await studio.openIncident(markup);
  await expect(studio.results.first()).toContainText(markup);
  for (const tab of ['Tree', 'Timeline', 'Context', 'Details', 'Customer', 'Root cause']) {
    await studio.tab(tab).click();
    await expect(page.getByRole('tabpanel').first()).toContainText(tab === 'Customer' ? requester : markup);
    await expect(page.locator('#injected'), tab).toHaveCount(0);
  }
  for (const name of ['Knowledge', 'Sources']) {
    await studio.button(name).click();
    await expect(page.getByRole('main')).toContainText(markup);
    await expect(page.locator('#injected'), name).toHaveCount(0);
  }
  const report = join(app.folder, 'report.html');
  app.run('report', 'INC-1001', '--out', report);
  expect(readFileSync(report, 'utf8')).toMatch(/^(?![\s\S]*<img)[\s\S]*&#60;img src=x/);
});

test('a workspace that cannot be opened is restored from the start-up dialog', async ({ app }) => {
  const backup = join(app.folder, 'all.ssbackup');
  app.run('analyze', app.write('a.log', 'ERROR Lid is open\n'), '--save', '--subject', 'Kept in the backup');
  app.run('backup', backup);
  await app.electron.close();
  writeFileSync(join(app.workspace, 'studio.db'), 'rubbish'.repeat(999));
  // The dialogs come before a test could reach the app, so a script answers them.
  const answers = `const { dialog } = require('electron');
    dialog.showMessageBox = async ({ detail }) => ({ response: Number(detail.includes('is damaged')) });
    dialog.showOpenDialog = async () => ({ filePaths: [${JSON.stringify(backup)}] });
    require(${JSON.stringify(join(PROJECT, 'dist/desktop.cjs'))});`;
  await app.launchFrom(app.write('answers.cjs', answers));
  await expect(app.studio.queue).toHaveText([/Kept in the backup/]);
});
