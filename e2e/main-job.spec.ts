import { join } from 'node:path';
import { expect } from '@playwright/test';
import { type DesktopApp, SAMPLE, test } from './desktop-app.ts';
import { NEEDS_OUTSIDE_DATA, outside } from './outside-data.ts';

interface Journey {
  log: string;
  failingNodes: string[];
  cause: string;
  source: string;
  narrowing: [attribute: string, value: string];
}

async function solveAndRestart(
  app: DesktopApp,
  { log, failingNodes, cause, source, narrowing }: Journey,
): Promise<void> {
  let { studio } = app;
  await app.chooseFromMenu('new-incident');
  await expect(app.page.getByLabel('Subject')).toHaveValue('');
  await studio.tab('Solution').click();
  await studio.drop(log);

  await expect(studio.causeCard).toContainText(cause);
  for (const label of failingNodes) await expect(studio.graphNode(label)).toHaveAttribute('data-severity', 'error');
  await studio.tab('Tree').click();
  for (const label of failingNodes)
    await expect(studio.treeItem(label).first().getByRole('img', { name: 'Error' })).toBeVisible();

  await expect(studio.freeText).toHaveValue('');
  await expect(studio.results.first()).toContainText(source);
  const before = Number((await studio.tab(/^All /).innerText()).replace(/\D/g, ''));
  const narrowed = await studio.narrowBy(...narrowing);
  expect(narrowed).toBeLessThan(before);

  const title = await studio.region('Preview').getByRole('heading', { level: 2 }).first().innerText();
  await studio.chooseFromMenu('Rate', 'Successfully implemented');
  await studio.button('Add to solutions').click();
  await expect(studio.button('In solutions')).toBeVisible();

  await app.restart();
  ({ studio } = app);
  await expect(studio.causeCard).toContainText(cause);
  await expect(studio.treeItem(failingNodes[0] ?? '').first()).toBeVisible();
  await studio.expectTotal(narrowed);
  await expect(studio.results.first().getByRole('img', { name: /1 for, 0 against/ })).toBeVisible();
  await studio.tab('Details').click();
  await expect(studio.region('Solutions').getByRole('row').filter({ hasText: title })).toContainText(
    'Successfully implemented',
  );
}

test('the main job, on the sample', async ({ app }) => {
  await app.studio.openSample();
  await solveAndRestart(app, {
    log: join(SAMPLE, 'checkout/checkout.log'),
    failingNodes: ['SQLTransientConnectionException', 'OrderController'],
    cause: 'orders-pool - Connection is not available',
    source: '(sample)',
    narrowing: ['Priority', 'High'],
  });
});

test('the main job, on Hadoop’s tickets and a real log', async ({ app }) => {
  test.skip(...NEEDS_OUTSIDE_DATA);
  const { studio, page } = app;
  await app.answerDialogsWith(outside('retrieval/hadoop'));
  await studio.button(/^Import my tickets/).click();
  await studio.button('Choose a folder…').click();
  await studio.importChosen('Hadoop');
  await expect(page.getByRole('dialog')).toContainText('Hadoop: 2,503 added');
  await studio.button('Done').click();
  await solveAndRestart(app, {
    log: outside('files/logs/Hadoop_2k.log'),
    failingNodes: ['NoRouteToHostException', 'RMContainerAllocator'],
    cause: 'No route to host msra-sa-41:9000',
    source: 'Hadoop',
    narrowing: ['Exception type', 'java.io.IOException'],
  });
});

test('two core attributes give 100 hits, and two from the guided tree give 3', async ({ app: { studio } }) => {
  await studio.openSample();
  await expect(studio.criterion('Error message on screen').getByRole('checkbox')).toBeChecked();
  await expect(studio.criterion('Work center').getByRole('checkbox')).toBeChecked();
  await studio.expectTotal(100);
  const agent = 'Maintain Accounting Document from Sales';
  await expect((await studio.guideValue('Agent', agent)).getByRole('img', { name: 'in this incident' })).toBeVisible();
  await studio.narrowBy('Agent', agent);
  expect(await studio.narrowBy('Error message', 'SAL01:005 &1: &2 was not maintained')).toBe(3);
  await studio.tab('Articles (sample) 1').click();
  await expect(studio.results).toHaveCount(1);
  await studio.button('Reset').click();
  await studio.expectTotal(100);
});
