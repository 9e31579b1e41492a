import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { test } from './desktop-app.ts';

test('graph, findings and search share one selection', async ({ app: { studio } }) => {
  await studio.openSample();
  const agent = studio.graphNode('Maintain Accounting Document from Sales');
  await expect(agent).toHaveAttribute('data-matched');
  await studio.findings.first().click();
  await expect(agent).toHaveAttribute('aria-pressed', 'true');

  await studio.graphNode('Material M-7731').click();
  await expect(studio.region('Inspector')).toContainText('Cargo bike frame');
  await studio.region('Inspector').getByRole('button', { name: 'Business object Material' }).click();
  await expect(studio.criterion('Material').getByRole('checkbox')).toBeChecked();
  await expect(agent).not.toHaveAttribute('data-matched');
  await studio.freeText.pressSequentially('pallets');
  await expect(studio.results).toHaveText([/Unit of measure error for pallets/]);
});

test('a finding leads to its line in a very long file', async ({ app }) => {
  const { studio, page } = app;
  const calm = '2024-05-01 09:30:00 INFO ok\n'.repeat(500_000);
  await studio.drop(app.write('long.log', `${calm}2024-05-01 09:30:01 ERROR <b>Disk</b> is full\n${calm}`));
  await studio.findings.getByText('long.log:500001').click();
  await expect(studio.region('Lines').locator('[aria-current]')).toHaveText(
    '5000012024-05-01 09:30:01 ERROR <b>Disk</b> is full',
  );
  await page.keyboard.press('End');
  await expect(studio.region('Lines').locator('.line').last()).toHaveText('10000012024-05-01 09:30:00 INFO ok');
});

test('edits and pasted text save themselves, and deleting can be undone', async ({ app }) => {
  await app.chooseFromMenu('new-incident');
  await app.page.getByLabel('Subject').pressSequentially('Nightly job fails');
  await app.studio.chooseFromMenu('Add', 'Pasted text…');
  await app.page.getByRole('textbox', { name: 'Text' }).fill('KeyError: x\n    at run (/srv/job.js:1:1)');
  await app.page.getByRole('dialog').getByRole('button', { name: 'Attach' }).click();
  await expect(app.studio.button('Pasted text.txt')).toBeVisible();
  await app.restart();

  const { studio, page } = app;
  await expect(page.getByLabel('Subject')).toHaveValue('Nightly job fails');
  const copy = join(app.folder, 'copy.txt');
  await app.answerDialogsWith(copy);
  await studio.chooseFromMenu('Actions for Pasted text.txt', 'Save a copy…');
  await expect(() => expect(readFileSync(copy, 'utf8')).toContain('KeyError: x\n')).toPass();
  await studio.chooseFromMenu('Actions for Pasted text.txt', 'Read again as…');
  await page.getByLabel('Format').selectOption('Agents');
  await studio.button('Read again').click();
  await expect(studio.region('Attachments')).toContainText('Could not be read');

  await studio.chooseFromMenu('Incident actions', 'Delete incident');
  await expect(studio.queue).toHaveCount(0);
  await studio.button('Undo').click();
  await expect(studio.queue).toHaveText([/Nightly job fails/]);
});

test('the palette opens an incident, and pane sizes survive a restart', async ({ app }) => {
  await app.studio.openSample();
  await app.chooseFromMenu('palette');
  await app.page.getByRole('combobox').fill('shipping labels');
  await app.page.keyboard.press('Enter');
  await expect(app.page.getByRole('heading', { level: 1 })).toContainText('No shipping labels');

  const sidebarWidth = async () => Math.round((await app.page.getByRole('navigation').boundingBox())?.width ?? 0);
  await app.page.getByRole('separator').first().press('ArrowRight');
  await expect.poll(sidebarWidth).toBeGreaterThan(220);
  const widened = await sidebarWidth();
  await app.page.waitForTimeout(500);
  await app.restart();
  await expect.poll(sidebarWidth).toBe(widened);
});
