import { describe, expect, it } from 'vitest';
import { idsOf, jsonLines, studioWith, temporaryStudio, writeFiles } from '../testing/fixtures.ts';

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

describe('with no hits', () => {
  const documents = [
    { Os: 'Linux', Db: 'A' },
    { Os: 'Linux', Db: 'A' },
    { Os: 'Windows', Db: 'B' },
  ].map((attributes, id) => ({ id, title: 'Toner', attributes }));

  it('proposes the least widening, with the count that it gives', async () => {
    const studio = await studioWith(documents);
    const { widening } = await studio.call('search.run', {
      criteria: [
        { name: 'Os', value: 'Linux', mode: 'required' },
        { name: 'Db', value: 'B', mode: 'required' },
      ],
    });
    expect(widening).toMatchObject({ without: ['OS: Linux'], count: 1 });
    const { hits } = await studio.call('search.run', widening?.terms ?? {});
    expect(hits).toMatchObject([
      {
        why: [
          { kind: 'attribute', value: 'B' },
          { kind: 'differs', value: 'Windows' },
        ],
      },
    ]);
  });

  it('opens an incident on what shares a value where nothing shares a word', async () => {
    const studio = await studioWith([
      { id: 'a', title: 'Toner', attributes: { Platform: 'ABAP' } },
      { id: 'b', title: 'Cable' },
    ]);
    const { id: incidentId } = await studio.call('incidents.create', { subject: 'Unheard' });
    await studio.call('attachments.add', {
      incidentId,
      paths: writeFiles({
        'a.xml': '<TechnicalComponent><System id="P" platform="ABAP"/></TechnicalComponent>',
        'b.xml': '<UserInteraction category="Novel"/>',
      }),
    });
    const { suggested, about } = await studio.call('incidents.search', { incidentId });
    expect(await idsOf(studio, { ...suggested, about })).toEqual(['a']);
  });
});

it('routes by role, client and category, and lists a copy once', async () => {
  const routing =
    'kind: routing\nname: Ours\nrules:\n  - { when: { category: Question }, types: [faq] }\n  - { when: { client: knowledge }, except: [A] }';
  const studio = await studioWith(
    [
      { id: 'same', source: 'A', title: 'x' },
      { id: 'same', source: 'B', title: 'x' },
      { id: 'faq', source: 'B', type: 'faq', title: 'y' },
    ],
    routing,
  );
  expect(await studio.call('search.run', { sort: { by: 'title' } })).toMatchObject({
    total: 2,
    hits: [{ id: 'same', source: 'B', alsoIn: ['A'] }, { id: 'faq' }],
  });
  expect(await idsOf(studio, { category: 'Question' })).toEqual(['faq']);
  expect((await studio.call('search.run', { client: 'knowledge' })).sources).toMatchObject([{ name: 'B', total: 2 }]);
});

it('gives, for every value that it shows, just that many results', async () => {
  const studio = temporaryStudio();
  const { about } = await studio.call('incidents.search', await studio.call('sample.load', {}));
  for (const terms of [{ text: 'order release' }, { about, onlySimilar: true }]) {
    const { facets } = await studio.call('search.run', terms);
    expect(facets.length).toBeGreaterThan(3);
    for (const { name, values } of facets) {
      for (const { value, count } of values)
        expect(
          (await studio.call('search.run', { ...terms, limit: 0, criteria: [{ name, value, mode: 'required' }] }))
            .total,
        ).toBe(count);
    }
  }
});
