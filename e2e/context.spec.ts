import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { unzipSync, zipSync } from 'fflate';
import { MAIL, otlp, PNG, POD } from '../electron/testing/attachments.ts';
import { type DesktopApp, test } from './desktop-app.ts';

async function saved(app: DesktopApp, name: string, save: () => Promise<void>): Promise<Buffer> {
  const path = join(app.folder, name);
  await app.answerDialogsWith(path);
  await save();
  await expect.poll(() => existsSync(path) && readFileSync(path).length).toBeGreaterThan(0);
  return readFileSync(path);
}

test('a mail and a bundle become one incident, with a timeline whose zone can be corrected', async ({ app }) => {
  const { studio, page } = app;
  const bundle = zipSync({
    'trace.json': Buffer.from(otlp()),
    'shot.png': PNG,
    'notes.txt': Buffer.from('first\nthe Needle\nlast'),
  });
  await studio.drop(app.write('ticket.eml', MAIL), app.write('bundle.zip', bundle));
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Rückfrage zur Rechnung');
  await expect(studio.findings.first()).toContainText('LedgerError');

  await studio.tab('Timeline').click();
  const rows = page.getByRole('listbox', { name: 'Timeline' }).getByRole('option');
  await expect(rows.last()).toContainText('Ledger is closed');
  await page.getByLabel('Time zone of ticket.eml/billing.log').selectOption('Europe/Berlin');
  await expect(rows.first()).toContainText('Ledger is closed');

  await studio.tab('Details').click();
  await studio.button('bundle.zip/shot.png').click();
  await expect(page.getByRole('dialog').getByRole('img')).toHaveJSProperty('naturalWidth', 1);
  await studio.button('Close').click();
  await studio.button('bundle.zip/notes.txt').click();
  await page.getByLabel('Find in the file').fill('needle');
  await page.keyboard.press('Enter');
  await expect(studio.region('Lines').locator('[aria-current]')).toContainText('the Needle');
});

test('the business objects are grouped, and export as XML, SVG and PNG', async ({ app }) => {
  const { studio } = app;
  await studio.openSample();
  await studio.tab('Objects').click();
  await expect(studio.region('Incident graph')).toContainText('Sales Order Processing');
  const exported = (type: string) =>
    saved(app, `view.${type}`, () => studio.chooseFromMenu('Export this view', `Save as ${type}…`));
  expect(String(await exported('XML'))).toContain('<DeploymentUnit name="Foundation">');
  expect(String(await exported('SVG'))).toContain('Material M-7731');
  expect((await exported('PNG')).subarray(1, 4).toString()).toBe('PNG');
});

test('a tree rule is edited with a preview, saved, shared and imported', async ({ app }) => {
  const { studio, page } = app;
  await studio.openSample();
  await studio.tab('Tree').click();
  await studio.button('Edit rule').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Name').fill('Agents first');
  await dialog
    .getByRole('group', { name: /Start from/ })
    .getByRole('button', { name: 'Agent' })
    .click();
  await expect(dialog.getByRole('treeitem', { level: 1 })).toHaveText([/Maintain Accounting/, /Notify Accounting/]);
  const file = await saved(app, 'rule.json', () => studio.button('Share as a file…').click());
  await studio.button('Save rule').click();
  await expect(page.getByRole('combobox', { name: 'Tree rule' })).toHaveValue('Agents first');

  await studio.button('Settings').click();
  await app.answerDialogsWith(app.write('theirs.json', String(file).replace('Agents first', 'From a colleague')));
  await studio.button('Import files…').click();
  await expect(page.getByRole('row', { name: /Tree rule/ })).toHaveText([/Agents first/, /From a colleague/]);
});

test('a mapping is tried on a file, saved, and then reads it', async ({ app }) => {
  const { studio, page } = app;
  const report = app.write(
    'report.xml',
    '<BackupReport><Task name="full" status="failed"><error>Tape is full</error></Task></BackupReport>',
  );
  await studio.button('Settings').click();
  await studio.chooseFromMenu('New', 'Mapping for XML or JSON');
  await app.answerDialogsWith(report);
  await studio.button('Choose a file…').click();
  await expect(studio.region('Try it')).toContainText('“Job” matched nothing.');
  const editor = page.getByRole('textbox', { name: 'Definition' });
  await editor.fill((await editor.inputValue()).replace('select: Job', 'select: Task'));
  await expect(studio.region('Try it')).toContainText('Tape is full');
  await studio.button('Save').click();
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await app.chooseFromMenu('analyse-files');
  await expect(studio.findings).toHaveText([/Tape is full/]);
});

test('two incidents are compared, and one is exported redacted', async ({ app }) => {
  const { studio, page } = app;
  for (const [version, incident] of [
    ['2.0', 'INC-1001'],
    ['2.1', 'INC-1002'],
  ]) {
    await app.answerDialogsWith(app.write('pod.yaml', POD.replace('2.1', version)));
    await app.chooseFromMenu('analyse-files');
    await expect(page.getByRole('main')).toContainText(new RegExp(`${incident}.*CrashLoopBackOff`));
  }
  await studio.chooseFromMenu('Incident actions', 'Compare with…');
  await expect(studio.region('Versions').getByRole('row').last()).toHaveText('app: Imagebilling:2.1billing:2.0');
  await studio.button('Close').click();

  const report = await saved(app, 'report.html', async () => {
    await studio.chooseFromMenu('Incident actions', 'Export a redacted report…');
    await studio.button('Save the report…').click();
  });
  expect(String(report)).toContain('OOMKilled');
  const bundle = await saved(app, 'bundle.zip', async () => {
    await studio.chooseFromMenu('Incident actions', 'Export a redacted bundle…');
    await studio.button('Save the bundle…').click();
    await expect(page.getByText('The bundle is saved')).toBeVisible();
  });
  expect(Buffer.from(unzipSync(bundle)['attachments/pod.yaml'] ?? []).toString()).toMatch(
    /DB_PASSWORD, value: "\[redacted\]"/,
  );
});

test('50,000 objects open folded, and can be expanded, searched and listed', async ({ app }) => {
  const { studio, page } = app;
  const order = (id: number) =>
    `<BusinessObject type="Order" id="${id}"><Reference type="Customer" id="${id % 50}"/>${id === 777 ? '<Message text="Not released"/>' : ''}</BusinessObject>`;
  await studio.drop(
    app.write(
      'orders.xml',
      `<BusinessObjects>${Array.from({ length: 50_000 }, (_, id) => order(id)).join('\n')}</BusinessObjects>`,
    ),
  );
  await expect(studio.graphNode('Order 777')).toHaveAttribute('data-severity', 'error', { timeout: 30_000 });
  const cards = studio.region('Incident graph').locator('.node-card');
  const opening = await cards.count();
  expect(opening).toBeLessThan(40);
  await studio.button(/folded neighbours of Customer 27/).click();
  await expect(cards).toHaveCount(opening + 20);

  await page.getByLabel('Find a node').fill('Order 49999');
  await page.keyboard.press('Enter');
  await expect(studio.graphNode('Order 49999')).toBeInViewport();
  await studio.tab('Tree').click();
  await expect(studio.treeItem('Order 49999')).toBeInViewport();
  expect(await page.getByRole('treeitem').count()).toBeLessThan(100);
});

test('a long analysis shows progress and can be cancelled', async ({ app }) => {
  const { studio, page } = app;
  await studio.drop(app.write('huge.log', '2024-05-01 09:30:00 ERROR lost 1\n'.repeat(4_000_000)));
  await expect(page.getByRole('progressbar', { name: 'Analysing attachments' })).toHaveAttribute('value', /^0\.\d/);
  await studio.button('Cancel').click();
  await expect(page.getByRole('progressbar')).toHaveCount(0);
  await expect(page.getByText('No attachments yet')).toBeVisible();
});
