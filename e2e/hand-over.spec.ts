import { join } from 'node:path';
import { expect } from '@playwright/test';
import { test } from './desktop-app.ts';

test('a key user works from a pack, and their ratings count once at the vendor', async ({
  app: vendor,
  other: customer,
}) => {
  const pack = join(vendor.folder, 'for Acme.sspack');
  const ratings = join(vendor.folder, 'back.ssratings');
  await vendor.studio.openSample();
  await vendor.studio.button('Knowledge').click();
  await vendor.answerDialogsWith(pack);
  await vendor.studio.chooseFromMenu('Hand over', 'Save a knowledge pack…');
  await vendor.studio.confirm('Save…');
  await expect(vendor.page.getByText(/^Saved \d+ documents/)).toBeVisible();

  await customer.launch();
  await customer.studio.switchRole('Key user', 'Acme');
  await customer.studio.drop(pack);
  await customer.studio.freeText.fill('exchange rate');
  await expect(customer.studio.results).toHaveText([/Missing exchange rate/]);
  await customer.studio.chooseFromMenu('Rate', 'Contains errors');
  await customer.answerDialogsWith(ratings);
  await customer.studio.chooseFromMenu('Hand over', 'Send back ratings for Knowledge pack…');
  await expect(customer.page.getByText('Saved 1 vote.')).toBeVisible();

  await vendor.page.bringToFront();
  await vendor.answerDialogsWith(ratings, ratings);
  await vendor.chooseFromMenu('open-file');
  await expect(vendor.page.getByText('Merged 1 vote.')).toBeVisible();
  await vendor.studio.tab('Review queue 1').click();
  await expect(vendor.page.getByRole('row', { name: /Missing exchange rate/ }).locator('.number')).toHaveText('1');
});

test('an incident file opens by double click, whether or not the studio is running', async ({ app, other }) => {
  const first = join(app.folder, 'first.ssincident');
  const second = join(app.folder, 'second.ssincident');
  await app.studio.openSample();
  await app.answerDialogsWith(first);
  await app.studio.chooseFromMenu('Incident actions', 'Save as a file for a colleague…');
  await expect(app.page.getByText('INC-1006 is saved')).toBeVisible();
  await app.studio.openIncident('Checkout fails');
  await app.answerDialogsWith(second);
  await app.studio.chooseFromMenu('Incident actions', 'Save as a file for the customer…');
  await expect(app.page.getByText('INC-1005 is saved')).toBeVisible();

  await other.launch(first);
  await expect(other.studio.heading).toHaveText('Sales order cannot be released');
  await expect(other.studio.findings.first()).toContainText('was not maintained');
  await other.doubleClick(second);
  await expect(other.studio.heading).toContainText('Checkout fails');
  await expect(other.studio.queue).toHaveCount(2);
});
