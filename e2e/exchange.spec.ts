import { join } from 'node:path';
import { expect } from '@playwright/test';
import type { DesktopApp } from './desktop-app.ts';
import { PASSWORD } from './desktop-app.ts';
import { inspect } from './inspect.ts';
import { test } from './running-hub.ts';

test.describe.configure({ timeout: 240_000 });

const CUSTOMER = 'Example Cycles';
const RECORD = `kind: customer\nname: ${CUSTOMER}\ncontracts: [{ id: EX-1, until: 2099-12-31 }]`;

const stateAt = ({ studio }: DesktopApp) => studio.region('Conversation').getByRole('heading', { level: 2 });
const allowedAt = ({ page }: DesktopApp) => page.getByRole('group', { name: 'Allowed now' }).getByRole('button');

async function send(
  { studio }: DesktopApp,
  action: string,
  fields: Record<string, string> = {},
  before?: () => Promise<unknown>,
) {
  await studio.button(action).click();
  for (const [label, value] of Object.entries(fields))
    await studio.dialog.getByLabel(label, { exact: true }).fill(value);
  await before?.();
  await studio.confirm('Send');
}

/** `carry` takes what one studio has sent to the other. `look` inspects a screen. */
async function story(
  customer: DesktopApp,
  vendor: DesktopApp,
  carry: (from: DesktopApp, to: DesktopApp) => Promise<void>,
  look: typeof inspect,
) {
  const log = customer.write('spooler.log', '2024-05-01 09:30:00 ERROR Cannot reach 192.0.2.7\n');
  customer.run(
    'exchange',
    'new',
    log,
    '--customer',
    CUSTOMER,
    '--subject',
    'Nothing prints',
    '--description',
    'The queue stands still.',
  );
  await customer.page.reload();
  await customer.studio.button('Incidents').click();
  await customer.studio.openIncident('Nothing prints');
  await send(
    customer,
    'Request service under a contract',
    { Contract: 'EX-1', 'Last name': 'Desk', Phone: '555-0100' },
    async () => {
      await customer.studio.dialog.getByLabel('Redact').check();
      await look(customer, 'exchange-request');
    },
  );
  await expect(stateAt(customer)).toContainText('Service requested');
  await look(customer, 'exchange-waiting');
  await carry(customer, vendor);

  await vendor.studio.openIncident('Nothing prints');
  await expect(vendor.studio.queue).toContainText(['Due in 24 hours']);
  await vendor.studio.tab('Solution').click();
  await expect(vendor.studio.findings).toHaveText([/Cannot reach (?!192)/]);
  await vendor.studio.tab('Conversation').click();
  await expect(vendor.studio.region('Conversation')).toContainText('The contract EX-1 runs until 2099-12-31.');
  await send(vendor, 'Decide on entitlement');
  await send(vendor, 'Accept the problem', { 'Last name': 'Support' });
  await send(vendor, 'Propose a solution', { 'What to do, in Markdown': 'Restart the **spooler**.' }, () =>
    look(vendor, 'exchange-resolution'),
  );
  await carry(vendor, customer);

  await expect(allowedAt(customer)).toHaveText(['Confirm and close', 'Reject the solution', 'Send information']);
  await look(customer, 'exchange-proposed');
  await send(customer, 'Reject the solution', { 'What still goes wrong?': 'It hangs again.' });
  await carry(customer, vendor);
  await expect(stateAt(vendor)).toContainText('With the vendor');
  await look(vendor, 'exchange-rejected');
  await send(vendor, 'Propose a solution', { 'What to do, in Markdown': 'Update the driver.' });
  await carry(vendor, customer);
  await expect(customer.studio.region('Conversation').getByRole('listitem').first()).toContainText(
    'Update the driver.',
  );
  await send(customer, 'Confirm and close');
  await carry(customer, vendor);
  for (const app of [customer, vendor]) await expect(stateAt(app)).toContainText('Closed');
}

test('two studios take an incident from the request through a rejection to its closure, by files', async ({
  app: vendor,
  other: customer,
}) => {
  vendor.run('define', vendor.write('record.yaml', RECORD));
  await customer.launch();
  for (const app of [vendor, customer]) await app.resize(1280, 720);
  await customer.studio.switchRole('Key user', CUSTOMER);
  async function carry(from: DesktopApp, to: DesktopApp): Promise<void> {
    const file = join(from.folder, 'carried.ssexchange');
    for (const app of [from, to]) await app.answerDialogsWith(file);
    await from.studio.button(/^Save the file for/).click();
    await expect(from.studio.button(/^Save the file for/)).toHaveCount(0);
    await to.chooseFromMenu('open-file');
  }
  await story(customer, vendor, carry, inspect);
});

test('and through a hub', async ({ app: vendor, other: customer, hub }) => {
  await hub.call('definitions.put', { text: RECORD });
  await hub.call('users.add', { user: { name: 'desk', role: 'key-user', customer: CUSTOMER }, password: PASSWORD });
  vendor.run('hub', 'join', hub.url, '--user', 'lead');
  customer.run('hub', 'join', hub.url, '--user', 'desk');
  await vendor.page.reload();
  await customer.launch();
  await customer.studio.switchRole('Key user', CUSTOMER);
  async function carry(...apps: DesktopApp[]): Promise<void> {
    for (const { page, studio } of apps) {
      const state = page.getByTitle('Hub', { exact: true });
      await state.click();
      await studio.button('Sync now').click();
      await expect(state).toHaveText('Up to date');
      await page.keyboard.press('Escape');
    }
  }
  await story(customer, vendor, carry, async () => {});
  expect(await hub.call('incidents.list', {})).toMatchObject([{ status: 'solved', exchange: { state: 'Closed' } }]);
});
