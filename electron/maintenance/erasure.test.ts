import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { expect, onTestFinished, test, vi } from 'vitest';
import { SOLVED_INCIDENTS } from '#shared/documents.ts';
import { writeSetting } from '../store/settings.ts';
import { commandLine } from '../testing/command-line.ts';
import {
  importFiles,
  incidentWith,
  inTickets,
  jsonLines,
  PROJECT,
  studioWith,
  temporaryFolder,
  temporaryStudio,
  writeFiles,
} from '../testing/fixtures.ts';
import { startHub, USERS } from '../testing/hub.ts';
import { filesIn, findPlantedWords, tamper } from '../testing/workspaces.ts';

function useOwnTemporaryFolder(): string {
  const folder = temporaryFolder();
  for (const name of ['TMPDIR', 'TEMP']) vi.stubEnv(name, folder);
  onTestFinished(() => void vi.unstubAllEnvs());
  return folder;
}

const CUSTOMER = 'Zqxcustomer';
const TRACE = `2024-05-01 10:00:00 ERROR Booking failed for zqxmessage
com.example.ZqxclassException: no room
\tat com.example.Zqxframe.book(Zqxframe.java:1)
`;

test('a deleted customer leaves no planted word in the workspace, however it came in', async () => {
  const studio = await studioWith(
    [
      { id: 'zqxid', title: 'Printer zqxtitle', resolution: 'Do zqxfix', attributes: { Customer: CUSTOMER } },
      { id: 'general', title: 'Printer of nobody' },
    ],
    `kind: customer\nname: ${CUSTOMER}\ncontract: { Level: zqxcontract }`,
  );
  const old = jsonLines([{ id: 'old', title: 'zqxtrashed', attributes: { Customer: CUSTOMER } }]);
  await importFiles(studio, { 'old.jsonl': old }, { source: 'Old' });
  await studio.call('sources.delete', { name: 'Old' });
  const general = inTickets('general');
  const theirs = inTickets('zqxid');

  const fields = { requester: CUSTOMER, subject: 'zqxsubject', description: 'zqxdescription', fix: 'zqxremedy' };
  const incidentId = await incidentWith(studio, fields, { 'zqxfile.log': TRACE });
  const [{ signature = '' } = {}] = (await studio.call('incidents.model', { incidentId })).findings;
  await studio.call('verdicts.give', { incidentId, signature, verdict: 'noise', scope: 'always' });
  await studio.call('incidents.addNote', { incidentId, text: 'zqxnote' });
  await studio.call('ratings.vote', { document: general, code: 'helpful', incidentId });
  await studio.call('incidents.close', { incidentId });
  const solved = { source: SOLVED_INCIDENTS, id: incidentId };

  const keyUser = { role: 'key-user', customer: CUSTOMER } as const;
  await studio.call('preferences.set', { key: 'viewer', value: JSON.stringify(keyUser) });
  await studio.call('preferences.set', { key: `navigation key-user ${CUSTOMER}`, value: '{}' });
  await studio.call('ratings.vote', { document: theirs, code: 'helpful', text: 'zqxengineer' });
  await studio.call('ratings.vote', { document: general, code: 'helpful', text: `printer at ${CUSTOMER}` });
  await studio.call('knowledge.propose', { document: theirs, add: [{ name: 'Host', value: 'zqxhost' }], remove: [] });

  const others = await incidentWith(studio, { requester: 'Globex', subject: 'Printer' }, { 'a.log': 'ERROR Kept\n' });
  await studio.call('incidents.setSolution', { incidentId: others, document: solved, kept: true });
  await studio.call('incidents.close', { incidentId: others });
  const misfiled = await incidentWith(studio, { requester: CUSTOMER }, { 'b.log': 'ERROR Kept too\n' });
  await studio.call('incidents.update', { incidentId: misfiled, fields: { requester: 'Globex' } });
  await studio.call('incidents.delete', { incidentId: misfiled });

  const { id } = await studio.call('authoring.start', { type: 'article', origins: [solved, theirs] });
  const content = { title: 'Printer jams', text: '## Fix\nOpen the lid.', attributes: [] };
  await studio.call('authoring.save', { id, content });
  await studio.call('authoring.submit', { id, status: 'released' });
  await studio.call('authoring.approve', { id });
  const article = { source: 'Team knowledge', id };
  await studio.call('ratings.vote', { ...keyUser, document: article, code: 'helpful', text: 'zqxdesktop' });

  const temporary = useOwnTemporaryFolder();
  const hub = await startHub(studio, [
    USERS.engineer,
    { ...keyUser, name: 'zqxuser' },
    { ...keyUser, name: 'zqxleft' },
  ]);
  for (const name of ['zqxuser', 'zqxleft']) {
    await hub.as(name).call('ratings.vote', { document: article, code: 'helpful', text: 'zqxsearch' });
    await hub.as(name).call('preferences.set', { key: 'pane', value: 'zqxpreference' });
    await hub.as(name).upload('zqxname.log', 'zqxupload');
  }
  await studio.call('users.remove', { name: 'zqxleft' });
  const sent = await hub.as('engineer').upload('sent.log', 'ERROR zqxattached');
  await hub.as('engineer').call('attachments.add', { incidentId, paths: [sent] });
  writeFileSync(join(studio.workspace, 'attachments', 'incoming-1'), 'zqxreleased');
  writeFileSync(join(studio.workspace, 'attachments', 'a'.repeat(64)), 'zqxorphan');
  // The audit log is kept on purpose.
  tamper(studio.workspace, (db) => db.exec('DELETE FROM audit_log'));

  await studio.call('erase.customer', { name: CUSTOMER.toUpperCase() });

  expect(findPlantedWords(studio.workspace, temporary)).toEqual([]);
  expect(await studio.call('workspace.check', {})).toMatchObject({
    attachments: 2,
    problems: [],
    notices: [expect.stringContaining(`Look through ${id}`), expect.stringContaining('interrupted')],
  });
  expect(await studio.call('documents.get', article)).toMatchObject({ resolution: 'Open the lid.' });
  await studio.call('incidents.restore', { incidentId: misfiled });
  expect((await studio.call('incidents.model', { incidentId: misfiled })).classes).not.toEqual([]);
  expect(await hub.as('engineer').call('incidents.list', {})).toHaveLength(2);
});

test('an erasure that was cut short is finished by the next check', async () => {
  const studio = temporaryStudio();
  await incidentWith(studio, { subject: 'zqxsubject '.repeat(50) });
  tamper(studio.workspace, (db) => {
    db.run('DELETE FROM incidents');
    writeSetting(db, 'unfinished erasure', 'yes');
  });
  expect(findPlantedWords(studio.workspace)).not.toEqual([]);
  await studio.call('workspace.check', {});
  expect(findPlantedWords(studio.workspace)).toEqual([]);
});

test('a kill during `analyze --save` leaves no incident, and the next command removes the copies', async () => {
  const workspace = temporaryFolder();
  const log = (index: number) => Buffer.from(`2024-05-01 10:00:00 ERROR zqxkilled ${index}\n`.repeat(20_000));
  const members = Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`${index}.log`, log(index)]));
  const paths = writeFiles({ 'logs.zip': zipSync(members, { level: 1 }) });
  const temporary = useOwnTemporaryFolder();
  const cli = join(PROJECT, 'dist/cli.cjs');
  const child = spawn(process.execPath, [cli, 'analyze', '--save', ...paths, '--workspace', workspace]);
  const hasCopy = () => filesIn(workspace).some((path) => !path.includes('studio.db'));
  await vi.waitUntil(hasCopy, { timeout: 60_000, interval: 5 });
  child.kill('SIGKILL');
  await once(child, 'exit');
  expect(readdirSync(temporary)).not.toEqual([]);

  const { stdout } = commandLine(workspace).run('check');
  expect(stdout).toMatch(/interrupted.*All is well/s);
  expect(hasCopy()).toBe(false);
  expect(readdirSync(temporary)).toEqual([]);
  expect(tamper(workspace, (db) => db.all('SELECT id FROM incidents'))).toEqual([]);
});
