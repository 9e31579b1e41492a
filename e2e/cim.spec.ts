import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { foreignSolution, MOF, RACK } from '../electron/testing/cim.ts';
import { test } from './desktop-app.ts';
import { inspect } from './inspect.ts';

test.describe.configure({ timeout: 120_000 });

test('classes are loaded, and a CIM-XML attachment is read by them', async ({ app }) => {
  const { studio, page } = app;
  await app.resize(1280, 720);
  await studio.button('Settings').click();
  await studio.tab('CIM classes').click();
  await app.answerDialogsWith(app.write('example.mof', MOF));
  await studio.button('Load MOF, CIM-XML or a zip…').click();
  await expect(page.getByRole('row', { name: /^EX/ })).toContainText('4');
  await inspect(app, 'cim-classes');
  await studio.button('EX_Fan').click();
  await expect(studio.dialog.getByRole('row', { name: /Mode/ })).toContainText('2 Quiet');
  await inspect(app, 'cim-class');
  await page.keyboard.press('Escape');

  await studio.button('Incidents').click();
  await studio.drop(app.write('rack.xml', RACK));
  await studio.findings.filter({ hasText: 'Critical failure' }).click();
  await studio.tab('Context').click();
  await expect(page.getByText('Quiet, 32769 (Vendor)')).toBeVisible();
  await inspect(app, 'cim-graph');
});

test('a PRS solution is imported, found by its condition, and exported', async ({ app }) => {
  const { studio, page } = app;
  await app.resize(1280, 720);
  await studio.button('Sources').click();
  await studio.drop(app.write('Partner.xml', foreignSolution()));
  await studio.dialog.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(page.getByRole('row', { name: /Partner/ })).toBeAttached();
  if (await studio.dialog.count()) await page.keyboard.press('Escape');

  const target = join(app.folder, 'out.xml');
  await app.answerDialogsWith(target);
  await studio.chooseFromMenu('Actions for Partner', 'Export as PRS solutions…');
  await inspect(app, 'prs-export');
  await studio.confirm('Export…');
  expect(readFileSync(target, 'utf8')).toContain('PRS_Resource');

  await studio.button('Knowledge').click();
  await studio.freeText.fill('head tray empty');
  await expect(studio.region('Why it matched')).toContainText('Its condition rules this out');
  await expect(studio.region('Preview')).toContainText('(“E42” or “E43”) and not “tray empty”');
  await studio.button('rail.txt').click();
  await expect.poll(() => readFileSync(target, 'utf8')).toBe('rail');
  await inspect(app, 'prs-solution');
});
