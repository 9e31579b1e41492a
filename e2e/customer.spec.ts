import { expect, type Locator, type Page } from '@playwright/test';
import { test } from './desktop-app.ts';

/** Tabs to a control and presses a key on it. */
async function reach(page: Page, control: Locator, key = 'Enter'): Promise<void> {
  await control.waitFor();
  for (let presses = 0; presses < 100 && !(await control.evaluate((element) => element.matches(':focus'))); presses++)
    await page.keyboard.press('Tab');
  await expect(control).toBeFocused();
  await page.keyboard.press(key);
}

test('by keyboard alone, an end user answers, goes back, reads and reports', async ({ app }) => {
  const { studio, page } = app;
  await reach(page, studio.button(/^Open the sample/));
  await expect(studio.results.first()).toBeVisible();
  await reach(page, page.getByTitle('Switch role'));
  await reach(page, page.getByRole('radio', { name: 'Support engineer' }), 'ArrowUp');
  await page.keyboard.press('Enter');

  await reach(page, page.getByLabel('What went wrong?'));
  await expect(studio.heading).toHaveText('What kind of problem is it?');
  await reach(page, studio.button('Slow response'));
  await expect(studio.heading).toHaveText('One of these may help');
  await reach(page, studio.button('Back'));
  await reach(page, studio.button('I don’t know'));
  await reach(page, studio.button(/^(Warehouse|Outbound Delivery)$/));
  await reach(page, studio.button(/^Print a delivery note again/));
  await reach(page, studio.button('It did not help'));

  await reach(page, studio.button('Report the problem'));
  await reach(page, page.getByLabel('In one line'), 'Home');
  await page.keyboard.type('No paperwork for the truck');
  await reach(page, page.getByLabel('What kind of problem is it?'), 'P');
  await app.answerDialogsWith(app.write('printer.log', '2026-03-11 09:00:00 ERROR The queue is stopped\n'));
  await reach(page, studio.button('Attach screenshots or files'));
  await expect(studio.button('Remove printer.log')).toBeVisible();
  await reach(page, studio.button('Create the incident'));
  await expect(studio.heading).toHaveText('Your incident INC-1007 has been created');
  await expect(page.getByRole('navigation').getByRole('button')).toHaveText(['', 'Get help', 'End userExample Cycles']);

  await reach(page, page.getByTitle('Switch role'));
  await reach(page, page.getByRole('radio', { name: 'End user' }), 'ArrowUp');
  await page.keyboard.press('Enter');
  await reach(page, page.getByRole('listbox', { name: 'Incident queue' }), 'Home');
  await expect(studio.region('The report')).toContainText(/Printing.*printer.log/);
  await expect(studio.region('Wizard answers')).toContainText('What kind of problem is it?I don’t know');
  await expect(studio.region('Already seen')).toContainText('Print a delivery note again');
});

test('a help document that solves it ends the wizard and is rated', async ({ app: { studio, page } }) => {
  await studio.openSample();
  await studio.switchRole('End user');
  await page.getByLabel('What went wrong?').fill('I cannot sign in');
  await studio.button('Continue').click();
  await studio.button(/^Sign in for the first time/).click();
  await studio.button('This solved it').click();
  await expect(studio.heading).toHaveText('Good that it works again');
  await studio.switchRole('Support engineer');
  await studio.button('Knowledge').click();
  await studio.tab('Overview').click();
  await expect(studio.region('Most helpful')).toContainText('Sign in for the first time');
});

test('a key user searches on, collects and forwards, then reviews what the engineer proposes', async ({
  app: { studio, page },
}) => {
  await studio.openSample();
  await studio.switchRole('Key user', 'Example Cycles');
  await expect(studio.queue).toHaveText([/Sales order/, /Second label server/, /Delivery notes/]);
  await studio.openIncident('Delivery notes');
  await expect(studio.results.filter({ hasText: 'Print a delivery note again' })).toContainText('Seen');
  await expect(page.getByRole('tablist', { name: 'Sources' })).not.toContainText(/Tickets|Cases/);
  await studio.results.filter({ hasText: 'Print a delivery note again' }).click();
  await studio.button('Add to solutions').click();
  await expect(studio.region('Solution collection')).toContainText('Collected by you');
  await studio.button('Forward to the vendor').click();
  await page.getByLabel('What have you tried?').fill('We switched the printer off and on.');
  await studio.confirm('Forward to the vendor');

  await studio.switchRole('Support engineer');
  await studio.openIncident('Delivery notes');
  await expect(studio.results.filter({ hasText: 'Print a delivery note again' })).toContainText('Seen by customer');
  await studio.button('Earlier searches').click();
  await expect(page.getByRole('menu')).toContainText(/path through the wizardEverything8 hitsPrinting1 hit/);
  await page.keyboard.press('Escape');
  await studio.results.filter({ hasText: 'Articles (sample)' }).first().click();
  await studio.button('Add to solutions').click();
  await expect(studio.button('In solutions')).toBeVisible();
  await studio.button('Reply').click();
  await studio.confirm('Propose to the key user');

  await studio.switchRole('Key user');
  await expect(studio.region('The vendor’s reply')).toContainText('This should solve it');
  const proposed = studio
    .region('Solution collection')
    .getByRole('listitem')
    .filter({ hasText: 'Proposed by the vendor' });
  await proposed.getByRole('button', { name: 'Rate' }).click();
  await page.getByRole('menu').getByText('Successfully implemented').click();
  await expect(proposed).toContainText('Successfully implemented');
  await studio.button('Accept').click();
  await studio.confirm('Accept');
  await expect(studio.queue).toHaveCount(2);
});
