import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { jiraIssue, mockSource } from '../electron/testing/mock-source.ts';
import { test } from './desktop-app.ts';

test('a search with no hits is widened, and its paths can be run again', async ({ app: { studio, page } }) => {
  await studio.openSample();
  await studio.narrowBy('Agent', 'Maintain Accounting Document from Sales');
  await studio.button('Add an attribute').click();
  await page.getByLabel('Attribute', { exact: true }).selectOption('Service');
  await page.getByLabel('Filter the values').fill('gate');
  await page.getByRole('listbox', { name: 'Values' }).getByText('gateway').click();
  await expect(studio.region('Solution search')).toContainText('There are some without Service: gateway.');
  await studio.button('Widen to 17 hits').click();
  await studio.expectTotal(17);

  await studio.button('Earlier searches').click();
  const path = page.getByRole('menuitem').filter({ hasText: /prefer gateway.*17 hits/ });
  await expect(path).toBeVisible();
  await page.keyboard.press('Escape');
  await studio.button('Reset').click();
  await studio.expectTotal(100);
  await studio.button('Earlier searches').click();
  await path.click();
  await studio.expectTotal(17);
});

test('a rating changes the next search, and an error report waits for review', async ({ app }) => {
  const { studio, page } = app;
  await studio.button('Knowledge').click();
  await studio.drop(
    app.write('a.csv', 'Key,Summary,Created\nA-1,Toner streaks,2024-05-01\nA-2,Toner streaks,2024-05-02\n'),
  );
  await studio.importChosen('Desk');
  await studio.freeText.fill('toner streaks');
  await expect(studio.results).toHaveText([/A-2/, /A-1/]);
  await studio.chooseFromMenu('Rate', 'Contains errors');
  await expect(studio.button('Contains errors')).toBeVisible();
  await studio.freeText.fill('streaks');
  await expect(studio.results).toHaveText([/A-1/, /A-2/]);
  await studio.button('Date').click();
  await expect(studio.results).toHaveText([/A-2/, /A-1/]);

  await studio.tab('Review queue 1').click();
  const opened = app.electron.waitForEvent('window');
  await studio.button('Toner streaks').click();
  await expect((await opened).getByRole('article')).toContainText('A-2 in Desk');
  await studio.button('Reviewed').click();
  await expect(page.getByText('Nothing to review')).toBeVisible();
});

test('a dead live source is named, costs the others nothing, and can be retried', async ({ app: { studio, page } }) => {
  let isUp = false;
  const jira = await mockSource(() =>
    isUp
      ? { body: { issues: [jiraIssue('OPS-1', 'Pallets topple', { description: 'h2. Cause\n{code}stack{code}' })] } }
      : { status: 503 },
  );
  await studio.openSample();
  await studio.button('Sources').click();
  await studio.chooseFromMenu('Add a remote source', 'Jira or GitHub…');
  await page.getByLabel('Name').fill('Team Jira');
  await page.getByLabel('Address', { exact: true }).fill(jira.url);
  await studio.button('Save').click();
  await studio.button('Knowledge').click();
  await studio.freeText.fill('pallets');
  await expect(studio.region('Solution search')).toHaveAttribute('aria-busy', 'false');
  await expect(page.getByRole('alert')).toContainText('Team Jira is missing from these results. It answered 503.');
  await expect(studio.results).toHaveCount(1);

  isUp = true;
  await studio.button('Retry').click();
  await studio.tab('Team Jira 1').click();
  await expect(studio.region('Preview').getByRole('heading', { name: 'Cause' })).toBeVisible();
  jira.close();
});

test('typing gets a spelling and attributes, from a catalogue that can be edited', async ({
  app: { studio, page },
}) => {
  await studio.openSample();
  await studio.button('Settings').click();
  await studio.chooseFromMenu('New', 'Attribute catalogue');
  await page
    .getByRole('textbox', { name: 'Definition' })
    .fill(
      'kind: catalogue\nname: Ours\nattributes: [{ name: WorkCenter, values: [{ value: Warehouse, terms: [Lager] }] }]',
    );
  await studio.button('Save').click();
  await studio.button('Knowledge').click();
  await studio.freeText.fill('certifcate');
  await studio.button('certificate').click();
  await expect(studio.results.first()).toContainText(/certificate/i);
  await studio.freeText.fill('Lager');
  await studio.button(/^Work center Warehouse/).click();
  await expect(studio.criterion('Warehouse').getByRole('checkbox')).toBeChecked();
});

test('a column mapping is corrected in the preview, and a folder stays in sync', async ({ app }) => {
  const { studio, page } = app;
  await studio.button('Sources').click();
  await studio.drop(app.write('desk.csv', 'Ref,Trouble,Desk\nR1,Toner is low,North\n'));
  await expect(page.getByLabel('Trouble holds')).toHaveValue('title');
  await page.getByLabel('Desk holds').selectOption('attribute:Desk');
  await expect(studio.region('Import preview').getByRole('row', { name: /^R1/ })).toContainText('North');
  await studio.button('Import').click();
  await studio.button('Done').click();

  app.write('pages/keep.md', '# Keep');
  const gone = app.write('pages/gone.md', '# Gone');
  await studio.drop(join(app.folder, 'pages'));
  await studio.button('Import').click();
  const documents = page.getByRole('row', { name: /In sync with/ }).locator('.number');
  await expect(documents).toHaveText('2');
  rmSync(gone);
  await page.evaluate(() => dispatchEvent(new Event('focus')));
  await expect(documents).toHaveText('1');
});

test('the ranking is measured on the duplicate links of an import', async ({ app }) => {
  const { studio, page } = app;
  const tickets = [
    { id: 'A-1', title: 'Toner streaks', created: '2024-05-01' },
    { id: 'A-2', title: 'Streaks of toner', created: '2024-05-02', duplicateOf: ['A-1'] },
  ];
  await studio.button('Sources').click();
  await studio.drop(app.write('a.jsonl', tickets.map((ticket) => JSON.stringify(ticket)).join('\n')));
  await studio.importChosen('Desk');
  await studio.button('Measure the ranking').click();
  await expect(page.getByRole('row', { name: /^Duplicate links/ })).toContainText('1.000');
});
