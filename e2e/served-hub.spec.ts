import { expect } from '@playwright/test';
import { PASSWORD } from './desktop-app.ts';
import { inspect } from './inspect.ts';
import { StudioPage } from './pages/studio-page.ts';
import { test } from './running-hub.ts';

test.describe.configure({ timeout: 180_000 });

test('each user of a hub signs in with a browser, and gets the window of their role', async ({ page, hub }) => {
  const studio = new StudioPage(page);
  const screen = { page, resize: (width: number, height: number) => page.setViewportSize({ width, height }) };
  const refusals: string[] = [];
  page.on('response', async (response) => {
    if ((await response.text().catch(() => '')).includes('"code":"forbidden"')) refusals.push(response.url());
  });
  async function signIn(name: string, password = PASSWORD): Promise<void> {
    await page.getByLabel('User name').fill(name);
    await page.getByLabel('Password').fill(password);
    await studio.button('Sign in').click();
  }
  async function switchTo(name: string): Promise<void> {
    await page.getByTitle('Account').click();
    await page.getByText('Sign out').click();
    await signIn(name);
    await expect(page.getByTitle('Account')).toContainText(name);
  }
  for (const user of [
    { name: 'desk', role: 'engineer' },
    { name: 'reader', role: 'engineer', sources: { '*': 'read', 'Solved incidents': 'none' } },
    { name: 'cycles', role: 'key-user', customer: 'Example Cycles' },
    { name: 'clerk', role: 'end-user', customer: 'Example Cycles' },
  ] as const)
    await hub.call('users.add', { user, password: PASSWORD });

  await page.goto(hub.url);
  await signIn('lead', 'not the password');
  await expect(page.getByRole('alert')).toContainText('is wrong');
  await inspect(screen, 'sign-in');
  await signIn('lead');
  await studio.openSample();
  await studio.button('Settings').click();
  await studio.tab('Audit log').click();
  await expect(page.getByRole('row', { name: /Login failed/ })).toContainText('lead');

  await switchTo('desk');
  await studio.openIncident('Sales order');
  await studio.chooseFromMenu('Rate', 'Helpful');
  await inspect(screen, 'hub-engineer');
  await studio.tab('Root cause').click();
  await page.getByLabel('Internal note').fill('Seen before.');
  // A new password ends the session, and the note is not lost over it.
  await hub.call('users.change', { user: { name: 'desk', role: 'engineer' }, password: PASSWORD });
  await studio.button('Add note').click();
  await signIn('desk');
  await expect(studio.dialog).toHaveCount(0);
  await studio.button('Add note').click();
  await expect(page.getByRole('list', { name: 'Activity' })).toContainText('desk (Support engineer)');
  for (const name of ['Knowledge', 'Sources', 'Settings']) await studio.button(name).click();
  await expect(page.getByRole('tab')).toHaveText(['Definitions', 'Verdicts', 'CIM classes']);

  await switchTo('reader');
  await expect(studio.results.first()).toBeVisible();
  await expect(studio.button('Incidents')).toHaveCount(0);

  await switchTo('cycles');
  await studio.openIncident('Delivery notes');
  await expect(studio.button('Forward to the vendor')).toBeVisible();
  await studio.button('Knowledge').click();
  await expect(studio.results.first()).toBeVisible();

  await switchTo('clerk');
  await expect(studio.button('Continue')).toBeVisible();
  await studio.chooseFromMenu(/^clerk/, 'Change password…');
  await page.getByLabel('Present password').fill(PASSWORD);
  await page.getByLabel('New password').fill('another long password');
  await studio.confirm('Change');
  // Nothing was offered that the hub then refused.
  expect(refusals).toEqual([]);
});
