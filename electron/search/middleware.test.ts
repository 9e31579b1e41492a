import { describe, expect, it } from 'vitest';
import { searchRequestSchema } from '#shared/search.ts';
import { EmbeddedRepositories } from '../repositories/embedded/embedded-repository.ts';
import { openWorkspace } from '../store/workspace.ts';
import { jsonLines, studioWith, temporaryStudio, writeFiles } from '../testing/fixtures.ts';
import { search } from './middleware.ts';

describe('guided search', () => {
  it('narrows the sales order from 100 hits to 3 with two values from the guided tree', async () => {
    const studio = temporaryStudio();
    const { about, suggested } = await studio.call('incidents.search', await studio.call('sample.load', {}));
    expect(suggested.criteria.filter(({ mode }) => mode === 'required').map(({ name }) => name)).toEqual([
      'Category',
      'WorkCenter',
    ]);
    const core = await studio.call('search.run', { ...suggested, about });
    expect(core.total).toBe(100);

    const isOffered = ({ name, value }: { name: string; value: string }) =>
      ['Agent', 'ErrorMessage'].includes(name) &&
      core.facets.some((facet) => facet.name === name && facet.values.some((offered) => offered.value === value));
    const criteria = suggested.criteria.map((criterion) =>
      isOffered(criterion) ? { ...criterion, mode: 'required' as const } : criterion,
    );
    expect(criteria.filter(({ mode }) => mode === 'required')).toHaveLength(4);
    const narrowed = await studio.call('search.run', { ...suggested, criteria, about });
    expect(narrowed.total).toBe(3);
    expect(new Set(narrowed.hits.map(({ source }) => source)).size).toBe(3);
  });

  it('proposes the attribute that splits best, and counts each criterion alone', async () => {
    const studio = await studioWith(
      [1, 2, 3, 4].map((id) => ({
        id,
        title: 'x',
        attributes: { Product: 'Shop', Rare: id === 1 ? 'yes' : null, Side: id % 2 ? 'odd' : 'even' },
      })),
    );
    expect((await studio.call('search.run', {})).next).toBe('Side');
    const result = await studio.call('search.run', {
      criteria: [
        { name: 'side', value: 'ODD', mode: 'required' },
        { name: 'Product', value: 'Shop', mode: 'off' },
      ],
    });
    expect(result).toMatchObject({ total: 2, next: 'Rare', criteria: [{ count: 2 }, { count: 4 }] });
  });

  it('does not call a poor best hit a full match, and says why it matched', async () => {
    const studio = await studioWith([
      { id: 'a', title: 'Toner is empty', body: 'Swap the toner.' },
      { id: 'b', title: 'Cable' },
    ]);
    const [good] = (await studio.call('search.run', { text: 'toner is empty' })).hits;
    const [poor] = (await studio.call('search.run', { text: 'toner spilled over desk and carpet' })).hits;
    expect(good?.correlation).toBeGreaterThan(90);
    expect(poor?.correlation).toBeLessThan(50);
    expect(poor).toMatchObject({
      why: [{ kind: 'words', words: ['Toner'] }],
      passage: { text: 'Swap the toner.', marks: [[9, 14]] },
    });
  });
});

describe('roles', () => {
  it.each([
    ['engineer', ['help', 'internal', 'released']],
    ['key-user', ['help', 'released']],
    ['end-user', ['help']],
  ] as const)('an %s finds, counts and fetches only %s', async (role, ids) => {
    const studio = await studioWith([
      { id: 'internal', source: 'internal', title: 'Toner', attributes: { Id: 'internal' } },
      {
        id: 'released',
        source: 'released',
        title: 'Toner',
        type: 'article',
        status: 'released',
        attributes: { Id: 'released' },
      },
      { id: 'help', source: 'help', title: 'Toner', type: 'help', status: 'released', attributes: { Id: 'help' } },
    ]);
    const { hits, facets, sources } = await studio.call('search.run', { text: 'toner', role });
    expect(hits.map(({ id }) => id).sort()).toEqual(ids);
    expect(facets[0]?.values.map(({ value }) => value)).toEqual(ids);
    expect(sources.map(({ name }) => name)).toEqual(ids);
    const fetched = studio.call('documents.get', { source: 'internal', id: 'internal', role }).then(
      () => true,
      () => false,
    );
    expect(await fetched).toBe(role === 'engineer');
  });
});

it('names a repository that fails and lists the others', async () => {
  const studio = temporaryStudio();
  await studio.call('sample.load', {});
  const [working, broken] = [openWorkspace(studio.workspace).db, openWorkspace(studio.workspace).db];
  const repositories = [
    new EmbeddedRepositories(broken).list()[0],
    new EmbeddedRepositories(working).list()[1],
  ].flatMap((one) => one ?? []);
  broken.close();
  const result = await search(
    { repositories: () => repositories, ratingOf: () => ({ positive: 0, negative: 0, votes: {} }) },
    searchRequestSchema.parse({}),
  );
  working.close();
  expect(result.sources.map(({ status }) => status)).toEqual(['failed', 'ok']);
  expect(result.hits).toHaveLength(20);
});

it('keeps one changeable vote for each incident', async () => {
  const studio = await studioWith([{ id: 'a', title: 'Toner' }]);
  const document = { source: 'Tickets', id: 'a' };
  await studio.call('ratings.vote', { document, incidentId: 'INC-1', code: 'helpful' });
  await studio.call('ratings.vote', { document, incidentId: 'INC-2', code: 'helpful' });
  expect(await studio.call('ratings.vote', { document, incidentId: 'INC-2', code: 'contains-errors' })).toMatchObject({
    positive: 1,
    negative: 1,
    mine: 'contains-errors',
  });
  expect(await studio.call('ratings.vote', { document, incidentId: 'INC-2', code: null })).toMatchObject({
    positive: 1,
    negative: 0,
    mine: undefined,
  });
});

it('lists as similar only what came before, in the order that opening an incident gives', async () => {
  const ticket = (id: string, title: string, day: number) => ({ id, title, created: `2024-05-0${day}T00:00:00Z` });
  const earlier = [
    ticket('close', 'Toner streaks on paper', 1),
    ticket('far', 'Paper streaks', 2),
    ticket('other', 'Cable', 3),
  ];
  const asked = ticket('asked', 'Toner leaves streaks on paper', 5);
  const studio = await studioWith([...earlier, asked, ticket('later', asked.title, 6)]);
  const [similar] = await studio.call('search.similar', { paths: writeFiles({ 'batch.jsonl': jsonLines([asked]) }) });
  expect(similar).toEqual({ id: 'asked', hits: ['close', 'far'] });

  const desk = await studioWith(earlier);
  const { id } = await desk.call('incidents.create', { subject: asked.title, reported: asked.created });
  const { about, suggested } = await desk.call('incidents.search', { incidentId: id });
  expect((await desk.call('search.run', { ...suggested, about })).hits.map((hit) => hit.id)).toEqual(similar?.hits);
});
