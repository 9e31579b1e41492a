import { expect, test } from 'vitest';
import type { InputOf } from '#shared/contract.ts';
import { describeTerms } from '#shared/search.ts';
import { idsOf, inTickets, studioWith, writeFiles } from '../testing/fixtures.ts';

const HELP = Array.from({ length: 16 }, (_, index) => ({
  id: `H-${index}`,
  title: `How to ${index < 14 ? 'print' : 'scan'} form ${index}`,
  type: 'help',
  status: 'released',
  attributes: {
    Product: 'Office',
    WorkCenter: ['Sales', 'Stock', 'Billing', 'Home'][index % 4],
    Category: index < 8 ? 'Printing' : 'Sign-in',
    StackFrame: `Frame${index % 8}`,
  },
}));
const customer = 'Acme';

test('it asks what narrows best, in plain words, and passes over what the user does not know', async () => {
  const studio = await studioWith(HELP);
  const step = (answers: InputOf<'wizard.step'>['answers'], text = '') =>
    studio.call('wizard.step', { customer, answers, text });
  expect((await step([])).question).toMatchObject({ name: 'WorkCenter', wording: 'Where in the product were you?' });
  expect(await step([{ name: 'WorkCenter' }])).toMatchObject({ total: 16, question: { name: 'Category' } });
  expect(await step([{ name: 'WorkCenter', noneOf: ['Sales', 'Stock'] }])).toMatchObject({ total: 8 });
  const last = await step([
    { name: 'WorkCenter', value: 'Stock' },
    { name: 'Category', value: 'Printing' },
  ]);
  expect([last.question, last.hits.map(({ id }) => id).sort()]).toEqual([undefined, ['H-1', 'H-5']]);
  expect([(await step([], 'I cannot scan')).total, (await step([], 'gibberish')).total]).toEqual([2, 16]);
});

async function reported() {
  const studio = await studioWith([
    ...HELP,
    { id: 'K-1', title: 'Restart the spooler', type: 'article', status: 'released' },
    { id: 'T-1', title: 'Spooler bug' },
  ]);
  const { incidentId } = await studio.call('wizard.report', {
    customer,
    subject: 'Nothing prints',
    answers: [
      { name: 'WorkCenter', value: 'Stock' },
      { name: 'Category', value: 'Printing' },
    ],
    seen: [inTickets('H-1'), inTickets('T-1')],
    paths: writeFiles({ 'print.log': '2024-05-01 09:30:00 ERROR The spooler is full\n' }),
  });
  return { studio, incidentId, own: { customer, incidentId } };
}

test('a report carries its category, attachments, path and the documents seen', async () => {
  const { studio, incidentId } = await reported();
  expect(await studio.call('incidents.get', { incidentId })).toMatchObject({
    status: 'with-key-user',
    requester: customer,
    category: 'Printing',
    attachments: [{ name: 'print.log', isInternal: false }],
    answers: [{ question: 'Where in the product were you?', total: 4 }, { total: 2 }],
    seen: [{ id: 'H-1' }],
  });
  const paths = await studio.call('incidents.searchPaths', { incidentId });
  expect(paths.map(({ by, terms, total }) => [by, describeTerms(terms), total])).toEqual([
    ['end-user', 'Stock › Printing', 2],
    ['end-user', 'Stock', 4],
    ['end-user', 'Everything', 16],
  ]);
});

test('a key user collects, forwards, rejects and accepts, each only in its turn', async () => {
  const { studio, incidentId, own } = await reported();
  const decide = (decision: InputOf<'customer.decide'>['decision'], comment = '') =>
    studio.call('customer.decide', { ...own, decision, comment });
  await studio.call('customer.setSolution', { ...own, document: inTickets('H-5'), kept: true });
  await expect(studio.call('customer.setSolution', { ...own, document: inTickets('T-1'), kept: true })).rejects.toThrow(
    'holds no document',
  );
  await expect(decide('accept')).rejects.toThrow('has the status With key user');
  await decide('forward', 'We tried H-5.');

  for (const id of ['K-1', 'T-1'])
    await studio.call('incidents.setSolution', { incidentId, document: inTickets(id), kept: true });
  await studio.call('incidents.sendReply', { incidentId, text: 'Restart it.' });
  await studio.call('customer.setSolution', { ...own, document: inTickets('K-1'), kept: false });
  await studio.call('ratings.vote', { ...own, role: 'key-user', document: inTickets('K-1'), code: 'not-helpful' });
  await studio.call('ratings.vote', { incidentId, document: inTickets('K-1'), code: 'helpful' });
  expect(await studio.call('customer.incident', own)).toMatchObject({
    status: 'proposed',
    solutions: [
      { id: 'H-5', addedBy: 'key-user' },
      { id: 'K-1', addedBy: 'engineer', rating: { mine: 'not-helpful', positive: 1, negative: 1 } },
    ],
  });

  await expect(decide('reject')).rejects.toThrow('Write a comment');
  await decide('reject', 'It is still full.');
  await studio.call('incidents.sendReply', { incidentId, text: 'Empty it first.' });
  await decide('accept');
  const { activity } = await studio.call('customer.incident', own);
  expect(activity.filter(({ kind }) => kind === 'message').map(({ text }) => text)).toEqual([
    'We tried H-5.',
    'Restart it.',
    'It is still full.',
    'Empty it first.',
  ]);
  expect(await idsOf(studio, { text: 'nothing prints' })).toContain(incidentId);
});
