import type { AttributeValue } from '#shared/attributes.ts';
import type { DocumentRef } from '#shared/documents.ts';
import { listDefinitions } from '../../definitions/definition-store.ts';
import type { Database } from '../../store/database.ts';
import { listSourcesFrom } from '../packed-sources.ts';
import type { DocumentRow, StoredDocument } from '../repository.ts';
import { FROM_HUB } from '../source-kinds.ts';

/** Keeps what a live source returned, so that previews, solutions and value help work while it is down. */
export function remember(db: Database, source: string, documents: StoredDocument[], values: AttributeValue[]): void {
  db.write(() => {
    for (const { document, extracted } of documents) {
      db.run(
        'INSERT OR REPLACE INTO live_documents (source, id, extracted, content) VALUES (?, ?, ?, ?)',
        source,
        document.id,
        JSON.stringify(extracted),
        JSON.stringify(document),
      );
    }
    for (const { name, value } of values)
      db.run('INSERT OR IGNORE INTO live_values (source, name, value) VALUES (?, ?, ?)', source, name, value);
  });
}

export const findRememberedRow = (db: Database, { source, id }: DocumentRef): DocumentRow | undefined =>
  db.get('SELECT content, extracted FROM live_documents WHERE source = ? AND id = ?', source, id);

export const rememberedValues = (db: Database, source: string): AttributeValue[] =>
  db.all('SELECT name, value FROM live_values WHERE source = ?', source);

export function forget(db: Database, { source, id }: DocumentRef): void {
  // A write would wait for an import's commit, and mostly there is nothing to forget.
  if (db.get('SELECT 1 FROM live_documents WHERE source = ? AND id = ?', source, id))
    db.run('DELETE FROM live_documents WHERE source = ? AND id = ?', source, id);
}

export function forgetRemovedSources(db: Database): void {
  const remote = [
    ...listDefinitions(db)
      .filter(({ kind }) => kind === 'live-source' || kind === 'opensearch')
      .map(({ name }) => name),
    ...listSourcesFrom(db, FROM_HUB).map(({ source }) => source),
  ];
  for (const table of ['live_documents', 'live_values'])
    db.run(`DELETE FROM ${table} WHERE source NOT IN (SELECT value FROM json_each(?))`, JSON.stringify(remote));
}

/** Forgets every document and value that holds the text, in any case. */
export function forgetCopiesNaming(db: Database, text: string): void {
  const asStored = JSON.stringify(text).slice(1, -1).toLowerCase();
  db.define('holds_text', (stored: string) => Number(stored.toLowerCase().includes(asStored)));
  // A value does not say which document it came from, so the source's values all go. The next searches bring them back.
  db.run(
    'DELETE FROM live_values WHERE holds_text(value) OR source IN (SELECT source FROM live_documents WHERE holds_text(content))',
  );
  db.run('DELETE FROM live_documents WHERE holds_text(content)');
}
