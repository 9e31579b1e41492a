import { expect, test } from 'vitest';
import { commandLine } from '../testing/command-line.ts';
import { temporaryStudio, writeFiles } from '../testing/fixtures.ts';

const ALWAYS = '2024-05-01 10:00:00 ERROR Could not reach the licence server\n';
const FILES = { 'app.log': `${ALWAYS}2024-05-01 10:00:05 ERROR Invoice export failed\n`, 'healthy/app.log': ALWAYS };

test('`analyze --save` keeps the ticket’s words, and marks the files of a healthy run', async () => {
  const [failing = '', healthy = ''] = writeFiles(FILES);
  const { run, workspace } = commandLine();
  const { stdout } = run('analyze', failing, '--save', '--description', 'No invoices', '--baseline', healthy);
  expect(stdout).toMatch(/findings?\n(Nothing stands out\.\n)? {2}error +1× {2}Invoice export failed/);
  const saved = await temporaryStudio(workspace).call('incidents.get', { incidentId: 'INC-1001' });
  expect(saved).toMatchObject({ subject: 'app.log', description: 'No invoices' });
  expect(saved.attachments.filter(({ isBaseline }) => isBaseline).map(({ bytes }) => bytes)).toEqual([ALWAYS.length]);
});

test('`analyze` says so when the healthy run shows all that the other does', () => {
  const [failing = '', healthy = ''] = writeFiles({ 'app.log': ALWAYS, 'healthy.log': ALWAYS });
  expect(commandLine().run('analyze', failing, '--baseline', healthy).stdout).toMatch('Nothing stands out.');
});
