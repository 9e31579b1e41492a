import { describe, expect, it, onTestFinished, vi } from 'vitest';
import type { SearchResult } from '#shared/search.ts';
import { idsOf, studioWith, temporaryStudio } from '../../testing/fixtures.ts';
import { jiraIssue, mockSource } from '../../testing/mock-source.ts';

async function live(
  definition: object,
  answer: Parameters<typeof mockSource>[0],
  stored: object[] = [{ id: 'own', title: 'Toner is empty' }],
) {
  const server = await mockSource(answer);
  onTestFinished(server.close);
  const studio = await studioWith(
    stored,
    JSON.stringify({ kind: 'live-source', name: 'Live', url: server.url, ...definition }),
  );
  const outcome = async (text = 'toner') =>
    (await studio.call('search.run', { text })).sources.find(({ name }) => name === 'Live');
  return {
    studio,
    server,
    outcome,
    asked: (name: string) => server.requests.map(({ url }) => url.searchParams.get(name)),
  };
}

describe('Jira', () => {
  it('Cloud is paged by token, and gets native fields and codes with the text kept as text', async () => {
    vi.stubEnv('SUPPORT_STUDIO_TOKEN_LIVE', 'made-up');
    onTestFinished(() => void vi.unstubAllEnvs());
    const issue = (key: string) => jiraIssue(key, 'Toner', { priority: { name: 'Highest' } });
    const { studio, server, asked } = await live(
      { adapter: 'jira-cloud', user: 'me', scope: 'project = OPS' },
      ({ searchParams }) => ({
        body: searchParams.has('nextPageToken')
          ? { issues: [issue('OPS-2')], isLast: true }
          : { issues: [issue('OPS-1')], isLast: false, nextPageToken: 'more' },
      }),
    );
    const criteria = [
      { name: 'Priority', value: 'Very high', mode: 'required' },
      { name: 'Label', value: 'a") OR ("', mode: 'excluded' },
    ] as const;
    const result = await studio.call('search.run', { text: 'toner', criteria: [...criteria] });
    expect(result).toMatchObject({
      total: 2,
      atLeast: undefined,
      facets: [{ name: 'Priority', values: [{ value: 'Very high', count: 2 }] }],
    });
    expect(asked('nextPageToken')).toEqual([null, 'more']);
    expect(asked('jql')[0]).toBe(
      String.raw`(project = OPS) AND (text ~ "\"toner\"") AND (priority IN ("Highest")) AND (labels NOT IN ("a\") OR (\"") OR labels IS EMPTY)`,
    );
    expect(server.requests[0]).toMatchObject({
      url: { pathname: '/rest/api/3/search/jql' },
      headers: { authorization: `Basic ${btoa('me:made-up')}` },
    });
  });

  it('Data Center is paged by what it gave, and counts that may be higher are marked', async () => {
    const { studio, asked } = await live({ adapter: 'jira-data-center' }, ({ searchParams }) => ({
      body: { total: 900, issues: [jiraIssue(`OPS-${searchParams.get('startAt')}`, 'Toner', { labels: ['ink'] })] },
    }));
    expect(await studio.call('search.run', { text: 'toner' })).toMatchObject({
      total: 3,
      atLeast: true,
      facets: [{ values: [{ value: 'ink', count: 2, atLeast: true }] }],
    });
    expect(asked('startAt')).toEqual([null, '1']);
  });
});

describe('GitHub', () => {
  const github = { adapter: 'github', scope: 'repo:acme/app' };

  it('follows the page in its Link header', async () => {
    const { outcome, asked } = await live(github, ({ searchParams }) => ({
      headers:
        searchParams.get('page') === '1'
          ? { link: '<https://elsewhere.example/search?q=a&page=2>; rel="next"' }
          : undefined,
      body: { items: [{ number: Number(searchParams.get('page')), title: 'Toner' }] },
    }));
    expect(await outcome()).toMatchObject({ status: 'ok', total: 2 });
    expect(asked('q')[0]).toBe('"toner" repo:acme/app is:issue');
  });

  it('is left in peace until its rate limit is over', async () => {
    const headers = { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': String(Math.round(Date.now() / 1000) + 600) };
    const { outcome, server } = await live(github, () => ({ status: 403, headers }));
    for (const text of ['toner', 'cable'])
      expect((await outcome(text))?.message).toBe('Its rate limit is reached. Try again in 10 minutes.');
    expect(server.requests).toHaveLength(1);
  });
});

it('maps any JSON search there and back, and checks what it could not filter', async () => {
  const definition = {
    adapter: 'http',
    request: { text: 'q' },
    response: { items: 'data.hits', id: 'ref', title: 'name', stars: 'stars' },
    attributes: { Product: { field: 'prod', path: 'product.code', values: { Shop: ['SHP'] } } },
  };
  const hits = [
    { ref: 1, name: 'Toner', stars: 4, product: { code: 'SHP' } },
    { ref: 2, name: 'Toner', product: { code: 'ERP' } },
  ];
  const { studio, asked } = await live(definition, () => ({ body: { data: { hits } } }));
  expect(
    (
      await studio.call('search.run', {
        text: 'toner',
        criteria: [{ name: 'Product', value: 'Shop', mode: 'required' }],
      })
    ).hits,
  ).toMatchObject([{ id: '1', rating: { stars: 4 } }]);
  expect(asked('prod')).toEqual(['SHP']);
});

describe('beside stored sources', () => {
  const jira = { adapter: 'jira-data-center' };

  it('gives the same text the same correlation, and shows a document found twice once', async () => {
    const issues = [jiraIssue('own', 'Toner is empty'), jiraIssue('OPS-1', 'Toner is empty')];
    const { studio } = await live(jira, () => ({ body: { issues } }));
    const { hits, total } = await studio.call('search.run', { text: 'toner leaks' });
    expect(hits.map(({ source, id }) => `${source} ${id}`).sort()).toEqual(['Live OPS-1', 'Tickets own']);
    expect([total, hits[0]?.correlation]).toEqual([2, hits[1]?.correlation]);
  });

  it('scores by values, titles, time and ids as the stored documents are scored', async () => {
    const ticket = { title: 'Toner streaks after the update', created: '2020-01-01T00:00:00Z' };
    const definition = {
      adapter: 'http',
      request: { text: 'q' },
      response: { items: 'hits', id: 'id', title: 'title', created: 'created' },
      attributes: { Site: { field: 'site', path: 'site' } },
    };
    const answer = { body: { hits: [{ ...ticket, id: 'OPS-1', site: 'North' }] } };
    const { studio } = await live(definition, () => answer, [{ ...ticket, id: 'own', attributes: { Site: 'North' } }]);
    await studio.call('definitions.put', {
      text: 'kind: catalogue\nname: Ours\nattributes: [{ name: Site, values: [{ value: North, terms: [Nordwerk] }] }]',
    });
    const { hits } = await studio.call('search.run', {
      about: { title: 'Toner leaks at Nordwerk', body: '', created: '2024-01-01T00:00:00Z' },
      criteria: [{ name: 'Site', value: 'North', mode: 'preferred' }],
    });
    expect(hits.map(({ correlation }) => correlation)).toEqual([hits[0]?.correlation, hits[0]?.correlation]);
    expect((await studio.call('search.run', { text: 'OPS-1' })).hits).toMatchObject([
      { id: 'OPS-1', correlation: 100 },
    ]);
  });

  it('shows the others first, and names one that is too slow', async () => {
    const { studio } = await live({ ...jira, timeoutSeconds: 0.2 }, () => new Promise(() => {}));
    const early: (SearchResult | undefined)[] = [];
    const result = await studio.call(
      'search.run',
      { text: 'toner' },
      { onProgress: ({ partial }) => early.push(partial) },
    );
    expect(early).toMatchObject([{ hits: [{ id: 'own' }], sources: [{ status: 'ok' }, { status: 'pending' }] }]);
    expect(result).toMatchObject({
      hits: [{ id: 'own' }],
      sources: [{ status: 'ok' }, { status: 'failed', message: expect.stringContaining('did not answer within') }],
    });
  });

  it.each([
    [{ status: 401 }, 'Check its token'],
    [{ status: 400, body: { errorMessages: ['No such field.'] } }, 'It answered 400: No such field.'],
    [{ status: 429, headers: { 'retry-after': '30' } }, 'Try again in 30 seconds'],
    [{ status: 302, headers: { location: '/login' } }, 'It redirects to /login'],
  ])('explains %j', async (reply, message) => {
    expect((await (await live(jira, () => reply)).outcome())?.message).toContain(message);
  });

  it('keeps its values and documents through a restart while it is down', async () => {
    const { studio, server, outcome } = await live(jira, () => ({
      body: { issues: [jiraIssue('OPS-1', 'Toner', { labels: ['ink'] })] },
    }));
    await outcome();
    server.close();
    const restarted = temporaryStudio(studio.workspace);
    expect(await idsOf(restarted, { text: 'toner' })).toEqual(['own']);
    expect((await restarted.call('attributes.values', { name: 'Label' })).values).toMatchObject([
      { value: 'ink', atLeast: true },
    ]);
    expect((await restarted.call('documents.get', { source: 'Live', id: 'OPS-1' })).title).toBe('Toner');
  });

  it('is not asked, or named, for a role that may not see it', async () => {
    const { studio, server } = await live(jira, () => ({}));
    expect((await studio.call('search.run', { text: 'toner', role: 'key-user' })).sources).toEqual([]);
    expect(server.requests).toEqual([]);
  });
});
