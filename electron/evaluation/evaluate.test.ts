import { expect, test } from 'vitest';
import { commandLine } from '../testing/command-line.ts';
import { studioWith } from '../testing/fixtures.ts';

const ticket = (id: string, day: number, title: string, more: object = {}) => ({
  id,
  title,
  created: `2024-05-${String(day).padStart(2, '0')}T00:00:00Z`,
  ...more,
});

test('the later ticket of a link asks, whichever way the link points, and any earlier one of its group answers', async () => {
  const studio = await studioWith([
    ticket('A', 1, 'Toner streaks', { duplicateOf: ['B'] }),
    ticket('B', 2, 'Paper jam'),
    ticket('C', 3, 'Streaks of toner', { duplicateOf: ['B', 'missing'] }),
    { id: 'D', title: 'Toner streaks', duplicateOf: ['A'] },
  ]);
  expect(await studio.call('search.evaluate', {})).toMatchObject({ queries: 2, r1: 0.5, mrr: 0.5, unusableLinks: 2 });
  expect(await studio.call('search.evaluate', { limit: 1 })).toMatchObject({ queries: 1, r1: 1 });
  expect(await studio.call('search.evaluate', { skip: 1 })).toMatchObject({ queries: 1, r10: 0 });
  expect(commandLine(studio.workspace).run('evaluate').stdout).toMatch(/Duplicate links +2 +50.0%/);
});

test('an accepted solution gains nothing from the vote that was given with it', async () => {
  const studio = await studioWith([
    ticket('old', 1, 'Toner streaks', { type: 'article' }),
    ticket('new', 2, 'Toner streaks', { type: 'article' }),
  ]);
  const { id: incidentId } = await studio.call('incidents.create', { subject: 'Toner streaks' });
  const document = { source: 'Tickets', id: 'old' };
  await studio.call('incidents.setSolution', { incidentId, document, kept: true });
  await studio.call('ratings.vote', { incidentId, document, code: 'implemented' });
  expect((await studio.call('search.evaluate', {})).solutions).toEqual({ queries: 1, r1: 0, r5: 1, r10: 1, mrr: 0.5 });
});

test('narrowing by the proposed attribute takes fewer steps than by one that every hit shares', async () => {
  const attributes = (Tray: string) => ({ attributes: { Brand: ['Acme', 'Acme Corp'], Tray } });
  const studio = await studioWith([
    ticket('answer', 1, 'Toner streaks', attributes('Lower')),
    ...[2, 3, 4, 5, 6, 7].map((day) => ticket(`other${day}`, day, 'Toner streaks', attributes('Upper'))),
    ticket('asking', 9, 'Toner streaks', { duplicateOf: ['answer'] }),
  ]);
  expect((await studio.call('search.evaluate', {})).guidance).toEqual({
    byAnswer: { proposed: [0, 1, 1, 1], mostFrequent: [0, 0, 1, 1] },
    byIncident: { proposed: [0, 0, 0, 0], mostFrequent: [0, 0, 0, 0] },
  });
});

test('a workspace with no known answer says so', async () => {
  const studio = await studioWith([ticket('A', 1, 'Toner streaks')]);
  await expect(studio.call('search.evaluate', {})).rejects.toThrow('nothing to measure with');
});
