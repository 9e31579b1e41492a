import { expect } from '@playwright/test';
import { test } from './desktop-app.ts';
import { visit } from './inspect.ts';

test.describe.configure({ timeout: 300_000 });

test('the engineer’s screens of an incident', async ({ app }) => {
  const { studio, page } = app;
  await app.resize(1280, 720);
  await visit(app, {
    welcome: async () => {},
    solution: () => studio.openSample().then(() => studio.button('Add to solutions').click()),
    history: () => studio.button('Earlier searches').click(),
    proposal: () => studio.chooseFromMenu('Write or improve', 'Propose other attributes…'),
    viewer: () => studio.findings.first().dblclick(),
    context: () => studio.tab('Context').click(),
    tree: () => studio.tab('Tree').click(),
    timeline: () => studio.openIncident('Checkout fails').then(() => studio.tab('Timeline').click()),
    details: () => studio.openIncident('Sales order').then(() => studio.tab('Details').click()),
    customer: () => studio.tab('Customer').click(),
    evidence: () =>
      studio
        .tab('Root cause')
        .click()
        .then(() => studio.button('Tie to findings and nodes').click()),
    async cause() {
      await studio.button('Tie to findings and nodes').click();
      await studio.dialog.getByRole('checkbox').first().check();
      await studio.confirm('Save');
      await page.getByLabel('Internal note').fill('The upload template lacks the valuation columns.');
      await studio.button('Add note').click();
    },
    reply: () => studio.button('Reply').click(),
    solve: () => studio.button('Solve').click(),
    compare: () => studio.chooseFromMenu('Incident actions', 'Compare with…'),
    async 'sample-export-review'() {
      await studio.chooseFromMenu('Incident actions', 'Export a redacted bundle…');
      await studio.region('Replaced').waitFor();
    },
    async 'sample-confirmed-cause'() {
      await studio.tab('Context').click();
      await studio.causeCard.getByRole('button', { name: 'Confirm' }).click();
      await expect(studio.causeCard).toContainText('Confirmed cause');
    },
    'finding-actions': () => studio.button('Finding actions').first().click(),
    palette: () => app.chooseFromMenu('palette').then(() => studio.dialog.waitFor()),
  });
});

test('the screens for knowledge, sources and settings', async ({ app }) => {
  const { studio, page } = app;
  await app.resize(1280, 720);
  await studio.openSample();
  await studio.chooseFromMenu('Rate', 'Helpful');
  await studio.button('Add to solutions').click();
  await visit(app, {
    knowledge: () =>
      studio
        .button('Knowledge')
        .click()
        .then(() => studio.chooseFromMenu('Rate', 'Contains errors')),
    pack: () => studio.chooseFromMenu('Hand over', 'Save a knowledge pack…'),
    overview: () => studio.tab('Overview').click(),
    editor: () =>
      studio
        .button(/^Write a case on/)
        .first()
        .click()
        .then(() => page.getByLabel('Title').fill('A title for Example Cycles')),
    revisions: () => studio.tab(/^Revisions/).click(),
    submit: () =>
      studio
        .button('Submit for review')
        .click()
        .then(() => page.getByRole('radio', { name: 'Released' }).check()),
    async written() {
      await studio.button('Submit for review').click();
      await studio.confirm('Submit');
      await studio.button('All documents').click();
    },
    reviews: () => studio.tab(/^Review queue/).click(),
    sources: () => studio.button('Sources').click(),
    evaluation: () =>
      studio
        .button(/^Measure the ranking/)
        .click()
        .then(() => studio.dialog.waitFor()),
    import: () =>
      studio
        .drop(app.write('export.csv', 'Key,Summary\nA-1,Toner is empty\n'))
        .then(() => studio.region('Import preview').getByText('Toner is empty').first().waitFor()),
    settings: () => studio.button('Settings').click(),
    definition: () =>
      studio
        .button('Example Cycles')
        .click()
        .then(() => studio.dialog.waitFor()),
    role: () => page.getByTitle('Switch role').click(),
  });
});

test('the customer’s screens', async ({ app }) => {
  const { studio } = app;
  await app.resize(1280, 720);
  await studio.openSample();
  await studio.results.filter({ hasText: 'Sales order release stops' }).click();
  await studio.button('Add to solutions').click();
  await expect(studio.button('In solutions')).toBeVisible();
  await studio.button('Reply').click();
  await studio.confirm('Propose to the key user');
  await visit(app, {
    'key-user-welcome': () => studio.switchRole('Key user'),
    'key-user': () => studio.openIncident('Delivery notes').then(() => studio.button('Add to solutions').click()),
    forward: () => studio.button('Forward to the vendor').click(),
    proposed: () => studio.openIncident('Sales order'),
    'key-user-knowledge': () => studio.button('Knowledge').click(),
    'wizard-start': () => studio.switchRole('End user'),
    'wizard-question': () => studio.button('Continue').click(),
    'wizard-document': () =>
      studio
        .button('Printing')
        .click()
        .then(() => studio.button(/^Print a delivery note/).click()),
    'wizard-offers': () =>
      studio
        .button('It did not help')
        .click()
        .then(() => studio.button('Report the problem').waitFor()),
    'wizard-report': () =>
      studio
        .button('Report the problem')
        .click()
        .then(() => app.page.getByLabel('In one line').fill('Nothing prints')),
    'wizard-end': () =>
      studio
        .button('Create the incident')
        .click()
        .then(() => studio.button('Start again').waitFor()),
  });
});
