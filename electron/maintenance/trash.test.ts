import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { commandLine } from '../testing/command-line.ts';
import { idsOf, incidentWith, inTickets, studioWith } from '../testing/fixtures.ts';
import { filesIn } from '../testing/workspaces.ts';

const SHARED = { 'same.log': 'ERROR Everyone has this\n' };

/** All that is Acme's alone says "falcon". */
async function twoCustomers() {
  const studio = await studioWith(
    [
      { id: 'A', title: 'Printer falcon', attributes: { Customer: 'acme' } },
      { id: 'B', title: 'Printer of both', attributes: { Customer: ['Acme', 'Globex'] } },
      { id: 'C', title: 'Printer of nobody' },
    ],
    'kind: customer\nname: Acme\ncontract: { Level: falcon }',
  );
  const incidentId = await incidentWith(
    studio,
    { requester: 'Acme', subject: 'Printer falcon', reported: '2024-05-01T00:00:00Z' },
    { ...SHARED, 'a.log': 'ERROR falcon\n' },
  );
  await incidentWith(studio, { requester: 'Globex' }, SHARED);
  await studio.call('ratings.vote', { document: inTickets('C'), code: 'helpful', incidentId });
  await studio.call('incidents.close', { incidentId });
  await studio.call('users.add', { user: { name: 'falcon', role: 'key-user', customer: 'Acme' } });
  const holders = (word: string) =>
    filesIn(studio.workspace).filter((path) => !path.endsWith('-shm') && readFileSync(path).includes(word));
  return { studio, incidentId, holders };
}

test('a deleted incident leaves the search at once, and the disk when the trash is emptied', async () => {
  const { studio, incidentId, holders } = await twoCustomers();
  const later = await incidentWith(studio, { requester: 'Acme', reported: '2024-05-02T00:00:00Z' }, SHARED);
  await studio.call('incidents.update', { incidentId, fields: { subject: 'Printer osprey' } });
  await studio.call('incidents.model', { incidentId: later });
  await studio.call('incidents.delete', { incidentId });
  expect(await idsOf(studio, { text: 'osprey' })).toEqual([]);
  expect(holders('ERROR falcon')).not.toEqual([]);
  await studio.call('erase.trash', {});
  expect([...holders('osprey'), ...holders('ERROR falcon')]).toEqual([]);
  expect(await studio.call('workspace.check', {})).toMatchObject({ attachments: 1, problems: [], notices: [] });
});

test('deleting a customer leaves no word of theirs but in the audit log, and all of the others’', async () => {
  const { studio, holders } = await twoCustomers();
  const { run } = commandLine(studio.workspace);
  expect(run('delete', 'customer', 'acme')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(
      'would delete 1 incident with the attachments, 1 imported document, 1 user, 1 customer record.',
    ),
  });
  expect(run('delete', 'customer', 'acme', '--yes').status).toBe(0);
  expect(
    holders('Printer falcon').concat(holders('ERROR falcon'), holders('\nfalcon\n'), holders('Level: falcon')),
  ).toEqual([]);
  expect(await studio.call('users.list', {})).toEqual([]);
  const { hits } = await studio.call('search.run', { sort: { by: 'title' } });
  expect(hits.map(({ id, rating }) => [id, rating.positive])).toEqual([
    ['B', 0],
    ['C', 1],
  ]);
  expect(run('check').stdout).toMatch('All is well: the database, the index of 2 documents, and 1 attachment.');
  expect(run('delete', 'customer', 'Initech', '--yes').stderr).toMatch('holds nothing of');
  expect(run('delete', 'incident', 'INC-1002').status).toBe(0);
  expect(holders('Everyone has this')).toEqual([]);
});
