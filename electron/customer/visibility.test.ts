import fc from 'fast-check';
import { expect, test } from 'vitest';
import { contract, type InputOf, type OperationName } from '#shared/contract.ts';
import { DOCUMENT_STATUSES } from '#shared/documents.ts';
import type { Transaction } from '#shared/exchange/transactions.ts';
import type { Viewer } from '#shared/roles.ts';
import type { Studio } from '../app/studio.ts';
import { selectVisibleTo } from '../exchange/conversation-store.ts';
import { party } from '../testing/exchange.ts';
import { incidentWith, inTickets, jsonLines, studioWith, temporaryStudio, writeFiles } from '../testing/fixtures.ts';

const WORDS = ['printer', 'invoice', 'falcon', 'timeout', 'ledger', 'scanner'];
const words = fc.subarray(WORDS, { minLength: 1 }).map((chosen) => chosen.join(' '));
const documents = fc.array(
  fc.record({
    title: words,
    body: words,
    type: fc.constantFrom('help', 'article', 'incident'),
    status: fc.constantFrom(...DOCUMENT_STATUSES, 'released'),
    source: fc.constantFrom('Tickets', 'Lab'),
    attributes: fc.record({
      Component: fc.constantFrom(...WORDS),
      Customer: fc.constantFrom('Acme', 'Globex', null, null),
    }),
  }),
  { minLength: 8, maxLength: 20 },
);

async function allThatCanBeLearnt(studio: Studio, viewer: Viewer, references: { source: string; id: string }[]) {
  const learnt: unknown[] = [await studio.call('attributes.names', viewer)];
  for (const name of ['Component', 'Customer'])
    learnt.push(await studio.call('attributes.values', { ...viewer, name }));
  for (const word of WORDS) {
    const criteria = [{ name: 'Component', value: word, mode: 'required' as const }];
    for (const request of [
      { text: `${word} ledger` },
      { criteria, text: 'falcon' },
      { about: { title: word, body: 'timeout' }, onlySimilar: true },
    ])
      learnt.push(await studio.call('search.run', { ...viewer, ...request }));
    for (const text of [word, `${word}x`]) learnt.push(await studio.call('search.assist', { ...viewer, text }));
    learnt.push(await studio.call('wizard.step', { customer: 'Acme', text: word }));
  }
  for (const reference of references) {
    learnt.push(await studio.call('documents.get', { ...viewer, ...reference }).catch(String));
    learnt.push(await studio.call('ratings.vote', { ...viewer, document: reference, code: null }).catch(String));
  }
  return learnt;
}

test.each(['key-user', 'end-user'] as const)(
  'to a %s, a workspace is the same with and without what they may not see',
  (role) =>
    fc.assert(
      fc.asyncProperty(documents, async (drawn) => {
        const anchor = {
          title: 'printer help',
          body: 'scanner ledger',
          type: 'help',
          status: 'released',
          source: 'Tickets',
          attributes: { Customer: null },
        };
        const all = [anchor, ...drawn].map((document, index) => ({
          ...document,
          id: `D-${index}`,
          created: `2024-01-${10 + index}`,
        }));
        const visible = all.filter(
          ({ type, status, attributes }) =>
            status === 'released' && (role === 'key-user' || type === 'help') && attributes.Customer !== 'Globex',
        );
        const references = all.map(({ source, id }) => ({ source, id }));
        const viewer = { role, customer: 'acme' };
        expect(await allThatCanBeLearnt(await studioWith(all), viewer, references)).toEqual(
          await allThatCanBeLearnt(await studioWith(visible), viewer, references),
        );
      }),
      { seed: 6, numRuns: 8 },
    ),
);

test('each role can call its own operations and no others', async () => {
  const studio = temporaryStudio();
  async function openTo(role: Viewer['role']): Promise<string[]> {
    // Those of a hub have their own test, with logins.
    const names = Object.keys(contract).filter(
      (name) => !/^(account|hub|replica|tokens)\./.test(name),
    ) as OperationName[];
    const codes = await Promise.all(
      names.map((name) =>
        studio.call(name, { role } as InputOf<typeof name>).then(
          () => '',
          ({ code }) => code,
        ),
      ),
    );
    return names.filter((_, index) => codes[index] !== 'forbidden').sort();
  }
  const ofEndUser =
    'attributes.names attributes.values documents.get exports.write preferences.get preferences.set ratings.codes ratings.vote search.assist search.run wizard.report wizard.step workspace.describe'.split(
      ' ',
    );
  expect(await openTo('end-user')).toEqual(ofEndUser);
  expect(
    (await openTo('key-user')).filter((name) => !ofEndUser.includes(name) && !/^(customer|exchange)\./.test(name)),
  ).toEqual(['cim.answer', 'handOver.open', 'handOver.packs', 'handOver.saveIncident', 'handOver.saveRatings']);
});

test('another customer’s incident does not exist for a key user', async () => {
  const studio = await studioWith([{ id: 'H-1', title: 'Help', status: 'released' }]);
  const incidentId = await incidentWith(studio, { requester: 'Globex' });
  const [target = ''] = writeFiles({ 'a.log': 'text' });
  const input = {
    role: 'key-user',
    customer: 'Acme',
    incidentId,
    document: inTickets('H-1'),
    kept: true,
    code: 'helpful',
    decision: 'close',
    type: 'Service_Request',
    terms: {},
    total: 0,
    paths: [target],
    target,
  };
  const names = Object.keys(contract).filter((name) =>
    /^customer\.(?!incidents)|^ratings.vote|saveIncident|^exchange.(get|send|save)/.test(name),
  ) as OperationName[];
  for (const name of names)
    await expect(studio.call(name, input as InputOf<typeof name>), name).rejects.toThrow(
      `There is no incident ${incidentId}.`,
    );
  expect(await studio.call('customer.incidents', { customer: 'Acme' })).toEqual([]);
});

test('a key user sees nothing of what the engineer adds to their incident', async () => {
  const studio = await studioWith([
    { id: 'T-1', title: 'Falcon ticket' },
    { id: 'K-1', title: 'Falcon article', status: 'released' },
  ]);
  const incidentId = await incidentWith(
    studio,
    { requester: 'Acme', subject: 'Slow' },
    { 'falcon.log': '2024-05-01 09:30:00 ERROR FalconException: falcon is down\n' },
  );
  await studio.call('incidents.update', { incidentId, fields: { cause: 'falcon', fix: 'falcon', reply: 'falcon' } });
  await studio.call('incidents.addNote', { incidentId, text: 'falcon' });
  await studio.call('incidents.saveSearch', { incidentId, terms: { text: 'falcon' } });
  for (const id of ['T-1', 'K-1'])
    await studio.call('incidents.setSolution', { incidentId, document: inTickets(id), kept: true });

  const own = { customer: 'Acme', incidentId };
  const seen = JSON.stringify([await studio.call('customer.incident', own), await studio.call('customer.search', own)]);
  expect(seen).toContain('Slow');
  expect(seen).not.toMatch(/falcon|T-1|K-1/i);
});

test('a reply shares only released solutions, and one that is taken back is no longer shown', async () => {
  const article = { id: 'K-1', title: 'Falcon article', status: 'released' };
  const studio = await studioWith([{ id: 'T-1', title: 'Falcon ticket' }, article]);
  const incidentId = await incidentWith(studio, { requester: 'Acme' });
  for (const id of ['T-1', 'K-1'])
    await studio.call('incidents.setSolution', { incidentId, document: inTickets(id), kept: true });
  await studio.call('incidents.sendReply', { incidentId, text: 'See the article.' });
  const { solutions } = await studio.call('incidents.get', { incidentId });
  expect(solutions.filter(({ isShared }) => isShared)).toMatchObject([{ id: 'K-1' }]);

  const listShown = async () => (await studio.call('customer.incident', { customer: 'Acme', incidentId })).solutions;
  expect(await listShown()).toMatchObject([{ id: 'K-1' }]);
  const paths = writeFiles({ 'Tickets.jsonl': jsonLines([{ ...article, status: 'internal' }]) });
  await studio.call('documents.import', { paths });
  expect(await listShown()).toEqual([]);
});

test('the search that a key user is offered does not depend on documents that they may not see', async () => {
  // It shares a value with the incident and no word, so a search by words is suggested only if another document counts.
  const help = { id: 'H-1', title: 'Help', status: 'released', attributes: { Category: 'Printing' } };
  async function suggestAmong(documents: object[]) {
    const studio = await studioWith(documents);
    const incidentId = await incidentWith(studio, { requester: 'Acme', subject: 'Falcon', category: 'Printing' });
    return (await studio.call('customer.search', { customer: 'Acme', incidentId })).suggested;
  }
  expect(await suggestAmong([help, { id: 'T-1', title: 'Falcon' }])).toEqual(await suggestAmong([help]));
});

test('a requester sees neither what the provider tried in vain nor the documents behind a solution', () => {
  const time = '2024-05-01T09:30:00Z';
  const transaction: Transaction = { id: 'a', type: 'Problem_Resolution', from: 'provider', time };
  const entries = [
    { transaction, status: 0, documents: [inTickets('T-1')] },
    { transaction: { ...transaction, id: 'refused' }, status: 1 },
    { transaction: { ...transaction, id: 'waiting' }, status: null },
  ];
  expect(selectVisibleTo('requester', entries)).toEqual([{ transaction, status: 0 }]);
});

test('a key user is not offered the contact or the contract that another customer gave', async () => {
  const studio = temporaryStudio();
  const acme = party(studio, 'requester');
  await acme.report();
  await acme.send('Service_Request');
  expect((await studio.call('exchange.get', await acme.own())).defaults).toMatchObject({ contractId: 'C-1' });
  const incidentId = await incidentWith(studio, { requester: 'Globex' });
  const { defaults } = await studio.call('exchange.get', { role: 'key-user', customer: 'Globex', incidentId });
  expect(defaults).toEqual({});
});
