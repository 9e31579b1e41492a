import { QueryObserver } from '@tanstack/react-query';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import type { OperationName } from '#shared/contract.ts';
import { queryClient, type RefreshRules } from './query-cache.ts';
import { createSaveQueue } from './save-queue.ts';
import { callSync, callWhileTyping, studio } from './studio.ts';

const call = vi.hoisted(() => {
  Object.assign(globalThis, { window: {} });
  return vi.fn(async (): Promise<unknown> => []);
});
vi.mock('./browser.ts', () => ({ browserConnection: { call } }));

/** Shows an answer, as a component would. The answer is the number of times that it has been fetched. */
function show(name: OperationName, meta: RefreshRules = {}, delayMs = 0) {
  let fetches = 0;
  async function queryFn(): Promise<number> {
    const number = ++fetches;
    if (delayMs) await new Promise((resolve) => setTimeout(resolve, delayMs));
    return number;
  }
  const observer = new QueryObserver(queryClient, { queryKey: [name, {}], queryFn, meta });
  observer.subscribe(() => {});
  return () => observer.getCurrentResult().data;
}

beforeEach(() => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
});
afterEach(() => {
  queryClient.clear();
  vi.useRealTimers();
});

test('a change resolves once the answers that it touches are shown anew, even if it fails', async () => {
  const certificates = show('trust.list');
  const sources = show('sources.list');
  await studio.call('trust.remove', { id: 'a' });
  expect([certificates(), sources()]).toEqual([2, 1]);

  call.mockRejectedValueOnce(new Error('Cancelled.'));
  await expect(studio.call('documents.import', { paths: ['a'] })).rejects.toThrow('Cancelled.');
  expect([certificates(), sources()]).toEqual([2, 2]);
});

test('a first fetch that began before a change is not taken for current', async () => {
  const certificates = show('trust.list', {}, 50);
  const removing = studio.call('trust.remove', { id: 'a' });
  await vi.advanceTimersByTimeAsync(100);
  await removing;
  expect(certificates()).toBe(2);
});

test('typing fetches once, after the pause, all that any of its calls changed', async () => {
  const model = show('incidents.model');
  for (const fields of [{ subject: 'J' }, { subject: 'Jam' }, { cause: 'Dust' }]) {
    await callWhileTyping('incidents.update', { incidentId: 'INC-1', fields });
    await vi.advanceTimersByTimeAsync(100);
  }
  expect(model()).toBe(1);
  await vi.advanceTimersByTimeAsync(1_000);
  expect(model()).toBe(2);
});

test('an answer stays through the changes that it ignores', async () => {
  const step = show('wizard.step', { ignores: ['ratings'], ignoresOthers: true });
  const overview = show('knowledge.overview');
  await studio.call('ratings.vote', { document: { source: 'Help', id: '1' }, code: 'helpful' });
  await callSync('sources.sync', () => true);
  await callSync('sources.sync', () => false);
  expect([step(), overview()]).toEqual([1, 3]);
});

test('a read that an edit overtakes is made again', async () => {
  const saves = createSaveQueue();
  let stored = 'J';
  const reading = saves.read(async () => {
    const seen = stored;
    await new Promise((resolve) => setTimeout(resolve, 50));
    return seen;
  });
  await vi.advanceTimersByTimeAsync(10);
  await saves.add(async () => {
    stored = 'Jam';
  });
  await vi.advanceTimersByTimeAsync(200);
  expect(await reading).toBe('Jam');
});
