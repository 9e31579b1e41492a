import { expect } from '@playwright/test';
import { certificatesIn } from '../electron/testing/certificates.ts';
import { PASSWORD } from './desktop-app.ts';
import { inspect, visit } from './inspect.ts';
import { test } from './running-hub.ts';

test.describe.configure({ timeout: 180_000 });

test('a studio joins a hub, works while it is away, and both edits of a document are kept', async ({ app, hub }) => {
  const { studio, page } = app;
  await hub.call('sample.load', {});
  await hub.call('users.add', { user: { name: 'laptop', role: 'engineer' }, password: PASSWORD });
  const { id } = await hub.call('authoring.start', { type: 'article' });
  await hub.call('authoring.save', { id, content: { title: 'Stuck lid', text: '## Fix\n\nOpen the lid.' } });

  await app.resize(1280, 720);
  await studio.button('Sources').click();
  await studio.chooseFromMenu('Add a remote source', 'A hub…');
  await hub.fillJoinDialog(app, 'laptop', 'not the password');
  await studio.button('Join').click();
  await expect(studio.dialog.getByRole('alert')).toContainText('The user name or the password is wrong');
  await inspect(app, 'hub-join');
  await hub.fillJoinDialog(app, 'laptop');
  await studio.confirm('Join');
  await expect(page.getByText('An offline copy from the hub').first()).toBeVisible();
  await inspect(app, 'hub-sources');

  await hub.call('authoring.save', { id, content: { text: '## Fix\n\nClose the lid gently.' } });
  await hub.stop();
  await studio.button('Knowledge').click();
  await studio.freeText.fill('delivery note printer');
  await expect(studio.region('Solution search')).toHaveAttribute('aria-busy', 'false');
  await studio.chooseFromMenu('Rate', 'Contains errors');
  await studio.tab(/^Written here/).click();
  await studio.button('Stuck lid').click();
  await page.getByLabel('Text, in Markdown').fill('## Fix\n\nOpen the lid, and wait.');
  const state = page.getByTitle('Hub', { exact: true });
  await expect(state).toHaveText('Offline · 2 waiting');
  await state.click();
  await inspect(app, 'hub-offline');

  await hub.start();
  const flagged = (await hub.call('ratings.reviewQueue', {})).length;
  await studio.button('Sync now').click();
  await expect(state).toHaveText('1 conflict');
  expect(await hub.call('ratings.reviewQueue', {})).toHaveLength(flagged + 1);
  await page.keyboard.press('Escape');
  await expect(page.getByLabel('Text, in Markdown')).toHaveValue(/Close the lid gently/);
  await inspect(app, 'conflict-note');
  await studio.button('Compare and choose…').click();
  await inspect(app, 'conflict');
  await studio.confirm('Take the other edit');
  await expect(state).toHaveText('Up to date');
  expect(await hub.call('authoring.get', { id })).toMatchObject({
    text: expect.stringContaining('and wait'),
    conflicts: [],
  });

  await state.click();
  await studio.button('Leave the hub…').click();
  await studio.confirm('Leave');
  await studio.button('Sources').click();
  await expect(page.getByText('No sources yet')).toBeVisible();
});

test('users, tokens, certificates and the audit log are managed in the window', async ({ app }) => {
  const { studio, page } = app;
  const { issue, revocationList } = certificatesIn(app.folder);
  const root = issue('Example root', undefined, { isAuthority: true });
  await app.resize(1280, 720);
  await studio.openSample();
  await studio.button('Settings').click();
  await studio.tab('Users').click();
  await studio.button('Add a user…').click();
  await studio.dialog.getByLabel('User name').fill('cycles-desk');
  await studio.dialog.getByLabel('Password').fill(PASSWORD);
  await studio.dialog.getByLabel('Role').selectOption('Key user');
  await studio.dialog.getByLabel('Customer').fill('Example Cycles');
  await studio.dialog.getByLabel('Team knowledge').selectOption('No access');
  await inspect(app, 'user');
  await studio.confirm('Save');
  await expect(page.getByRole('row', { name: /cycles-desk/ })).toContainText(
    'Key userExample CyclesTeam knowledge: No access',
  );

  await visit(app, {
    users: async () => {},
    async tokens() {
      await studio.chooseFromMenu('Actions for cycles-desk', 'API tokens…');
      for (const label of ['Old laptop', 'Portal']) {
        await studio.dialog.getByLabel('A new token is for').fill(label);
        await studio.button('Make a token').click();
        await expect(studio.dialog.getByRole('cell', { name: label })).toBeVisible();
      }
      await expect(studio.dialog.getByRole('status')).toContainText('sst_');
      await studio.button('Revoke').first().click();
      await expect(studio.button('Revoke')).toHaveCount(1);
    },
    async certificates() {
      await studio.tab('Certificates').click();
      await app.answerDialogsWith(root.cert);
      await studio.button('Trust a certificate…').click();
      await studio.button('Choose: Certificate').click();
      await studio.dialog.getByLabel('Logs in as').selectOption('cycles-desk');
      await studio.confirm('Trust');
      await app.answerDialogsWith(revocationList(root, [issue('Lost laptop', root)]));
      await studio.button('Add a list…').click();
      await expect(page.getByRole('row', { name: /Example root/ })).toHaveCount(2);
    },
    async audit() {
      await studio.tab('Audit log').click();
      await expect(page.getByRole('row')).toContainText([
        'When',
        'CRL › Add',
        'Trust › Add',
        'Tokens › Revoke',
        'Portal',
        'Old laptop',
        'Users › Add',
      ]);
    },
  });
});

test('an OpenSearch source is added in the window, which says why its cluster cannot be used', async ({ app, hub }) => {
  const { studio, page } = app;
  await app.resize(1280, 720);
  await studio.button('Sources').click();
  await studio.chooseFromMenu('Add a remote source', 'An OpenSearch index…');
  await studio.dialog.getByLabel('Name').fill('Archive');
  await studio.dialog.getByLabel('Index', { exact: true }).fill('archive');
  // The hub is a server that wants a login, as a cluster may.
  await studio.dialog.getByLabel('Addresses of the nodes').fill(`${hub.url}api/v1`);
  await inspect(app, 'opensearch');
  await studio.confirm('Save');
  await expect(page.getByRole('row', { name: /Archive/ })).toContainText('OpenSearch answered 401');
});
