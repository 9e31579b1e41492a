import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { test } from './desktop-app.ts';
import { inspect } from './inspect.ts';

test('a file with many skipped records does not bury those of another', async ({ app }) => {
  const { studio } = app;
  await studio.button('Sources').click();
  await studio.drop(
    app.write('a.csv', `Key,Summary\nA-1,Toner\n${',No key\n'.repeat(300)}`),
    app.write('b.csv', 'Key,Summary\n,No key\n'),
  );
  await studio.importChosen('Helpdesk');
  const skipped = (place: string) => studio.region('Skipped').getByText(place, { exact: true });
  await expect(skipped('b.csv, line 2')).toBeInViewport();
  await inspect(app, 'import-report');
  await skipped('a.csv').click();
  await expect(skipped('a.csv, line 3')).toBeVisible();
});

test('an import asks about its dates, lists what it skipped, and can be exported and deleted', async ({ app }) => {
  const { studio, page } = app;
  await studio.button('Sources').click();
  await studio.drop(
    app.write('export.csv', 'Key;Summary;Created\nA-1;Toner is empty;01/02/2024\n;No key;02/02/2024\n'),
  );
  await expect(page.getByRole('alert')).toContainText('export.csv: Line 2: the date "01/02/2024"');
  await page.getByLabel('Date order').selectOption('dmy');
  await expect(studio.region('Import preview')).toContainText('Feb 1, 2024');
  await studio.importChosen('Helpdesk');
  await expect(studio.region('Skipped')).toContainText('export.csv, line 3');
  await studio.button('Done').click();

  const target = join(app.folder, 'out.jsonl');
  await app.answerDialogsWith(target);
  await studio.chooseFromMenu('Actions for Helpdesk', 'Export…');
  await expect(page.getByText('Exported 1 document.')).toBeVisible();
  expect(JSON.parse(readFileSync(target, 'utf8'))).toMatchObject({ id: 'A-1', created: '2024-02-01T00:00:00Z' });

  await studio.chooseFromMenu('Actions for Helpdesk', 'Delete');
  await expect(page.getByText('No sources yet')).toBeVisible();
  await studio.button('Undo').click();
  await studio.button('Knowledge').click();
  await expect(studio.results).toHaveText([/Toner is empty/]);
});

test('a long import shows progress, lets searches through, and can be cancelled', async ({ app }) => {
  const { studio, page } = app;
  await studio.openSample();
  await studio.button('Knowledge').click();
  const lines = Array.from({ length: 400_000 }, (_, id) =>
    JSON.stringify({ id, title: `Bulk ticket ${id}`, body: `word${id % 977} and more` }),
  );
  await studio.drop(app.write('bulk.jsonl', lines.join('\n')));
  await studio.importChosen('Bulk');
  await expect(page.getByRole('progressbar', { name: 'Importing' })).toHaveAttribute('value', /^0\.\d/);
  await studio.freeText.fill('pallets');
  await expect(studio.results).toHaveCount(1);
  await studio.button('Cancel').click();
  await expect(page.getByText('The import was cancelled')).toBeVisible();
});
