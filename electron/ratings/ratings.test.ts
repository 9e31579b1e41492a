import { describe, expect, it } from 'vitest';
import { idsOf, studioWith, temporaryStudio } from '../testing/fixtures.ts';

const DOCUMENTS = [
  { id: 'a', title: 'Toner streaks', created: '2024-05-02' },
  { id: 'b', title: 'Toner streaks', created: '2024-05-01' },
  { id: 'poor', title: 'Long story about many things', body: 'toner streaks' },
];
const reference = (id: string) => ({ source: 'Tickets', id });

describe('votes', () => {
  it('are one for each person, document and incident, and can be changed', async () => {
    const studio = await studioWith(DOCUMENTS);
    const { id: incidentId } = await studio.call('incidents.create', {});
    const vote = (code: string | null, extra = {}) =>
      studio.call('ratings.vote', { document: reference('a'), code, incidentId, ...extra });
    await vote('helpful', { person: 'other' });
    await vote('helpful');
    expect(await vote('not-helpful')).toMatchObject({ positive: 1, negative: 1, mine: 'not-helpful', stars: 3 });
    expect(await vote(null)).toMatchObject({ positive: 1, negative: 0, mine: undefined });
    await expect(vote('great')).rejects.toThrow('Choose from: helpful');
  });

  it('move the ranking most for a like problem, and only within a bound', async () => {
    const studio = await studioWith(DOCUMENTS);
    expect(await idsOf(studio, { text: 'toner streaks' })).toEqual(['a', 'b', 'poor']);
    await studio.call('ratings.vote', { document: reference('a'), code: 'implemented', text: 'printer smells' });
    await studio.call('ratings.vote', { document: reference('b'), code: 'implemented', text: 'toner streaks' });
    expect(await idsOf(studio, { text: 'toner streaks' })).toEqual(['b', 'a', 'poor']);

    for (let person = 0; person < 50; person++)
      await studio.call('ratings.vote', {
        document: reference('poor'),
        code: 'implemented',
        text: 'toner streaks',
        person: `p${person}`,
      });
    await studio.call('ratings.vote', { document: reference('b'), code: 'contains-errors', text: 'toner streaks' });
    expect(await idsOf(studio, { text: 'toner streaks' })).toEqual(['a', 'b', 'poor']);
  });

  it('follow configured codes into the review queue, and leave it once reviewed', async () => {
    const studio = await studioWith(
      DOCUMENTS,
      'kind: ratings\nname: Ours\ncodes: [{ code: stale, label: Stale, weight: -0.5, review: true }]',
    );
    await studio.call('ratings.vote', { document: reference('a'), code: 'stale' });
    expect(await studio.call('ratings.reviewQueue', {})).toMatchObject([{ id: 'a', title: 'Toner streaks', votes: 1 }]);
    await studio.call('ratings.setReviewed', { document: reference('a'), reviewed: true });
    expect(await studio.call('ratings.reviewQueue', {})).toEqual([]);
  });
});

it('counts a hit once for each incident, and saves the count', async () => {
  const studio = await studioWith(DOCUMENTS);
  for (const incidentId of ['INC-1', 'INC-1', 'INC-2']) await studio.call('search.run', { text: 'toner', incidentId });
  const other = temporaryStudio(studio.workspace);
  await expect
    .poll(async () => (await other.call('ratings.vote', { document: reference('a'), code: null })).hits, {
      timeout: 20_000,
    })
    .toBe(2);
});
