import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import type { InputOf } from '#shared/contract.ts';
import type { Studio } from '../../app/studio.ts';
import { incidentWith, inTickets, studioWith, temporaryStudio, writeFiles } from '../../testing/fixtures.ts';
import { savedBy, unzippedText } from '../../testing/hand-over.ts';

const LOG = '2024-05-01 09:30:00 ERROR The spooler is full\n';
const acme = { role: 'key-user', customer: 'Acme' } as const;

const saveAsFile = (studio: Studio, request: Omit<InputOf<'handOver.saveIncident'>, 'target'>) =>
  savedBy((target) => studio.call('handOver.saveIncident', { ...request, target }));

async function open(studio: Studio, path: string, viewer = {}): Promise<string> {
  const [opened] = await studio.call('handOver.open', { ...viewer, paths: [path] });
  return opened?.kind === 'incident' ? opened.incidentId : '';
}

test('a colleague gets the whole incident, with the same bytes and the same model', async () => {
  const sender = await studioWith([{ id: 'T-1', title: 'Spooler' }]);
  const receiver = temporaryStudio();
  const dump = randomBytes(2_500_000);
  const incidentId = await incidentWith(
    sender,
    { subject: 'Nothing prints', cause: 'A full disk' },
    { 'logs.zip': zipSync({ 'print.log': Buffer.from(LOG) }), 'core.bin': dump, 'empty.txt': '' },
  );
  await sender.call('incidents.addNote', { incidentId, text: 'Ask ops' });
  await sender.call('incidents.setEvidence', { incidentId, evidence: [{ kind: 'node', id: 'a', label: 'A' }] });
  await sender.call('incidents.setSolution', { incidentId, document: inTickets('T-1'), kept: true });
  const file = await saveAsFile(sender, { incidentId, withInternal: true });
  expect([await open(receiver, file), await open(receiver, file)]).toEqual([incidentId, incidentId]);

  const whole = async (studio: Studio) => {
    const incident = await studio.call('incidents.get', { incidentId });
    return [
      { ...incident, attachments: incident.attachments.map(({ id, ...attachment }) => attachment) },
      await studio.call('incidents.model', { incidentId }),
    ];
  };
  expect(await whole(receiver)).toEqual(await whole(sender));
  const attachmentId = (await receiver.call('incidents.get', { incidentId })).attachments[0]?.id ?? 0;
  expect(
    readFileSync(
      await savedBy((target) => receiver.call('attachments.save', { incidentId, attachmentId, target })),
    ).equals(dump),
  ).toBe(true);
});

test('it goes to the vendor and back, without what is internal, and an old copy undoes nothing', async () => {
  const customer = temporaryStudio();
  const vendor = await studioWith([
    { id: 'K-1', title: 'Empty it', status: 'released' },
    { id: 'T-1', title: 'Falcon' },
  ]);
  await incidentWith(vendor, { requester: 'Globex' });
  const { incidentId: theirs } = await customer.call('wizard.report', {
    ...acme,
    subject: 'Nothing prints',
    paths: writeFiles({ 'print.log': LOG }),
  });
  const first = await saveAsFile(customer, { ...acme, incidentId: theirs });
  const incidentId = await open(vendor, first);
  expect(await vendor.call('incidents.get', { incidentId })).toMatchObject({
    id: 'INC-1002',
    status: 'new',
    attachments: [{ status: 'parsed' }],
  });

  await vendor.call('incidents.update', { incidentId, fields: { cause: 'falcon', priority: 'high' } });
  await vendor.call('incidents.addNote', { incidentId, text: 'falcon' });
  await vendor.call('incidents.recordSearch', { incidentId, terms: { text: 'falcon' }, total: 1 });
  await vendor.call('attachments.add', { incidentId, paths: writeFiles({ 'falcon.log': 'falcon' }) });
  for (const id of ['K-1', 'T-1'])
    await vendor.call('incidents.setSolution', { incidentId, document: inTickets(id), kept: true });
  await vendor.call('incidents.sendReply', { incidentId, text: 'Empty it.' });
  const answer = await saveAsFile(vendor, { incidentId });
  expect(unzippedText(answer)).not.toMatch(/falcon|T-1|cause/i);

  await expect(open(temporaryStudio(), answer, { ...acme, customer: 'Globex' })).rejects.toThrow('another customer');
  expect(await open(customer, answer, acme)).toBe(theirs);
  expect(await customer.call('customer.incident', { ...acme, incidentId: theirs })).toMatchObject({
    status: 'proposed',
    priority: 'high',
    solutions: [{ id: 'K-1' }],
    attachments: { length: 1 },
  });
  await customer.call('customer.decide', { ...acme, incidentId: theirs, decision: 'accept' });
  await open(vendor, await saveAsFile(customer, { ...acme, incidentId: theirs }));
  await open(vendor, first);
  expect(await vendor.call('incidents.get', { incidentId })).toMatchObject({
    status: 'solved',
    cause: 'falcon',
    attachments: { length: 2 },
  });
});

test('a damaged attachment refuses the file, and no incident is made', async () => {
  const sender = temporaryStudio();
  const receiver = temporaryStudio();
  const file = await saveAsFile(sender, {
    incidentId: await incidentWith(sender, {}, { 'print.log': LOG }),
    withInternal: true,
  });
  const [path = ''] = writeFiles({
    'bad.ssincident': gzipSync(unzippedText(file).replace('"bytes":"Mj', '"bytes":"Mz')),
  });
  await expect(open(receiver, path)).rejects.toThrow('bad.ssincident: Its attachment print.log is damaged.');
  expect(await receiver.call('incidents.list', {})).toEqual([]);
});
