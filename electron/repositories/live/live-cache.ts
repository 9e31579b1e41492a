import type { AttributeValue } from '#shared/attributes.ts';
import type { Database } from '../../store/database.ts';
import type { StoredDocument } from '../embedded/documents.ts';

/** Keeps what a live source returned, so that previews, solutions and value help work while it is down. */
export function remember(db: Database, source: string, documents: StoredDocument[], values: AttributeValue[]): void {
  db.write(() => {
    for (const { document, extracted } of documents) {
      db.run(
        'INSERT OR REPLACE INTO live_documents VALUES (?, ?, ?, ?)',
        source,
        document.id,
        JSON.stringify(extracted),
        JSON.stringify(document),
      );
    }
    for (const { name, value } of values)
      db.run('INSERT OR IGNORE INTO live_values VALUES (?, ?, ?)', source, name, value);
  });
}

export const rememberedValues = (db: Database, source: string): AttributeValue[] =>
  db.all('SELECT name, value FROM live_values WHERE source = ?', source);

export function forgetRemovedSources(db: Database): void {
  for (const table of ['live_documents', 'live_values'])
    db.run(`DELETE FROM ${table} WHERE source NOT IN (SELECT name FROM definitions WHERE kind = 'live-source')`);
}
