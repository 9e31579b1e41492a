import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import type { Viewer } from '#shared/roles.ts';
import type { Studio } from '../../app/studio.ts';
import {
  exportedDocuments,
  idsOf,
  importFiles,
  incidentWith,
  inTickets,
  jsonLines,
  studioWith,
  temporaryStudio,
  writeFiles,
} from '../../testing/fixtures.ts';
import { savedBy, unzippedText } from '../../testing/hand-over.ts';

const DOCUMENTS = [
  {
    id: 'H-1',
    title: 'Empty the spooler',
    type: 'help',
    status: 'released',
    attributes: { Component: 'PRN' },
    duplicateOf: ['Falcon-1'],
    note: 'falcon',
  },
  { id: 'K-1', title: 'Spooler settings', type: 'article', status: 'released' },
  { id: 'K-2', title: 'Spooler at Acme', type: 'article', status: 'released', attributes: { Customer: 'Acme' } },
  { id: 'K-3', title: 'Falcon at Globex', type: 'article', status: 'released', attributes: { Customer: 'Globex' } },
  { id: 'Falcon-1', title: 'Falcon crash', attributes: { Component: 'Falcon', Team: 'Falcon' } },
];
const CATALOGUE = `kind: catalogue
name: Ours
attributes:
  - name: Component
    values: [{ value: Printing, terms: [Druck], sources: { Tickets: [PRN], Falcon: [P] } }, { value: Falcon }]
  - { name: Team, aliases: [Falcon squad] }
synonyms: [[spooler, print queue], [Falcon, next release]]`;
const acme = { role: 'key-user', customer: 'Acme' } as const;

const savePack = (studio: Studio, audience: Viewer = acme) =>
  savedBy((target) => studio.call('handOver.savePack', { target, audience }));
const saveRatings = (studio: Studio) => savedBy((target) => studio.call('handOver.saveRatings', { target }));
const open = async (studio: Studio, path: string) => (await studio.call('handOver.open', { paths: [path] }))[0];
const votesOn = async (studio: Studio, id: string) =>
  (await studio.call('search.run', {})).hits.find((hit) => hit.id === id)?.rating.votes;

test('a pack holds what its role may see, with the vocabulary and votes for that and nothing more', async () => {
  const vendor = await studioWith(DOCUMENTS, CATALOGUE);
  const incidentId = await incidentWith(vendor, { subject: 'Falcon fails', requester: 'Globex' });
  for (const id of ['H-1', 'Falcon-1'])
    await vendor.call('ratings.vote', { document: inTickets(id), code: 'helpful', incidentId, person: 'falcon' });
  const pack = await savePack(vendor);
  expect(unzippedText(pack)).not.toMatch(/falcon|globex|INC-/i);

  const customer = temporaryStudio();
  expect(await open(customer, pack)).toMatchObject({ documents: 3, votes: 1 });
  expect((await idsOf(customer, { ...acme, text: 'print queue' })).sort()).toEqual(['H-1', 'K-1', 'K-2']);
  expect(
    await idsOf(customer, { ...acme, criteria: [{ name: 'Component', value: 'Druck', mode: 'required' }] }),
  ).toEqual(['H-1']);
  expect(await votesOn(customer, 'H-1')).toEqual({ helpful: 1 });

  expect(await open(temporaryStudio(), await savePack(vendor, { role: 'end-user' }))).toMatchObject({ documents: 1 });
  expect(await open(temporaryStudio(), await savePack(vendor, { role: 'engineer' }))).toMatchObject({
    documents: 5,
    votes: 2,
  });
});

test('a vote counts once, however often and by whichever way it travels, and can be taken back', async () => {
  const vendor = await studioWith(DOCUMENTS);
  const customer = temporaryStudio();
  const vote = (code: string | null) => customer.call('ratings.vote', { ...acme, document: inTickets('K-1'), code });
  await vendor.call('ratings.vote', { document: inTickets('K-1'), code: 'helpful' });
  await open(customer, await savePack(vendor));
  await vote('contains-errors');
  const first = await saveRatings(customer);
  await open(vendor, first);
  await vendor.call('ratings.setReviewed', { document: inTickets('K-1'), reviewed: true });
  await open(vendor, first);
  await open(customer, await savePack(vendor));
  await open(vendor, await saveRatings(customer));
  for (const studio of [vendor, customer])
    expect(await votesOn(studio, 'K-1')).toEqual({ helpful: 1, 'contains-errors': 1 });
  expect(await vendor.call('ratings.reviewQueue', {})).toEqual([]);

  await vote(null);
  await open(vendor, await saveRatings(customer));
  await expect(open(vendor, first)).rejects.toThrow('A later one');
  expect(await votesOn(vendor, 'K-1')).toEqual({ helpful: 1 });
});

test('a later pack withdraws documents, and none touches a source of the same name', async () => {
  const vendor = await studioWith(DOCUMENTS);
  const customer = await studioWith([{ id: 'K-1', title: 'Our own' }]);
  const pack = await savePack(vendor);
  await expect(open(vendor, pack)).rejects.toThrow('saved from this workspace');
  await open(customer, pack);
  await importFiles(vendor, { 'new.jsonl': jsonLines([{ ...DOCUMENTS[0], status: 'outdated' }]) });
  expect(await open(customer, await savePack(vendor))).toMatchObject({ documents: 2, removed: 1 });
  expect((await exportedDocuments(customer)).map(({ source, title }) => `${source}: ${title}`)).toEqual([
    'Tickets: Our own',
    'Tickets (received): Spooler settings',
    'Tickets (received): Spooler at Acme',
  ]);

  await customer.call('ratings.vote', { document: { source: 'Tickets (received)', id: 'K-1' }, code: 'helpful' });
  await customer.call('ratings.vote', { document: inTickets('K-1'), code: 'not-helpful' });
  await open(vendor, await saveRatings(customer));
  expect(await votesOn(vendor, 'K-1')).toEqual({ helpful: 1 });
});

test.each<[string, (bytes: Buffer, text: string) => Uint8Array | string, string]>([
  ['cut off', (bytes) => bytes.subarray(0, -20), 'damaged or cut off'],
  ['that lacks a record', (_, text) => gzipSync(text.replace(/\n.*/, '')), 'some of its records are missing'],
  ['with a wrong record', (_, text) => gzipSync(text.replace('"article"', '"poem"')), 'Line 3: document.type'],
  ['of a newer format', (_, text) => gzipSync(text.replace('"version":1', '"version":2')), 'newer Support Studio'],
  ['that is another gzip file', () => gzipSync('hello'), 'not a knowledge pack'],
  ['that is empty', () => '', 'damaged or cut off'],
])('a file %s is refused by name, and stores nothing', async (_, damage, cause) => {
  const pack = await savePack(await studioWith(DOCUMENTS));
  const customer = temporaryStudio();
  const [path = ''] = writeFiles({ 'bad.sspack': damage(readFileSync(pack), unzippedText(pack)) });
  await expect(open(customer, path)).rejects.toThrow(new RegExp(`^bad.sspack: .*${cause}`));
  expect(await customer.call('sources.list', {})).toEqual([]);
});
