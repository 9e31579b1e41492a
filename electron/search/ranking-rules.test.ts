import { describe, expect, it } from 'vitest';
import type { InputOf } from '#shared/contract.ts';
import type { Criterion } from '#shared/search.ts';
import { idsOf, inTickets, studioWith } from '../testing/fixtures.ts';

// Each case is built so that the rule which it names decides it.

type Request = InputOf<'search.run'>;

interface Contest {
  request: Request;
  winner: object;
  loser: object;
  /** They make words common or rare. */
  others?: object[];
}

/** Words that no request asks for, or with a prefix, words that only one request does. */
const words = (count: number, prefix = 'filler'): string =>
  Array.from(
    { length: count },
    (_, index) =>
      `${prefix}${'bcdfg'[index % 5]}${'hjkmn'[Math.floor(index / 5) % 5]}${'pqrvw'[Math.floor(index / 25)]}`,
  ).join(' ');
const copies = (count: number, document: object): object[] => Array.from({ length: count }, () => document);
const numbered = (documents: object[]): object[] =>
  documents.map((document, id) => ({ id, title: 'Note', ...document }));
const about = (title: string, body = '', created?: string): Request => ({ about: { title, body, created } });
const site = (mode: Criterion['mode']): Criterion[] => [{ name: 'Site', value: 'North', mode }];
const IN_NORTH = { attributes: { Site: 'North' } };
const TONER = { title: 'Toner streaks' };

/** The loser is the newer one, so it would win a tie. */
const studioFor = ({ winner, loser, others = [] }: Omit<Contest, 'request'>, ...definitions: string[]) =>
  studioWith(
    numbered([
      { id: 'winner', created: '2020-01-01', ...winner },
      { id: 'loser', created: '2021-01-01', ...loser },
      ...others,
    ]),
    ...definitions,
  );

async function expectWinner(studio: Awaited<ReturnType<typeof studioWith>>, request: Request): Promise<void> {
  const ids = await idsOf(studio, request);
  expect(ids.filter((id) => id === 'winner' || id === 'loser')).toEqual(['winner', 'loser']);
}

const CONTESTS: Record<string, Contest> = {
  'a word in the title counts more than in the body': {
    request: { text: 'toner' },
    winner: { title: 'Toner low', body: 'paper jam' },
    loser: { title: 'Paper jam', body: 'toner toner' },
  },
  'a word counts more in a short title': {
    request: { text: 'toner' },
    winner: { title: 'Toner low' },
    loser: { title: `Toner low ${words(8)}` },
  },
  'a word counts more in a short body': {
    request: { text: 'toner' },
    winner: { body: `toner ${words(10)}` },
    loser: { body: `toner ${words(60)}` },
  },
  'a body of one word does not count as many': {
    request: { text: 'toner' },
    winner: { title: 'Toner', body: `toner toner ${words(40)}` },
    loser: { body: 'toner' },
    others: [{ body: words(125) }],
  },
  'two words count more than one of them repeated': {
    request: about('', 'toner streaks'),
    winner: { body: 'toner streaks cable' },
    loser: { body: 'toner toner toner' },
    others: [{ body: 'streaks cable cable' }],
  },
  'a rare word counts more than a common one': {
    request: { text: 'printer streaks' },
    winner: { body: 'streaks streaks printer' },
    loser: { body: 'printer printer streaks' },
    others: copies(3, { body: 'printer' }),
  },
  'the incident should speak of the whole title': {
    request: about('Toner streaks'),
    winner: { title: 'Toner streaks of the' },
    loser: { title: 'Toner streaks scanner cable' },
  },
  'a title of one word is not wholly met by chance': {
    request: about('Toner streaks'),
    winner: { title: 'Toner streaks cable', body: 'toner streaks '.repeat(20) },
    loser: { title: 'Toner', body: 'toner streaks '.repeat(20) },
  },
  'words that are only in the body still count': {
    request: about('Toner streaks'),
    winner: { body: 'toner streaks' },
    loser: { body: 'cable' },
  },
  'a word that people put in titles counts more than a template’s word': {
    request: about('', 'toner expected'),
    winner: { body: 'toner' },
    loser: { body: 'expected' },
    others: [...copies(3, { title: 'Toner', body: 'cable' }), ...copies(3, { body: 'expected' })],
  },
  'the incident’s subject counts more than its description': {
    request: about('toner', 'cable'),
    winner: { body: 'toner' },
    loser: { body: 'cable' },
  },
  'a long description does not drown the subject': {
    request: about('toner', `${'cable '.repeat(8)}${words(125)} ${words(125)}`),
    winner: { body: 'toner' },
    loser: { body: 'cable' },
  },
  'ids and hashes take no place from the other words': {
    request: about('', `toner ${words(40, 'hash')}`),
    winner: { body: 'toner' },
    loser: { body: 'cable' },
    others: [{ body: 'toner' }, { body: words(40, 'hash') }],
  },
  'a ticket near in time counts more': {
    request: about('Toner streaks', '', '2020-01-05T00:00:00Z'),
    winner: TONER,
    loser: TONER,
  },
  'a ticket of the same week beats an article': {
    request: about('Toner streaks', '', '2020-01-05T00:00:00Z'),
    winner: TONER,
    loser: { ...TONER, type: 'article' },
  },
  'an article does not age as a ticket does': {
    request: about('Toner streaks', '', '2024-01-01T00:00:00Z'),
    winner: { ...TONER, type: 'article' },
    loser: TONER,
  },
  'a preferred value lifts a match of words': {
    request: { text: 'toner', criteria: site('preferred') },
    winner: { ...TONER, ...IN_NORTH },
    loser: TONER,
  },
  'a preferred value counts where no word is shared': {
    request: { ...about('Toner'), criteria: site('preferred') },
    winner: IN_NORTH,
    loser: {},
  },
  'a preferred value counts where there is no text': {
    request: { criteria: site('preferred') },
    winner: IN_NORTH,
    loser: {},
  },
  'the incident’s words decide between equal matches of typed ones': {
    request: { text: 'toner', ...about('streaks') },
    winner: TONER,
    loser: { title: 'Toner leaks' },
  },
  'typed words count more than the incident’s': {
    request: { text: 'toner', ...about('cable') },
    winner: { title: 'Toner', body: words(30) },
    loser: { title: 'Cable', body: `toner ${words(120)}` },
  },
  'a source’s own rating counts': {
    request: { text: 'toner' },
    winner: { ...TONER, sourceRating: { approval: 1, votes: 3 } },
    loser: TONER,
  },
  'a condition that the problem meets lifts a document': {
    request: { text: 'toner' },
    winner: { ...TONER, appliesWhen: { text: 'toner' } },
    loser: TONER,
  },
  'a condition that the problem rules out sinks a document': {
    request: { text: 'toner', criteria: site('off') },
    winner: TONER,
    loser: { ...TONER, appliesWhen: { attribute: 'Site', operator: '=', value: 'South' } },
  },
};

describe('the order of hits', () => {
  it.each(Object.entries(CONTESTS))('%s', async (_, contest) =>
    expectWinner(await studioFor(contest), contest.request),
  );

  it('of equal matches, takes the newest', async () => {
    const studio = await studioWith(
      numbered(Array.from({ length: 30 }, (_, age) => ({ created: `${2024 - age}-01-01` }))),
    );
    expect(await idsOf(studio, { limit: 2 })).toEqual(['0', '1']);
  });

  it('counts having a value as naming it in the title', async () => {
    const catalogue =
      'kind: catalogue\nname: Ours\nattributes: [{ name: Site, values: [{ value: North, terms: [Nordwerk] }] }]';
    const studio = await studioFor({ winner: { ...IN_NORTH, body: 'cable' }, loser: { body: 'Nordwerk' } }, catalogue);
    await expectWinner(studio, { text: 'Nordwerk' });
  });
});

describe('a match', () => {
  it('is raised by each required value', async () => {
    const studio = await studioWith(numbered([{ ...IN_NORTH, body: 'toner' }]));
    const correlate = async (criteria: Criterion[]) =>
      (await studio.call('search.run', { text: 'toner leaks ink', criteria })).hits[0]?.correlation ?? 0;
    expect(await correlate(site('required'))).toBeGreaterThan(await correlate([]));
  });

  it('is similar only if it is not far behind the best', async () => {
    const studio = await studioFor({
      winner: { title: 'Toner streaks on paper' },
      loser: { body: `paper ${words(50)}` },
    });
    expect(await idsOf(studio, { ...about('Toner streaks on paper'), onlySimilar: true })).toEqual(['winner']);
  });

  it('rests on the most telling words of a long text alone', async () => {
    const studio = await studioFor({
      winner: { body: 'toner' },
      loser: { body: 'toner' },
      others: [{ body: 'toner' }, ...copies(2, { body: words(40) })],
    });
    const { hits } = await studio.call('search.run', about('', `toner ${words(40)}`));
    expect(hits.find(({ id }) => id === 'winner')?.correlation).toBe(0);
  });

  it('names the typed words before the incident’s', async () => {
    const studio = await studioWith(numbered([{ body: 'cable toner ink' }]));
    const { hits } = await studio.call('search.run', { text: 'toner ink', ...about('cable') });
    expect(hits[0]?.why).toEqual([{ kind: 'words', words: ['toner', 'ink', 'cable'] }]);
  });
});

describe('votes', () => {
  async function studioWithVotes(contest: Omit<Contest, 'request'>, votes: [id: string, problem: string][]) {
    const studio = await studioFor(contest);
    for (const [index, [id, text]] of votes.entries())
      await studio.call('ratings.vote', { document: inTickets(id), code: 'implemented', text, person: `p${index}` });
    return studio;
  }
  const EQUALS = { winner: TONER, loser: TONER };

  it('count a little even from an unlike problem', async () =>
    expectWinner(await studioWithVotes(EQUALS, [['winner', 'cable']]), { text: 'toner' }));

  it('count more the more there are, so that many good ones beat a single best one', async () => {
    const studio = await studioWithVotes(EQUALS, [['loser', 'toner']]);
    for (const person of ['a', 'b', 'c'])
      await studio.call('ratings.vote', { document: inTickets('winner'), code: 'helpful', text: 'toner', person });
    await expectWinner(studio, { text: 'toner' });
  });

  it('of the team count more than any number at the source', async () => {
    const contest = { winner: TONER, loser: { ...TONER, sourceRating: { approval: 1, votes: 500 } } };
    await expectWinner(
      await studioWithVotes(contest, [
        ['winner', 'toner'],
        ['winner', 'toner'],
      ]),
      { text: 'toner' },
    );
  });

  it('lift a document from beyond the end of the list', async () => {
    const studio = await studioWithVotes(EQUALS, [['winner', 'toner']]);
    expect(await idsOf(studio, { text: 'toner', limit: 1 })).toEqual(['winner']);
  });
});

describe('the attribute that is proposed next', () => {
  /** Each attribute's values, one for each document. */
  const studioWithColumns = (columns: Record<string, unknown[]>) =>
    studioWith(
      numbered(
        (Object.values(columns)[0] ?? []).map((_, index) => ({
          attributes: Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, values[index]])),
        })),
      ),
    );
  const cycle = (values: number, documents: number) =>
    Array.from({ length: documents }, (_, index) => `v${index % values}`);
  const either = (name: string): Criterion[] => ['v0', 'v1', 'v2'].map((value) => ({ name, value, mode: 'required' }));

  it.each<[string, Record<string, unknown[]>, Criterion[], string | null]>([
    ['is not one with more values than anyone reads', { Serial: cycle(60, 60), Side: cycle(2, 60) }, [], 'Side'],
    [
      'gains nothing from several values in one document',
      {
        Tag: [
          ['a', 'b', 'c'],
          ['a', 'b', 'c'],
          ['d', 'e', 'f'],
          ['d', 'e', 'f'],
        ],
        Zone: cycle(4, 4),
      },
      [],
      'Zone',
    ],
    ['is not one that is required already', { Zone: cycle(3, 6), Side: cycle(2, 6) }, either('Zone'), 'Side'],
    ['says nothing of who handled a ticket', { ResponsiblePerson: cycle(4, 4), Side: cycle(2, 4) }, [], 'Side'],
    ['is none where all hits agree', { Side: cycle(1, 3) }, [], null],
  ])('%s', async (_, columns, criteria, next) => {
    const studio = await studioWithColumns(columns);
    expect((await studio.call('search.run', { criteria })).next).toBe(next);
  });

  it('lists its commonest value first, and a rare one that the search names', async () => {
    const studio = await studioWithColumns({ Serial: [...cycle(40, 80), 'z', 'z', 'z', 'rare'] });
    const { facets } = await studio.call('search.run', { criteria: [{ name: 'Serial', value: 'rare', mode: 'off' }] });
    const values = facets[0]?.values.map(({ value }) => value) ?? [];
    expect([values[0], values.at(-1)]).toEqual(['z', 'rare']);
  });
});
