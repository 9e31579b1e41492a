import { stringify } from 'yaml';
import { type DocumentType, SOLVED_INCIDENTS, TEAM_KNOWLEDGE } from '#shared/documents.ts';
import { putDefinition } from '../../definitions/definition-store.ts';
import { type Definition, parseDefinition } from '../../definitions/schemas.ts';
import { freeName } from '../../intake/files.ts';
import { FROM_HUB, remoteKindOf } from '../../sources/source-kinds.ts';
import type { Database } from '../../store/database.ts';

export const receivedSourceOf = (db: Database, sender: string, original: string): string | undefined =>
  db.get<{ source: string }>('SELECT source FROM packed_sources WHERE pack = ? AND original = ?', sender, original)
    ?.source;

/** A received source keeps its name unless that is in use here, so that it never touches this workspace's own documents. */
export function receiveSource(db: Database, sender: string, original: string, type: DocumentType): string {
  return db.write(() => {
    const known = receivedSourceOf(db, sender, original);
    if (known) {
      db.run('UPDATE sources SET deleted = NULL WHERE name = ? AND deleted IS NOT NULL', known);
      return known;
    }
    const has = (name: string) =>
      [SOLVED_INCIDENTS, TEAM_KNOWLEDGE].includes(name) ||
      Boolean(db.get('SELECT 1 FROM sources WHERE name = ?', name) ?? remoteKindOf(db, name));
    const name = has(original)
      ? freeName(`${original} (${sender === FROM_HUB ? 'hub' : 'received'})`, { has })
      : original;
    db.run('INSERT INTO sources VALUES (?, ?, ?, NULL)', name, type, new Date().toISOString());
    db.run('INSERT INTO packed_sources VALUES (?, ?, ?)', name, sender, original);
    return name;
  });
}

interface ReceivedSettings {
  vocabulary?: { attributes: unknown[]; synonyms: unknown[] };
  codes?: unknown[];
}

export type CheckedDefinition = [text: string, definition: Definition];

export function definitionsFrom(name: string, { vocabulary, codes }: ReceivedSettings): CheckedDefinition[] {
  const hasVocabulary = vocabulary?.attributes.length || vocabulary?.synonyms.length;
  return [
    ...(hasVocabulary ? [{ kind: 'catalogue', name, ...vocabulary }] : []),
    ...(codes?.length ? [{ kind: 'ratings', name, codes }] : []),
  ].map((definition) => {
    const text = stringify(definition, { aliasDuplicateObjects: false });
    return [text, parseDefinition(text)];
  });
}

export function replaceDefinitions(db: Database, name: string, definitions: CheckedDefinition[]): void {
  db.run("DELETE FROM definitions WHERE kind IN ('catalogue', 'ratings') AND name = ?", name);
  for (const [text, definition] of definitions) putDefinition(db, text, definition);
}
