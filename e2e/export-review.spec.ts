import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { unzipSync } from 'fflate';
import { PNG } from '../electron/testing/attachments.ts';
import { test } from './desktop-app.ts';
import { inspect } from './inspect.ts';

/** Made up, as all of the log is. */
const UNMARKED = 'u7Kp2XvR9qLm4TzB8wNc';
const LOG = `2026-03-02 10:00:00 ERROR [job] Command failed: mysql -h db7.corp.example -u shop -pZq40aaaaaa
2026-03-02 10:00:01 WARN [job] Trying Zq40aaaaaa again from 10.32.0.7 for kim@customer.example
2026-03-02 10:00:02 INFO [job] Gateway answered ${UNMARKED} for order ORD-4711
`;

test('an export is reviewed first, and what is added there is redacted and remembered', async ({ app }) => {
  const { studio, page } = app;
  await studio.drop(app.write('job.log', LOG), app.write('shot.png', PNG));
  await expect(studio.findings.first()).toBeVisible();
  await studio.chooseFromMenu('Incident actions', 'Export a redacted bundle…');
  await expect(studio.region('Replaced')).toContainText('-p[redacted]');
  await expect(studio.region('Replaced')).toContainText('Trying [redacted]');
  await expect(studio.region('Left out')).toContainText('shot.png');

  await page.getByLabel('Regular expression').check();
  await page.getByLabel('Word or pattern').fill('ORD-(');
  await page.keyboard.press('Enter');
  await expect(studio.region('Also redact').getByRole('alert')).toContainText('The pattern cannot be read');
  await page.getByLabel('Word or pattern').fill(String.raw`ORD-\d+`);
  await page.keyboard.press('Enter');
  await expect(studio.region('Replaced')).toContainText('for order [redacted]');
  await inspect(app, 'export-review');

  await studio.button(`Redact ${UNMARKED}`).click();
  await expect(studio.region('Left in')).toContainText('No random-looking string is left.');
  const path = join(app.folder, 'bundle.zip');
  await app.answerDialogsWith(path);
  await studio.button('Save the bundle…').click();
  await expect(page.getByText('The bundle is saved')).toBeVisible();
  const log = Buffer.from(unzipSync(readFileSync(path))['attachments/job.log'] ?? []).toString();
  expect(log).toContain('Gateway answered [redacted] for order [redacted]');
  expect(log).not.toContain('Zq40');

  await studio.chooseFromMenu('Incident actions', 'Export a redacted report…');
  await studio.button(`Forget ${UNMARKED}`).click();
  await expect(studio.region('Also redact').getByRole('listitem')).toHaveText([/ORD-/]);
});
