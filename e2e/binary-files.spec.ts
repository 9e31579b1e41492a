import { expect } from '@playwright/test';
import { locateBinaryFile } from '../electron/testing/binary-files.ts';
import { test } from './desktop-app.ts';
import { inspect } from './inspect.ts';

test('a screenshot, an event log and other binary files are read, and their text is shown', async ({ app }) => {
  const { studio, page } = app;
  await studio.drop(...['dialog.png', 'application.evtx', 'app.7z', 'mail.msg', 'scan.pdf'].map(locateBinaryFile));
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Heron Desk cannot save', { timeout: 60_000 });

  await studio.tab('Details').click();
  await expect(studio.button('app.7z/app.log')).toBeVisible();
  await expect(studio.button('scan.pdf/page-1-picture-1.png')).toBeVisible();
  await page.getByRole('button', { name: 'dialog.png', exact: true }).click();
  await expect(studio.region('Picture').getByRole('img')).toBeVisible();
  await expect(studio.region('Lines')).toContainText('0x80070005', { timeout: 60_000 });
  await inspect(app, 'picture-with-text');
  await studio.button('Close').click();

  await page.getByRole('button', { name: 'application.evtx', exact: true }).click();
  await page.getByLabel('Find in the file').fill('not writable');
  await page.keyboard.press('Enter');
  await expect(studio.region('Lines').locator('[aria-current]')).toContainText('Spool folder is not writable');
});
