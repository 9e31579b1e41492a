import { describe, expect, it } from 'vitest';
import type { Studio } from '../../app/studio.ts';
import { commandLine } from '../../testing/command-line.ts';
import {
  exportedText,
  idsOf,
  importFiles,
  inTickets,
  jsonLines,
  studioWith,
  temporaryStudio,
  writeFiles,
} from '../../testing/fixtures.ts';
import { startHub } from '../../testing/hub.ts';
import { askOpenSearch, defineIndex, OPENSEARCH_URL, temporaryIndex } from '../../testing/opensearch-index.ts';
import { startProxy } from '../../testing/proxy.ts';

const numbered = (count: number) => Array.from({ length: count }, (_, id) => ({ id: `T-${id}`, title: `Toner ${id}` }));
const put = (studio: Studio, documents: object[]) => importFiles(studio, { 'tickets.jsonl': jsonLines(documents) });

describe('an import into OpenSearch', () => {
  it('names each document that the cluster refuses, and stores the others', async () => {
    const studio = temporaryStudio();
    await defineIndex(studio);
    const report = await put(studio, [
      ...numbered(2),
      { id: 'X', title: 'Huge', attributes: { Note: 'x'.repeat(40_000) } },
    ]);
    expect(report).toMatchObject({
      added: 2,
      skipped: [{ where: 'tickets.jsonl, line 3', reason: expect.stringContaining('OpenSearch refused it') }],
    });
    expect((await studio.call('search.run', {})).total).toBe(2);
  });

  it('waits for a busy cluster, sends again just what it turned away, and never has two batches under way', async () => {
    let bulks = 0;
    let underWay = 0;
    let mostUnderWay = 0;
    let stored = 0;
    const url = await startProxy(OPENSEARCH_URL, async ({ path, body, forward }) => {
      if (!path.includes('_bulk')) return forward();
      const entries = body.match(/.+\n.+\n/g) ?? [];
      if (++bulks === 1) return { status: 429, body: '{}' };
      if (entries.length > 300) return { status: 413, body: '{}' };
      const taken = bulks % 2 ? entries : entries.slice(0, 100);
      mostUnderWay = Math.max(mostUnderWay, ++underWay);
      const { items } = JSON.parse((await forward(taken.join(''))).body);
      underWay--;
      stored += taken.length;
      const turnedAway = entries
        .slice(taken.length)
        .map(() => ({ index: { status: 429, error: { type: 'rejected_execution_exception' } } }));
      return { status: 200, body: JSON.stringify({ errors: true, items: [...items, ...turnedAway] }) };
    });
    const studio = temporaryStudio();
    await defineIndex(studio, { nodes: [url] });
    expect(await put(studio, numbered(1_200))).toMatchObject({ added: 1_200, skipped: [] });
    expect([(await studio.call('search.run', {})).total, stored, mostUnderWay]).toEqual([1_200, 1_200, 1]);
  });

  it('stops with the cause when the index takes no writes', async () => {
    const studio = temporaryStudio();
    const index = await defineIndex(studio);
    await put(studio, numbered(1));
    await askOpenSearch('PUT', `${index}/_settings`, { 'index.blocks.write': true });
    await expect(put(studio, numbered(2))).rejects.toThrow(/could not store tickets.jsonl, line 2: .*blocked/);
  });
});

describe('a search in OpenSearch', () => {
  it('passes over a dead node, and costs the other sources nothing when all are dead', async () => {
    const alive = [true, true];
    const nodes = await Promise.all(
      [0, 1].map((node) => startProxy(OPENSEARCH_URL, async ({ forward }) => (alive[node] ? forward() : undefined))),
    );
    const studio = temporaryStudio();
    await defineIndex(studio, { nodes: [...nodes, `${nodes[1]}/`] });
    await put(studio, numbered(3));
    await importFiles(studio, { 'a.jsonl': jsonLines([{ id: 'P', title: 'Toner' }]) }, { source: 'Pages' });
    alive[0] = false;
    expect((await studio.call('search.run', { text: 'toner' })).total).toBe(4);
    alive[1] = false;
    expect(await studio.call('search.run', { text: 'toner' })).toMatchObject({
      total: 1,
      sources: [
        { status: 'ok' },
        { name: 'Tickets', status: 'failed', message: expect.stringContaining('cannot be reached') },
      ],
    });
    expect((await studio.call('search.run', { role: 'key-user' })).sources).toMatchObject([
      { name: 'Another source', status: 'failed' },
    ]);
    await expect(
      studio.call('search.similar', { paths: writeFiles({ 'a.jsonl': jsonLines(numbered(1)) }) }),
    ).rejects.toThrow('Tickets: ');
  });

  it('fails rather than count only some shards', async () => {
    const studio = temporaryStudio();
    const index = await defineIndex(studio);
    await put(studio, numbered(3));
    const { mappings } = (await askOpenSearch('GET', index))[index];
    const halfPlaced = temporaryIndex();
    await askOpenSearch('PUT', `${halfPlaced}?wait_for_active_shards=0`, {
      mappings,
      settings: { number_of_shards: 40, number_of_replicas: 0, 'routing.allocation.total_shards_per_node': 1 },
    });
    await askOpenSearch('GET', `_cluster/health/${halfPlaced}?wait_for_active_shards=1`);
    await defineIndex(studio, { index: halfPlaced });
    expect((await studio.call('search.run', {})).sources[0]?.message).toMatch(/Only \d+ of the 40 shards/);
  });

  it('is offered by a hub to its studios, each as its user may see it', async () => {
    const local = temporaryStudio();
    await defineIndex(local);
    await put(local, [
      ...numbered(2),
      { id: 'H', title: 'Toner help', status: 'released', attributes: { Site: 'North' } },
    ]);
    const hub = await startHub(local);
    const engineer = await hub.studioOf('engineer');
    const keyUser = await hub.studioOf('key-user');
    expect((await engineer.call('search.run', { text: 'toner' })).total).toBe(3);
    expect(await idsOf(engineer, { text: 'toner', role: 'key-user', customer: 'Acme' })).toEqual(['H']);
    expect(await keyUser.call('search.run', { text: 'toner' })).toMatchObject({ total: 1, facets: [{ name: 'Site' }] });
    await expect(keyUser.call('documents.get', inTickets('T-1'))).rejects.toMatchObject({ code: 'not-found' });
    expect(
      (
        await hub
          .as('key-user')
          .post('replica.search', { source: 'Tickets', audiences: [{ type: 'incident', status: 'internal' }] })
          .then((answer) => answer.json())
      ).value.total,
    ).toBe(0);
    await keyUser.call('ratings.vote', { document: inTickets('H'), code: 'helpful' });
    for (const studio of [keyUser, engineer]) await studio.call('hub.sync', {});
    expect((await engineer.call('search.run', { text: 'help' })).hits[0]?.rating.positive).toBe(1);
  });
});

it('the move command takes a source over with its ratings, and only into an index of its own', async () => {
  const studio = await studioWith(numbered(700));
  await studio.call('ratings.vote', { document: inTickets('T-7'), code: 'helpful' });
  const before = await exportedText(studio);
  const { run, json } = commandLine(studio.workspace);
  const move = (index: string) => run('move', 'Tickets', '--index', index, '--replicas', '0', '--to', OPENSEARCH_URL);

  const foreign = temporaryIndex();
  await askOpenSearch('PUT', foreign, {});
  expect(move(foreign).stderr).toContain('The studio did not make the index');
  expect(json('sources').imported).toMatchObject([{ documents: 700 }]);

  expect(move(temporaryIndex()).stdout).toBe('Moved 700 documents.\n');
  expect(json('sources')).toMatchObject({ imported: [], openSearch: [{ name: 'Tickets', documents: 700 }] });
  expect(await exportedText(studio)).toBe(before);
  expect(json('search', 'T-7').hits).toMatchObject([{ id: 'T-7', rating: { positive: 1 } }]);
});

it('an index that the studio did not make is searched as it is, through a field mapping', async () => {
  const index = temporaryIndex();
  const properties = { opened: { type: 'date', format: 'dd.MM.yyyy' }, summary: { type: 'text', analyzer: 'english' } };
  await askOpenSearch('PUT', index, {
    settings: { number_of_shards: 2, number_of_replicas: 0 },
    mappings: { properties },
  });
  for (const [id, ticket] of Object.entries({
    1: {
      summary: 'Printers jam',
      details: { text: 'Paper in tray two' },
      opened: '01.02.2024',
      tags: [{ name: 'Tray' }],
      prio: 'Blocker',
      client: 'Acme',
    },
    2: {
      summary: 'Printer is slow',
      opened: '02.01.2024',
      tags: [{ name: 'Tray' }, { name: 'Queue' }],
      prio: 'P1',
      client: 'Globex',
    },
    3: { summary: 'Wrong value added tax' },
  }))
    await askOpenSearch('PUT', `${index}/_doc/${id}?refresh=true`, ticket);
  const studio = temporaryStudio();
  const attributes = { Component: 'tags.name.keyword', Priority: 'prio.keyword', Customer: 'client.keyword' };
  const fields = { title: 'summary', body: 'details.text', created: 'opened', attributes };
  await defineIndex(studio, { index, status: 'released', fields });

  expect(
    await studio.call('search.run', {
      text: 'printer',
      criteria: [{ name: 'Priority', value: 'Very high', mode: 'required' }],
    }),
  ).toMatchObject({
    total: 2,
    facets: [
      { name: 'Customer' },
      {
        name: 'Component',
        values: [
          { value: 'Tray', count: 2 },
          { value: 'Queue', count: 1 },
        ],
      },
      { name: 'Priority', values: [{ value: 'Very high', count: 2 }] },
    ],
  });
  expect(await idsOf(studio, { text: 'VAT' })).toEqual(['3']);
  expect(await idsOf(studio, { criteria: [{ name: 'Created', value: '2024-02', mode: 'required' }] })).toEqual(['1']);
  expect(
    await idsOf(studio, {
      about: { title: 'Jam in the printer', body: '' },
      onlySimilar: true,
      role: 'key-user',
      customer: 'acme',
    }),
  ).toEqual(['1']);
  expect(await studio.call('documents.get', inTickets('1'))).toMatchObject({
    body: 'Paper in tray two',
    created: '2024-02-01T00:00:00Z',
    attributes: { Component: ['Tray'] },
  });
  await expect(put(studio, numbered(1))).rejects.toThrow('searched as it is');

  for (const [wrong, cause] of [
    [{ body: 'missing' }, 'has no field "missing"'],
    [{ attributes: { Priority: 'prio' } }, 'of the type text, not keyword'],
  ] as const) {
    await defineIndex(studio, { index, fields: { ...fields, ...wrong } });
    expect((await studio.call('search.run', {})).sources[0]?.message).toContain(cause);
  }
});
