import { dirname } from 'node:path';
import { expect } from '@playwright/test';
import { type DesktopApp, test } from './desktop-app.ts';
import { inspect } from './inspect.ts';

// All of these are made up.
const BUILD_LOG = `$ npm ci
added 212 packages in 4s
$ make ledger
cc -Wall -Werror=format -c src/errors.c -o errors.o
cc -Wall -Werror=format -c src/ledger.c -o ledger.o
src/ledger.c:14:10: fatal error: zstd.h: No such file or directory
compilation terminated.
make: *** [Makefile:8: ledger.o] Error 1
The command "make ledger" exited with 2.
`;

const CLUSTER = {
  'get-pods.txt': `NAME                       READY   STATUS             RESTARTS   AGE
billing-6d4cf56db6-x7k2p   0/1     ImagePullBackOff   0          12m
web-7f9c8b5d44-q8m4z       1/1     Running            0          3h
`,
  'get-deployments.txt': `NAME      READY   UP-TO-DATE   AVAILABLE   AGE
billing   0/1     1            0           3h
web       1/1     1            1           3h
`,
  'get-endpoints.txt': `NAME      ENDPOINTS        AGE
billing   <none>           3h
web       10.1.0.12:8080   3h
`,
  'get-events.txt': `LAST SEEN   TYPE      REASON   OBJECT                         MESSAGE
2m          Warning   Failed   pod/billing-6d4cf56db6-x7k2p   Failed to pull image "registry.example/billing:9.9": manifest unknown
`,
  'web.log': `2026-03-11T06:00:00Z ERROR Could not load the optional theme
2026-03-11T06:00:01Z INFO Listening on port 8080
2026-03-11T09:00:00Z ERROR Request to billing:9000 failed: connection refused
`,
};

const LEDGER_ERROR = `2026-03-11 09:30:00 ERROR [main] com.example.Ledger - Cannot post the entry
java.nio.file.AccessDeniedException: /var/ledger/journal
\tat com.example.Journal.append(Journal.java:42)
\tat com.example.Ledger.post(Ledger.java:17)
`;
const SERVICE_LOG = `2026-03-11 06:00:00 WARN [sync] com.example.Mirror - The mirror lags behind\n${LEDGER_ERROR}`;

const ARTICLES = [
  ['A header file is missing', 'The compiler stops with "zstd.h: No such file or directory". Install the headers.'],
  ['A pod cannot pull its image', 'ImagePullBackOff, failed to pull image: manifest unknown. Correct the tag.'],
  ['The journal is not writable', 'AccessDeniedException on the journal. Give the service its folder back.'],
  ['A mirror that lags', 'The mirror lags behind while it is rebuilt. Wait.'],
  ['The optional theme is absent', 'Could not load the optional theme. This is harmless.'],
];

async function importArticles(app: DesktopApp): Promise<void> {
  const lines = ARTICLES.map(([title, body], index) => JSON.stringify({ id: `K-${index}`, title, body }));
  app.run('import', app.write('Articles.jsonl', lines.join('\n')));
  await app.page.reload();
  await app.page.getByRole('navigation').waitFor();
}

async function dropAsNewIncident(app: DesktopApp, path: string): Promise<void> {
  const count = await app.studio.queue.count();
  await app.chooseFromMenu('new-incident');
  await expect(app.studio.heading).toHaveText('Untitled incident');
  await expect(app.studio.queue).toHaveCount(count + 1);
  await app.studio.tab('Solution').click();
  await app.studio.drop(path);
}

test('a build log and a cluster’s folder each open on their cause, with its solution', async ({ app }) => {
  const { studio } = app;
  const headline = studio.causeCard.getByRole('heading');
  await importArticles(app);

  await dropAsNewIncident(app, app.write('build.log', BUILD_LOG));
  await expect(headline).toContainText('zstd.h: No such file or directory');
  await expect(studio.heading).toContainText('zstd.h');
  await expect(studio.results.first()).toContainText('A header file is missing');
  await inspect(app, 'cause-of-a-build');
  await studio.button('build.log:6').click();
  await expect(studio.region('Lines').locator('[aria-current]')).toContainText('fatal error');
  await app.page.keyboard.press('Escape');

  const [file = ''] = Object.entries(CLUSTER).map(([name, text]) => app.write(`cluster/${name}`, text));
  await dropAsNewIncident(app, dirname(file));
  await expect(headline).toContainText(/billing.*(pull|image)/i);
  await expect(studio.causeCard).toContainText('manifest unknown');
  await expect(studio.results.first()).toContainText('A pod cannot pull its image');

  const problem = studio.findings.first();
  await expect(problem).toHaveAttribute('aria-expanded', 'false');
  await problem.click();
  await app.page.keyboard.press('ArrowRight');
  await expect(studio.findings.nth(1)).toHaveAttribute('aria-level', '2');
  await inspect(app, 'cause-in-a-cluster');
  await app.page.keyboard.press('ArrowDown');
  await app.page.keyboard.press('ArrowLeft');
  await expect(problem).toHaveAttribute('aria-expanded', 'false');
});

test('verdicts reorder the findings, move the search, and are undone', async ({ app }) => {
  const { studio, page } = app;
  const card = studio.causeCard;
  const mirror = studio.findings.filter({ hasText: 'The mirror lags' });
  await importArticles(app);
  await dropAsNewIncident(app, app.write('service.log', SERVICE_LOG));
  await expect(studio.results.first()).toContainText('The journal is not writable');

  await studio.findings.first().click();
  await studio.tab('Inspector').click();
  await expect(page.getByRole('list', { name: 'Stack frames' })).toContainText('Journal.java:42');
  await inspect(app, 'stack-frames');
  await studio.tab(/^Findings/).click();

  await studio.button('Search for this').click();
  await expect(studio.freeText).toHaveValue(/journal/);
  await studio.button('Not the cause').click();
  await expect(card).toContainText('Nothing stands out');
  await expect(studio.freeText).toHaveValue('');
  await expect(studio.results.first()).toContainText('A mirror that lags');
  await inspect(app, 'nothing-stands-out');
  await studio.button('Undo').click();
  await expect(card).toContainText('/var/ledger/journal');

  await mirror.click();
  await page.keyboard.press('c');
  await expect(card).toContainText(/Confirmed cause.*The mirror lags/);
  await expect(studio.results.first()).toContainText('A mirror that lags');
  await studio.button('Undo confirmation').click();
  await studio.button('Confirm').click();
  await expect(card).toContainText(/Confirmed cause.*journal/);
  await mirror.getByRole('button', { name: 'Finding actions' }).click();
  await page.getByRole('menuitem', { name: 'Noise for good' }).click();
  await expect(mirror.getByRole('img', { name: 'Noise' })).toBeVisible();
  await inspect(app, 'confirmed-cause');
  await studio.tab('Root cause').click();
  await expect(page.getByRole('textbox', { name: 'Cause', exact: true })).toHaveValue(/journal/);

  await dropAsNewIncident(app, app.write('later.log', SERVICE_LOG));
  await expect(card).toContainText('Was the confirmed cause of another incident');
  await expect(mirror.getByRole('img', { name: 'Noise' })).toBeVisible();

  await studio.button('Settings').click();
  await studio.tab('Verdicts').click();
  const rows = page.getByRole('table', { name: 'Verdicts' }).getByRole('row').filter({ hasText: 'INC-1001' });
  await expect(rows).toHaveText([/mirror.*noise for good/, /journal.*Confirmed/]);
  await inspect(app, 'verdicts');
  await rows.first().getByRole('button', { name: 'Undo' }).click();
  await expect(rows).toHaveCount(1);
  await studio.queue.first().click();
  await expect(mirror.getByRole('img', { name: 'Warning' })).toBeVisible();
});

test('what a healthy run also has sinks, and stays so when the incident is analysed again', async ({ app }) => {
  const { studio } = app;
  await dropAsNewIncident(app, app.write('service.log', SERVICE_LOG));
  await expect(studio.findings).toHaveText([/journal/, /mirror/]);
  await app.answerDialogsWith(app.write('healthy.log', LEDGER_ERROR));
  await studio.chooseFromMenu('Attach', 'Files of a healthy run…');
  await expect(studio.findings).toHaveText([/mirror/, /journal/]);

  await studio.tab('Details').click();
  await studio.button('Analyse again').click();
  await expect(app.page.getByText('Analysed 2 attachments again.')).toBeVisible();
  await expect(studio.region('Attachments').getByRole('row', { name: 'healthy.log' })).toContainText('Baseline');
  await inspect(app, 'baseline');
  await studio.chooseFromMenu('Actions for healthy.log', 'Not a baseline');
  await studio.tab('Solution').click();
  await expect(studio.findings.first()).toContainText('journal');
});

test('a failure in the description is the cause of an incident without files', async ({ app }) => {
  await app.chooseFromMenu('new-incident');
  await app.page.getByLabel('Description').fill(`The nightly job prints:\n${LEDGER_ERROR}`);
  await app.studio.tab('Solution').click();
  await expect(app.studio.causeCard.getByRole('heading')).toContainText('/var/ledger/journal');
  await expect(app.studio.queue).toHaveText([/journal/]);
});
