import { expect, test } from 'vitest';
import type { PublishedStatus } from '#shared/authoring.ts';
import { TEAM_KNOWLEDGE } from '#shared/documents.ts';
import type { Studio } from '../app/studio.ts';
import { exportedText, idsOf, importFiles, inTickets, jsonLines, studioWith } from '../testing/fixtures.ts';

const TICKETS = ['web-1', 'web-2', 'web-3'].map((Host, index) => ({
  id: `T-${index}`,
  title: 'Checkout hangs at Acme under load',
  body: 'Orders wait for thirty seconds and then fail.\n\n## Root cause\nThe connection pool is too small.',
  format: 'markdown',
  resolution: index ? 'Raise the pool size.' : 'Restart with token=abc123secret.',
  attributes: { Product: 'Shop', Category: 'Outage', ErrorCode: 'E-77', Priority: 'High', Customer: 'Acme', Host },
}));
const CATALOGUE = 'kind: catalogue\nname: Ours\nattributes: [{ name: Component, categories: { Outage: mandatory } }]';
const keyUser = { role: 'key-user', customer: 'Globex' } as const;
const written = (id: string) => ({ source: TEAM_KNOWLEDGE, id });

async function publish(studio: Studio, id: string, status: PublishedStatus): Promise<void> {
  await studio.call('authoring.submit', { id, status });
  await studio.call('authoring.approve', { id });
}

async function studioWithCase(...definitions: string[]) {
  const studio = await studioWith(TICKETS, ...definitions);
  const { id } = await studio.call('authoring.start', {
    type: 'case',
    origins: TICKETS.map((ticket) => inTickets(ticket.id)),
  });
  return { studio, id };
}

test('a case starts filled from its incidents, with the attributes that they share', async () => {
  const { studio, id } = await studioWithCase();
  const draft = await studio.call('authoring.get', { id });
  expect(draft.text.split('\n\n')).toEqual([
    ...['## Symptom', 'Orders wait for thirty seconds and then fail.', '## Environment', '- Product: Shop'],
    ...[
      '## Cause',
      'The connection pool is too small.',
      '## Fix',
      'Restart with token=[redacted]',
      'Raise the pool size.\n',
    ],
  ]);
  expect(draft.attributes.map(({ name }) => name)).toEqual(['Product', 'Category', 'ErrorCode']);
  expect(draft.offered).toContainEqual({ name: 'Host', value: 'web-2' });
});

test('case, article and help document each link back, and customers see no link', async () => {
  const { studio, id: caseId } = await studioWithCase();
  await studio.call('authoring.save', { id: caseId, content: { title: 'Checkout hangs under load' } });
  await publish(studio, caseId, 'internal');
  const { id: articleId } = await studio.call('authoring.start', { type: 'article', origins: [written(caseId)] });
  await publish(studio, articleId, 'released');
  const { id: helpId } = await studio.call('authoring.start', { type: 'help', origins: [written(articleId)] });
  await publish(studio, helpId, 'released');

  expect(await studio.call('documents.get', written(helpId))).toMatchObject({
    body: expect.stringMatching(/^## When you need this\n\nOrders wait.*too small\.$/s),
    resolution: expect.stringContaining('Raise the pool size.'),
    origins: [{ id: articleId }],
  });
  expect(await studio.call('documents.get', { ...keyUser, ...written(articleId) })).not.toHaveProperty('origins');
  expect((await idsOf(studio, { ...keyUser, text: 'checkout' })).sort()).toEqual([helpId, articleId]);
  expect(await idsOf(studio, { role: 'end-user', text: 'checkout' })).toEqual([helpId]);

  const copy = await studioWith(JSON.parse(`[${(await exportedText(studio)).trim().split('\n')}]`));
  expect((await copy.call('documents.get', written(helpId))).origins).toMatchObject([{ id: articleId }]);
});

test('a review needs the mandatory attributes, and a release needs a look at names and secrets', async () => {
  const { studio, id } = await studioWithCase(CATALOGUE);
  await expect(studio.call('authoring.submit', { id, status: 'internal' })).rejects.toThrow(
    'The category “Outage” needs the attribute Component.',
  );
  await expect(studio.call('authoring.approve', { id })).rejects.toThrow('is not in review');
  await studio.call('authoring.save', {
    id,
    content: {
      attributes: [
        { name: 'category', value: 'Outage' },
        { name: 'Component', value: 'Pool' },
      ],
    },
  });
  await expect(studio.call('authoring.submit', { id, status: 'released' })).rejects.toThrow(
    'The title has a customer’s name: Acme.',
  );
  await studio.call('authoring.submit', { id, status: 'released', confirmed: true });
  await expect(studio.call('authoring.approve', { id })).rejects.toThrow('Acme');
  expect(await idsOf(studio, keyUser)).toEqual([]);
  await studio.call('authoring.approve', { id, confirmed: true });
  expect(await idsOf(studio, keyUser)).toEqual([id]);
});

test('an edit reaches searches only through a review, and every step can be gone back to', async () => {
  const { studio, id } = await studioWithCase();
  const isFound = async (text: string) => (await idsOf(studio, { text })).includes(id);
  await publish(studio, id, 'internal');
  await studio.call('authoring.save', { id, content: { title: 'Zeppelin' } });
  await studio.call('authoring.submit', { id, status: 'internal' });
  await studio.call('authoring.save', { id, content: { title: 'Zeppelins' } });
  await expect(studio.call('authoring.approve', { id })).rejects.toThrow('is not in review');
  expect([await isFound('zeppelin'), await isFound('checkout')]).toEqual([false, true]);

  await studio.call('authoring.revert', { id, revision: 4 });
  await studio.call('authoring.submit', { id, status: 'internal' });
  await studio.call('authoring.sendBack', { id, remark: 'Why?' });
  await studio.call('authoring.retire', { id });
  const { revisions, title } = await studio.call('authoring.get', { id });
  expect([title, revisions[4]?.content.title]).toEqual(['Zeppelin', 'Zeppelins']);
  expect(revisions.slice(4).map(({ event }) => event)).toEqual([
    'Edited',
    'Went back to revision 4',
    'Submitted for review',
    'Sent back: Why?',
    'Marked as outdated',
  ]);
  expect([await studio.call('authoring.get', { id }), ...(await studio.call('authoring.list', {}))]).toMatchObject([
    { status: 'outdated' },
    { status: 'outdated' },
  ]);
  expect((await studio.call('knowledge.overview', {})).outdated).toMatchObject([{ id }]);

  await studio.call('authoring.delete', { id });
  expect([await isFound('checkout'), await studio.call('authoring.list', {})]).toEqual([false, []]);
  await studio.call('authoring.restore', { id });
  expect(await isFound('checkout')).toBe(true);
});

test('a second case on the same fault is warned of, and one on another is not', async () => {
  const { studio, id } = await studioWithCase();
  await publish(studio, id, 'internal');
  const { id: second } = await studio.call('authoring.start', { type: 'case', origins: [inTickets('T-1')] });
  const findDuplicates = async (draft: string) => (await studio.call('authoring.check', { id: draft })).duplicates;
  expect([await findDuplicates(id), await findDuplicates(second)]).toMatchObject([[], [{ id }]]);
  await studio.call('authoring.save', {
    id: second,
    content: {
      title: 'Checkout shows the wrong currency',
      text: '## Fix\nImport the exchange rates for open orders again.',
    },
  });
  expect(await findDuplicates(second)).toEqual([]);
});

test('a change of attributes waits for a decision, and outlasts the next import', async () => {
  const studio = await studioWith(TICKETS);
  const add = [{ name: 'Component', value: 'Pool' }];
  const remove = [{ name: 'Host', value: 'web-1' }];
  const withPool = () => idsOf(studio, { criteria: add.map((value) => ({ ...value, mode: 'required' })) });
  for (const id of ['T-0', 'T-1']) await studio.call('knowledge.propose', { document: inTickets(id), add, remove });
  expect(await withPool()).toEqual([]);
  for (const { proposalId, id } of await studio.call('knowledge.proposals', {}))
    await studio.call('knowledge.decide', { proposalId, accepted: id === 'T-0' });

  expect(await importFiles(studio, { 'again.jsonl': jsonLines(TICKETS) })).toMatchObject({ unchanged: 3 });
  expect([await withPool(), await studio.call('knowledge.proposals', {})]).toEqual([['T-0'], []]);
  expect((await studio.call('documents.get', inTickets('T-0'))).attributes).not.toHaveProperty('Host');
});

test('the overview counts votes, and names a recurring fault until it has an article', async () => {
  const studio = await studioWith(TICKETS);
  for (const [person, id, code] of [
    ['a', 'T-0', 'helpful'],
    ['a', 'T-1', 'helpful'],
    ['b', 'T-1', 'implemented'],
    ['b', 'T-2', 'contains-errors'],
  ] as const)
    await studio.call('ratings.vote', { document: inTickets(id), code, person });
  expect(await studio.call('knowledge.overview', {})).toMatchObject({
    helpful: [
      { id: 'T-1', count: 2 },
      { id: 'T-0', count: 1 },
    ],
    flagged: [{ id: 'T-2', count: 1 }],
    recurring: [{ name: 'ErrorCode', value: 'E-77', count: 3, examples: { length: 3 } }],
  });
  await publish(
    studio,
    (await studio.call('authoring.start', { type: 'article', origins: [inTickets('T-1')] })).id,
    'internal',
  );
  await studio.call('ratings.setReviewed', { document: inTickets('T-2'), reviewed: true });
  expect(await studio.call('knowledge.overview', {})).toMatchObject({ flagged: [], recurring: [] });
});

test('a recurring fault is named once, and never by an exception type that many faults throw', async () => {
  const studio = await studioWith(
    [0, 0, 0, 1, 2, 3].map((place, index) => ({
      id: `T-${index}`,
      title: `Crash ${index}`,
      body: `java.lang.NullPointerException\n\tat com.example.Cart.step${place}(Cart.java:1)`,
      attributes: { ErrorCode: place ? null : 'E-1' },
    })),
  );
  expect((await studio.call('knowledge.overview', {})).recurring).toMatchObject([{ value: 'E-1', count: 3 }]);
});
