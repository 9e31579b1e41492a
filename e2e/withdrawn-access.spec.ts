import { expect } from '@playwright/test';
import { PASSWORD } from './desktop-app.ts';
import { inspect } from './inspect.ts';
import { test } from './running-hub.ts';

test.describe.configure({ timeout: 180_000 });

test('the window warns of a mistyped right, and says why a disabled user’s copy was emptied', async ({ app, hub }) => {
  const { studio, page } = app;
  const user = { name: 'laptop', role: 'engineer' } as const;
  await hub.call('users.add', { user, password: PASSWORD });
  await hub.call('authoring.start', { type: 'article' });
  await app.resize(1280, 720);
  await studio.button('Sources').click();
  await studio.chooseFromMenu('Add a remote source', 'A hub…');
  await hub.fillJoinDialog(app, 'laptop');
  await studio.confirm('Join');
  const state = page.getByTitle('Hub', { exact: true });
  await state.click();
  await expect(studio.dialog).toContainText(/Documents in the copy\s*1/, { timeout: 60_000 });

  await hub.call('users.change', { user: { ...user, isDisabled: true } });
  await studio.button('Sync now').click();
  await expect(state).toHaveText('Signed out · Copy emptied');
  await expect(studio.dialog).toContainText('Emptied the offline copy, as the hub no longer accepts your login');
  await inspect(app, 'hub-emptied');
  await page.keyboard.press('Escape');

  app.run('user', 'add', 'guest', '--no-password', '--right', 'Tikets=none');
  await studio.button('Settings').click();
  await studio.tab('Users').click();
  await expect(page.getByText('There is no source "Tikets"')).toBeVisible();
  await inspect(app, 'users-unknown-right');
});
