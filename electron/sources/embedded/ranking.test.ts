import { expect, test } from 'vitest';
import { idsOf, studioWith } from '../../testing/fixtures.ts';

async function rankedFor(about: { title: string; body?: string; created?: string }, documents: object[]) {
  return idsOf(await studioWith(documents), { about: { body: '', ...about }, onlySimilar: true });
}

test('a ticket whose whole title the incident speaks of beats one that only shares the words', async () => {
  const ranked = await rankedFor({ title: 'Toner streaks', body: 'after the firmware update' }, [
    { id: 'other', title: 'Toner streaks scanner cable', body: 'firmware update' },
    { id: 'same', title: 'Toner streaks firmware update', body: 'scanner cable' },
  ]);
  expect(ranked).toEqual(['same', 'other']);
});

test('of two equally common words, the one that people put in titles counts more', async () => {
  const ranked = await rankedFor({ title: '', body: 'toner expected' }, [
    { id: 'template', title: 'First', body: 'expected' },
    { id: 'topic', title: 'Second', body: 'toner' },
    ...[1, 2, 3].map((id) => ({ id, title: 'Toner', body: 'expected' })),
  ]);
  expect(ranked.filter((id) => id.length > 1)[0]).toBe('topic');
});

test('of two tickets with the same words, the one nearer in time comes first', async () => {
  const ranked = await rankedFor({ title: 'Toner streaks', created: '2020-01-05T00:00:00Z' }, [
    { id: 'near', title: 'Toner streaks', created: '2020-01-01' },
    { id: 'far', title: 'Toner streaks', created: '2024-01-01' },
  ]);
  expect(ranked).toEqual(['near', 'far']);
});
