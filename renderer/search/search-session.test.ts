import { beforeEach, expect, test, vi } from 'vitest';
import type { CallOptions } from '#shared/contract.ts';
import type { SearchResult, SearchTerms } from '#shared/search.ts';
import { createSearchSession, NO_TERMS, type SearchSession } from './search-session.ts';

interface OpenCall extends CallOptions {
  input: { text?: string };
  resolve(output: unknown): void;
  reject(error: Error): void;
}

// The test decides when, and in which order, the core answers.
const calls = vi.hoisted((): OpenCall[] => []);
vi.mock('../connection/studio.ts', () => ({
  studio: {
    call: (_name: string, input: object, options: CallOptions) =>
      new Promise((resolve, reject) => calls.push({ input, ...options, resolve, reject })),
  },
}));

const makeResult = (...ids: string[]) => ({ hits: ids.map((id) => ({ source: 'Tickets', id })) }) as SearchResult;
const settle = () => new Promise((resolve) => setTimeout(resolve));

async function answer(call: number, ...ids: string[]): Promise<void> {
  calls[call]?.resolve(makeResult(...ids));
  await settle();
}

async function fail(call: number, message: string): Promise<void> {
  calls[call]?.reject(new Error(message));
  await settle();
}

function answerInPart(call: number, ...ids: string[]): void {
  calls[call]?.onProgress?.({ label: 'Searching', fraction: 0.5, partial: makeResult(...ids) });
}

let session: SearchSession;

function readPanel() {
  const { result, error, isBusy } = session.useStore.getState();
  return { ids: result?.hits.map(({ id }) => id), error, isBusy };
}

beforeEach(() => {
  calls.length = 0;
  session = createSearchSession('knowledge');
});

test('keys pressed during a search lead to one more search, and the outdated answer is never shown', async () => {
  for (const text of ['j', 'ja', 'jam']) session.edit({ text });
  expect(calls).toHaveLength(1);
  await answer(0, 'for j');
  expect(readPanel()).toEqual({ isBusy: true });
  expect(calls.map(({ input }) => input.text)).toEqual(['j', 'jam']);
  await answer(1, 'for jam');
  expect(readPanel()).toEqual({ ids: ['for jam'], isBusy: false });
});

test('a partial result shows at once, and the search stays busy until every source has answered', async () => {
  session.edit({ text: 'jam' });
  answerInPart(0, 'stored');
  expect(readPanel()).toEqual({ ids: ['stored'], isBusy: true });
  await answer(0, 'stored', 'live');
  expect(readPanel()).toEqual({ ids: ['stored', 'live'], isBusy: false });
});

test.each([
  ['answer', () => answer(0, 'late')],
  ['partial result', () => answerInPart(0, 'late')],
  ['failure', () => fail(0, 'Cancelled.')],
])('a new search cancels one that waits for live sources, whose late %s changes nothing', async (_, arriveLate) => {
  session.edit({ text: 'jam' });
  answerInPart(0, 'old');
  session.edit({ text: 'toner' });
  expect(calls.map(({ signal }) => signal?.aborted)).toEqual([true, false]);
  expect(readPanel()).toEqual({ ids: ['old'], isBusy: true });
  await answer(1, 'new');
  await arriveLate();
  expect(readPanel()).toEqual({ ids: ['new'], isBusy: false });
});

test('opening another incident cancels the search, and its answer is dropped', async () => {
  session.edit({ text: 'jam' });
  session.clear('INC-2');
  expect(calls[0]?.signal?.aborted).toBe(true);
  await answer(0, 'of the first incident');
  expect(readPanel()).toEqual({ isBusy: false });
});

test('a failure replaces the results, and the next answer replaces the failure', async () => {
  session.edit({ text: 'jam' });
  await answer(0, 'first');
  session.edit({ text: 'toner' });
  await fail(1, 'The index is damaged.');
  expect(readPanel()).toEqual({ error: 'The index is damaged.', isBusy: false });
  session.run();
  await answer(2, 'second');
  expect(readPanel()).toEqual({ ids: ['second'], isBusy: false });
});

test('the failure of an outdated search is not shown, and the waiting one runs', async () => {
  session.edit({ text: 'j' });
  session.edit({ text: 'jam' });
  await fail(0, 'Too short.');
  expect(readPanel()).toEqual({ isBusy: true });
  expect(calls[1]?.input.text).toBe('jam');
});

test('a vote shows on its hit, and neither searches again nor moves a row', async () => {
  session.run();
  await answer(0, 'A', 'B');
  const voting = session.rate({ source: 'Tickets', id: 'B' }, 'helpful');
  calls[1]?.resolve({ mine: 'helpful' });
  await voting;
  expect(session.useStore.getState().result?.hits).toMatchObject([
    { id: 'A' },
    { id: 'B', rating: { mine: 'helpful' } },
  ]);
  expect(calls).toHaveLength(2);
});

test('a suggestion searches only if it is new, and keeps what was typed', async () => {
  const suggestValue = (value: string): SearchTerms => ({
    ...NO_TERMS,
    criteria: [{ name: 'Code', value, mode: 'off' }],
  });
  session.suggest({ suggested: suggestValue('E1') });
  await answer(0, 'A');
  session.suggest({ suggested: suggestValue('E1') });
  expect(calls).toHaveLength(1);

  session.edit({ text: 'jam' });
  session.suggest({ suggested: suggestValue('E2'), saved: { ...NO_TERMS, text: 'j' } });
  expect(session.useStore.getState().terms).toMatchObject({
    text: 'jam',
    criteria: [{ value: 'E1' }, { value: 'E2' }],
  });
});
