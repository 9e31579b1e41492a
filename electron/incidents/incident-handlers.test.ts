import { expect, test } from 'vitest';
import { SOLVED_INCIDENTS } from '#shared/documents.ts';
import { idsOf, incidentWith, inTickets, studioWith, temporaryStudio } from '../testing/fixtures.ts';

const crash = (host: string, order: number) => ({
  'app.log': `2024-05-01 09:30:00 ERROR [main] com.example.Billing - Order ${order} failed on ${host}\njava.lang.IllegalStateException: pool exhausted\n\tat com.example.Pool.take(Pool.java:10)\n`,
});

test('closing keeps the ticked attributes, and the next search finds the incident until it is reopened or deleted', async () => {
  const studio = await studioWith([{ id: 'K-1', title: 'Pools', resolution: 'Raise the pool size.' }]);
  const incidentId = await incidentWith(studio, { subject: 'Checkout hangs', requester: 'Acme' }, crash('web-1', 7));
  const choices = await studio.call('incidents.attributes', { incidentId });
  expect(choices).toContainEqual({ name: 'ExceptionType', value: 'java.lang.IllegalStateException', isKept: true });
  expect(choices).toContainEqual({ name: 'Logger', value: 'com.example.Billing', isKept: false });

  await studio.call('incidents.setSolution', { incidentId, document: inTickets('K-1'), kept: true });
  await studio.call('incidents.close', { incidentId, attributes: [{ name: 'Component', value: 'Checkout' }] });
  expect(await studio.call('documents.get', { source: SOLVED_INCIDENTS, id: incidentId })).toMatchObject({
    status: 'internal',
    attributes: { Component: ['Checkout'], Customer: ['Acme'] },
    resolution: '**Pools** (K-1)\n\nRaise the pool size.',
  });
  const found = (own?: string) => idsOf(studio, { text: 'checkout hangs', incidentId: own });
  expect([await found(), await found(incidentId)]).toEqual([[incidentId], []]);

  await studio.call('incidents.delete', { incidentId });
  expect(await found()).toEqual([]);
  await studio.call('incidents.restore', { incidentId });
  expect(await found()).toEqual([incidentId]);
  await studio.call('incidents.update', { incidentId, fields: { status: 'in-process' } });
  expect(await found()).toEqual([]);
});

test('an incident with no subject goes by its likeliest cause, but not to its customer', async () => {
  const studio = temporaryStudio();
  const incidentId = await incidentWith(studio, { requester: 'Acme' }, crash('web-1', 7));
  const standIn = expect.stringContaining('pool exhausted');
  expect(await studio.call('incidents.list', {})).toMatchObject([{ subject: '', standIn }]);
  const customer = { role: 'key-user', customer: 'Acme' } as const;
  const theirs = [
    await studio.call('customer.incidents', customer),
    await studio.call('customer.incident', { ...customer, incidentId }),
    await studio.call('incidents.draftReply', { incidentId }),
  ];
  expect(JSON.stringify(theirs)).not.toMatch(/exhausted|Untitled/);
  await studio.call('incidents.close', { incidentId });
  expect(await studio.call('documents.get', { source: SOLVED_INCIDENTS, id: incidentId })).toMatchObject({
    title: standIn,
  });
  await studio.call('incidents.update', { incidentId, fields: { subject: 'Checkout hangs' } });
  expect(await studio.call('incidents.get', { incidentId })).not.toHaveProperty('standIn');
});

test('open incidents look alike by their likeliest cause or by their words', async () => {
  const studio = temporaryStudio();
  const first = await incidentWith(studio, { subject: 'Checkout hangs' }, crash('web-1', 7));
  const sameCause = await incidentWith(studio, { subject: 'Cannot pay' }, crash('web-2', 9));
  await incidentWith(studio, { subject: 'Checkout hangs', status: 'solved' }, crash('web-1', 7));
  const sameWords = [
    await incidentWith(studio, { subject: 'Label printer prints blank labels' }),
    await incidentWith(studio, { subject: 'Blank labels from the printer' }),
  ];
  await incidentWith(studio, { subject: 'Printer driver for the new laptops' });
  await incidentWith(studio, {});
  const alike = await studio.call('incidents.lookAlikes', {});
  expect(Object.keys(alike).sort()).toEqual([first, sameCause, ...sameWords]);
  expect(alike[first]).toEqual([
    { id: sameCause, subject: 'Cannot pay', why: expect.stringContaining('same likeliest cause') },
  ]);
});

test('a reply is drafted from released solutions alone, and what is typed into it is checked', async () => {
  const studio = await studioWith([
    {
      id: 'K-1',
      title: 'Raise *the* limit',
      status: 'released',
      format: 'html',
      resolution: '<p>Set password=hunter2 and restart.</p>',
      comments: [{ body: 'Gossip' }],
    },
    { id: 'K-2', title: 'For Globex', status: 'released', attributes: { Customer: 'Globex' }, body: 'Gossip' },
    { id: 'T-1', title: 'Internal analysis', body: 'Gossip' },
  ]);
  const incidentId = await incidentWith(studio, { subject: 'Slow', requester: 'Acme', cause: 'Gossip', fix: 'Gossip' });
  for (const id of ['K-1', 'K-2', 'T-1'])
    await studio.call('incidents.setSolution', { incidentId, document: inTickets(id), kept: true });
  const { markdown, leftOut } = await studio.call('incidents.draftReply', { incidentId });
  expect(markdown).toContain('## Raise \\*the\\* limit\n\nSet password=[redacted] and restart.');
  expect(markdown).not.toMatch(/Gossip|Globex|Internal/);
  expect(leftOut).toEqual(['For Globex', 'Internal analysis']);
  expect(await studio.call('incidents.checkReply', { incidentId, text: `${markdown}\nAcme, as at GLOBEX` })).toEqual([
    { kind: 'customer', where: 'Line 10', text: 'Globex' },
  ]);
});

test('the fact sheet has the record and the other incidents, and the log has notes and changes', async () => {
  const studio = await studioWith(
    [{ id: 'T-1', title: 'Any' }],
    'kind: customer\nname: Acme\ncontract: { Level: Gold }',
  );
  const earlier = await incidentWith(studio, { requester: 'ACME' });
  await incidentWith(studio, { requester: 'Globex' });
  const incidentId = await incidentWith(studio, { requester: 'Acme' });
  expect(await studio.call('incidents.customer', { incidentId })).toMatchObject({
    record: { contract: { Level: 'Gold' } },
    incidents: [{ id: earlier }],
  });

  await studio.call('incidents.update', { incidentId, fields: { priority: 'high', status: 'new', subject: 'Slow' } });
  for (const text of ['Wrong', 'Right']) await studio.call('incidents.addNote', { incidentId, text });
  const activity = async () => (await studio.call('incidents.get', { incidentId })).activity;
  await studio.call('incidents.setNoteDeleted', { incidentId, noteId: (await activity())[2]?.id ?? '', deleted: true });
  expect((await activity()).map(({ text }) => text)).toEqual([
    'Created the incident',
    'Set the priority to High',
    'Right',
  ]);
});
