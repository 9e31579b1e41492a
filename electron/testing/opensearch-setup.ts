import { someOpenSearch } from './opensearch-nodes.ts';

/** Vitest runs this before the tests that need OpenSearch, and what it returns after them. */
export default async function setup(): Promise<() => Promise<void>> {
  const { url, stop } = await someOpenSearch();
  process.env.OPENSEARCH_URL = url;
  return stop;
}
