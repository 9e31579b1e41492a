import { randomUUID } from 'node:crypto';
import { someOpenSearch } from '../electron/testing/opensearch-nodes.ts';

/** Runs `work` with a cluster and the name for a new index, which is gone afterwards. */
export async function withIndex<Result>(work: (url: string, index: string) => Promise<Result>): Promise<Result> {
  const { url, stop } = await someOpenSearch('4g');
  const index = `studio-bench-${randomUUID()}`;
  try {
    return await work(url, index);
  } finally {
    await fetch(`${url}/${index}`, { method: 'DELETE' }).finally(stop);
  }
}
