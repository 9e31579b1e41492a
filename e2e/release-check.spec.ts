import { expect } from '@playwright/test';
import { test } from './desktop-app.ts';

const SIGNED_FIX = 'Hello Lee,\n\nMaintain the zeppelin group.\n\nBest regards\nKim Sample\nTel: +44 20 7946 0000';

test('a case starts without the mail around its fix, and the checks name what is put back', async ({
  app: { studio, page },
}, testInfo) => {
  const text = page.getByLabel('Text, in Markdown');
  await studio.openSample();
  await studio.button('Solve').click();
  await page.getByLabel('Fix', { exact: true }).fill(SIGNED_FIX);
  await studio.confirm('Mark as solved');
  await studio.button('Write a case').click();
  await studio.confirm('Start writing');
  await expect(text).toHaveValue(/## Fix\n\nMaintain the zeppelin group\.\n$/);

  await page.getByLabel('Title').fill('Untitled incident');
  await text.fill(`## Symptom\n\nThe same as INC-1001.\n\n## Fix\n\n${SIGNED_FIX}`);
  await expect(studio.region('Checks')).toContainText(
    /original mail: Kim Sample.*a placeholder.*a greeting.*a signature.*internal reference: INC-1001.*personal data/s,
  );
  await page.screenshot({ path: testInfo.outputPath('release-check.png') });
});
