import { stringify } from 'yaml';
import type { CallOptions } from '#shared/contract.ts';
import { SOLVED_INCIDENTS, TEAM_KNOWLEDGE } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import type { OpenSearchSource } from '#shared/opensearch-sources.ts';
import { countOf } from '#shared/wording.ts';
import { putDefinition } from '../../definitions/definition-store.ts';
import { parseDefinition } from '../../definitions/schemas.ts';
import type { Database } from '../../store/database.ts';
import { documentPages } from '../embedded/documents.ts';
import { findPackedSource } from '../packed-sources.ts';
import { requireFreeSourceName } from '../source-kinds.ts';
import { listSources, trashSource } from '../source-store.ts';
import { counting, EVERYTHING } from './clauses.ts';
import { Cluster } from './cluster.ts';
import { IndexWriter } from './index-writer.ts';

async function countIn(to: OpenSearchSource): Promise<number> {
  const cluster = new Cluster(to);
  return (await cluster.search(counting(EVERYTHING)).finally(() => cluster.close())).hits.total.value;
}

/**
 * The name stays, and with it the ratings and the incidents' solutions. Nothing changes here until the index holds
 * every document, and moving again after a failure sends only what is missing.
 */
export async function moveSource(db: Database, to: OpenSearchSource, options: CallOptions): Promise<number> {
  const { name } = to;
  const refuse = (cause: string) => new StudioError('bad-input', `"${name}" was not moved. ${cause}`);
  const described = () => listSources(db).find((source) => source.name === name);
  const before = described();
  if (!before) throw new StudioError('not-found', `There is no stored source "${name}".`);
  if ([SOLVED_INCIDENTS, TEAM_KNOWLEDGE].includes(name) || findPackedSource(db, name))
    throw refuse('The studio writes to it itself.');

  const writer = new IndexWriter(to, options.signal);
  try {
    let sent = 0;
    for (const page of documentPages(db, name)) {
      for (const { document } of page) await writer.add(document, document.id);
      sent += page.length;
      options.onProgress?.({ label: name, fraction: sent / before.documents });
    }
    await writer.finish();
  } finally {
    await writer.close();
  }
  const [skipped] = writer.skipped;
  if (skipped) throw refuse(`${skipped.where}: ${skipped.reason}`);
  const held = await countIn(to);
  if (held !== before.documents)
    throw refuse(`It has ${countOf(before.documents, 'document')}, but ${to.index} has ${held}. Name a new index.`);

  db.write(() => {
    if (JSON.stringify(described()) !== JSON.stringify(before)) throw refuse('It changed meanwhile. Move it again.');
    trashSource(db, name);
    const text = stringify(to);
    const definition = parseDefinition(text);
    requireFreeSourceName(db, definition);
    putDefinition(db, text, definition);
  });
  return held;
}
