import { expect } from '@playwright/test';
import { test } from './desktop-app.ts';

test('a solved incident becomes a case, an article and a help document that an end user finds', async ({
  app: { studio, page },
}) => {
  const title = page.getByLabel('Title');
  const text = page.getByLabel('Text, in Markdown');
  await studio.openSample();
  await studio.button('Solve').click();
  await page.getByLabel('Cause', { exact: true }).fill('Example Cycles uploaded the material without valuation.');
  await page.getByLabel('Fix', { exact: true }).fill('Maintain the zeppelin group.');
  await studio.confirm('Mark as solved');
  await studio.button('Write a case').click();
  await studio.dialog.getByRole('checkbox', { name: /Order with new material/ }).check();
  await studio.confirm('Start writing');

  await expect(studio.region('Preview')).toContainText(
    /Symptom.*Releasing order.*Environment.*Cause.*Fix.*zeppelin.*go to Valuation/s,
  );
  await expect(studio.region('Written from').getByRole('listitem')).toHaveCount(2);
  await page.getByRole('checkbox', { name: 'Product Example ERP' }).uncheck();
  await expect(studio.region('Checks')).toContainText('needs the attribute Product');
  await page.getByLabel('New attribute').fill('Product');
  await page.getByLabel('Its value').fill('Example ERP');
  await page.keyboard.press('Enter');
  await studio.publish();

  await studio.button('Write an article').click();
  await expect(studio.region('Checks')).toContainText('Nearly the same as Sales order release stops');
  await studio.button('Submit for review').click();
  await expect(studio.dialog).toContainText('has a customer’s name: Example Cycles');
  await expect(studio.button('Submit')).toBeDisabled();
  await page.keyboard.press('Escape');
  await text.fill((await text.inputValue()).replace('Example Cycles', 'Someone'));
  await studio.tab(/^Revisions/).click();
  await expect(page.locator('ins')).toHaveText('Someone');
  await studio.button('Submit for review').click();
  await studio.confirm('Submit');

  await studio.button('All documents').click();
  await studio.tab('Review queue 1').click();
  await studio.region('Waiting for approval').getByRole('button').click();
  await studio.button('Send back').click();
  await page.getByLabel('What should the author change?').fill('Name the fault in the title.');
  await studio.confirm('Send back');
  await expect(page.getByText('Sent back: Name the fault')).toBeVisible();
  await title.fill('A new material blocks the release');
  await studio.publish();
  await studio.button('Write a help document').click();
  await expect(text).toHaveValue(/## What to do\n\nMaintain the zeppelin/);
  await studio.publish();

  await studio.switchRole('End user');
  await page.getByLabel('What went wrong?').fill('zeppelin');
  await studio.button('Continue').click();
  await expect(page.getByRole('list', { name: 'Help documents' }).getByRole('listitem')).toHaveText([
    /A new material blocks the release/,
  ]);
});

test('a proposed attribute is accepted, and a recurring fault gets its case', async ({ app: { studio, page } }) => {
  await studio.openSample();
  await studio.chooseFromMenu('Write or improve', 'Propose other attributes…');
  await page.getByRole('checkbox', { name: 'Business object Material' }).last().check();
  await studio.confirm('Propose');
  await studio.button('Knowledge').click();
  await studio.tab('Review queue 1').click();
  await expect(studio.region('Proposed attributes')).toContainText('Add Business object: Material');
  await studio.button('Accept').click();
  await expect(page.getByText('Nothing to review')).toBeVisible();

  await studio.tab('Overview').click();
  await studio
    .button(/^Write a case on/)
    .first()
    .click();
  await studio.publish();
  await studio.chooseFromMenu('Document actions', 'Mark as outdated');
  const title = await page.getByLabel('Title').inputValue();
  await studio.button('All documents').click();
  await studio.tab('Overview').click();
  await expect(studio.region('Outdated')).toContainText(title);
});
