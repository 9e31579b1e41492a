import { randomUUID } from 'node:crypto';
import { onTestFinished } from 'vitest';
import type { Studio } from '../app/studio.ts';

export const OPENSEARCH_URL = process.env.OPENSEARCH_URL ?? '';

export async function askOpenSearch(method: string, path: string, body?: object) {
  const headers = { 'content-type': 'application/json' };
  return (await fetch(`${OPENSEARCH_URL}/${path}`, { method, headers, body: JSON.stringify(body) })).json();
}

/** A name for an index, which is deleted when the test ends. */
export function temporaryIndex(): string {
  const index = `studio-test-${randomUUID()}`;
  onTestFinished(() => askOpenSearch('DELETE', index));
  return index;
}

/** Makes `Tickets` an OpenSearch source of three shards. */
export async function defineIndex(studio: Studio, settings: object = {}): Promise<string> {
  const source = {
    kind: 'opensearch',
    name: 'Tickets',
    nodes: [OPENSEARCH_URL],
    index: temporaryIndex(),
    shards: 3,
    replicas: 0,
    ...settings,
  };
  await studio.call('definitions.put', { text: JSON.stringify(source) });
  return source.index;
}
