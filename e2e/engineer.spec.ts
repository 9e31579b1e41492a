import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { test } from './desktop-app.ts';
import { inspect } from './inspect.ts';

test('the queue filters, sorts and points out the same fault', async ({ app: { studio, page } }) => {
  await studio.openSample();
  await expect(studio.queue).toHaveCount(5);
  await studio.chooseFromMenu('Sort the queue', 'By priority');
  await expect(studio.queue.first()).toContainText('Checkout fails');
  await studio.chooseFromMenu('Filter by priority', 'Medium');
  await page.getByLabel('Filter the queue').fill('cycles');
  await expect(studio.queue).toHaveText([/Second label server.*Looks like INC-1004/]);
  await studio.queue.click();
  await studio.button('Looks like INC-1004').click();
  await page.getByRole('menuitem', { name: /The same likeliest cause/ }).click();
  await expect(studio.heading).toHaveText('No shipping labels since this morning');
  await studio.chooseFromMenu(/^Open \d/, 'With key user');
  await expect(studio.queue).toHaveText([/Delivery notes/]);
});

test('a new incident goes by its likeliest cause, and the rows below it keep their heights', async ({ app }) => {
  const { studio } = app;
  await studio.openSample();
  await expect(studio.queue.last()).toContainText('Looks like');
  await studio.button('New incident').click();
  await expect(studio.heading).toHaveText('Untitled incident');
  await studio.drop(app.write('app.log', '2024-05-01 09:30:00 ERROR The spooler hangs\n'));
  await expect(studio.heading).toHaveText('The spooler hangs');
  await expect(studio.queue.first()).toContainText('The spooler hangs');
  const gaps = () =>
    studio.queue.evaluateAll((rows) =>
      rows
        .map((row) => row.getBoundingClientRect())
        .map(({ top }, index, all) => Math.abs(top - (all[index - 1]?.bottom ?? top))),
    );
  await expect.poll(async () => Math.max(...(await gaps()))).toBeLessThan(1.5);
  await inspect(app, 'stand-in');
  await app.page.getByLabel('Subject').fill('Nothing prints');
  await app.page.getByLabel('Filter the queue').fill('nothing prints');
  await expect(studio.queue.first()).toHaveText(/^Nothing prints/);
});

test('an engineer finds the cause, replies without anything internal, and closes', async ({ app }) => {
  const { studio, page } = app;
  await studio.openSample();
  await studio.tab('Customer').click();
  await expect(studio.region('Contract')).toContainText('Premium');
  await expect(studio.region('Systems')).toContainText('ERP-SALES 2026.1');
  await expect(studio.region('Recent incidents')).toContainText('Second label server');

  await studio.tab('Root cause').click();
  await page.getByLabel('Cause', { exact: true }).fill('The zeppelin upload skipped the valuation view.');
  await studio.button('Tie to findings and nodes').click();
  await studio.dialog.getByRole('checkbox').first().check();
  await studio.confirm('Save');
  await page.getByLabel('Internal note').fill('Their upload tool is a mess.');
  await studio.button('Add note').click();
  await expect(page.getByRole('list', { name: 'Activity' }).getByRole('listitem').first()).toContainText('a mess');
  await page.getByRole('list', { name: 'Evidence' }).getByRole('button').first().click();
  await expect(studio.findings.first()).toHaveAttribute('aria-selected', 'true');

  await studio.tab('Solution').click();
  for (const title of ['Sales order release stops', 'after a material upload']) {
    await studio.results.filter({ hasText: title }).click();
    await studio.button('Add to solutions').click();
    await expect(studio.button('In solutions')).toBeVisible();
  }
  await studio.button('Reply').click();
  await expect(studio.dialog).toContainText('Left out, as this customer may not see them: SAL01:005 at release');
  const saved = join(app.folder, 'reply.html');
  await app.answerDialogsWith(saved);
  await studio.button('Save as HTML…').click();
  await expect(studio.dialog.getByRole('status')).toHaveText('Saved.');
  expect(readFileSync(saved, 'utf8')).toContain('<p>Open the material, go to Valuation');
  expect(readFileSync(saved, 'utf8')).not.toMatch(/zeppelin|mess|upload/);
  await studio.button('Copy').click();
  await expect
    .poll(() => app.electron.evaluate(({ clipboard }) => clipboard.readText()))
    .toContain('## Sales order release stops');
  await page.getByLabel('Reply, in Markdown').fill('Example Outfitters had this too.');
  await expect(studio.dialog).toContainText('has a customer’s name: Example Outfitters');
  await expect(studio.button('Propose to the key user')).toBeDisabled();
  await studio.button('Draft anew').click();
  await studio.confirm('Propose to the key user');

  await studio.button('Solve').click();
  await expect(studio.dialog.getByRole('checkbox', { name: 'Work center Sales Orders' })).toBeChecked();
  await studio.dialog.getByRole('checkbox', { name: 'Business object Material' }).check();
  await studio.confirm('Mark as solved');
  await studio.button('Knowledge').click();
  await studio.freeText.fill('zeppelin');
  await expect(studio.results).toHaveText([/Sales order cannot be released.*Solved incidents/]);
  await expect(studio.region('Preview')).toContainText(/Business object[^:]*Material/);
});

test('the graph is one stop for the Tab key, and the arrow keys move through it', async ({ app: { studio, page } }) => {
  await studio.openSample();
  const graph = studio.region('Incident graph');
  const focused = graph.locator('.node-card:focus');
  await page.getByLabel('Find a node').press('Tab');
  const first = await focused.innerText();
  await page.keyboard.press('ArrowLeft');
  await expect(focused).toHaveAttribute('aria-pressed', 'true');
  expect(await focused.innerText()).not.toBe(first);
  await expect(graph.locator('.node-card[tabindex="0"]')).toHaveCount(1);
});

test('evidence stays with its finding when a new attachment changes their order', async ({ app }) => {
  const { studio, page } = app;
  await app.chooseFromMenu('new-incident');
  await studio.tab('Context').click();
  await studio.drop(app.write('first.log', '2026-03-11 09:00:00 WARN The disk is nearly full\n'));
  await expect(studio.findings).toHaveCount(1);
  await studio.tab('Root cause').click();
  await studio.button('Tie to findings and nodes').click();
  await studio.dialog.getByRole('checkbox', { name: 'The disk is nearly full' }).check();
  await studio.confirm('Save');

  await studio.tab('Context').click();
  await studio.drop(app.write('second.log', '2026-03-11 09:00:00 ERROR The queue is stopped\n'));
  await expect(studio.findings).toHaveText([/queue is stopped/, /disk is nearly full/]);
  await studio.tab('Root cause').click();
  await page.getByRole('list', { name: 'Evidence' }).getByRole('button').first().click();
  await expect(studio.findings.filter({ hasText: 'disk is nearly full' })).toHaveAttribute('aria-selected', 'true');
});
