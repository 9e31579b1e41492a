import type { DefinitionKind, DefinitionRef, DefinitionSummary } from '#shared/definitions.ts';
import type { Database } from '../store/database.ts';
import type { Definition } from './schemas.ts';

/** Replaces the one of the same kind and name. The text is kept as written, comments and all. */
export function putDefinition(db: Database, text: string, definition: Definition): DefinitionRef {
  const { kind, name } = definition;
  const sql = 'INSERT OR REPLACE INTO definitions (kind, name, updated, definition, text) VALUES (?, ?, ?, ?, ?)';
  db.run(sql, kind, name, new Date().toISOString(), JSON.stringify(definition), text);
  return { kind, name };
}

export function deleteDefinition(db: Database, { kind, name }: DefinitionRef): void {
  db.run('DELETE FROM definitions WHERE kind = ? AND name = ?', kind, name);
}

export const listDefinitions = (db: Database): DefinitionSummary[] =>
  db.all('SELECT kind, name, updated FROM definitions ORDER BY kind, name');

export const findDefinitionText = (db: Database, { kind, name }: DefinitionRef): string | undefined =>
  db.get<{ text: string }>('SELECT text FROM definitions WHERE kind = ? AND name = ?', kind, name)?.text;

export const hasDefinition = (db: Database, kind: DefinitionKind, name: string): boolean =>
  db.get('SELECT 1 FROM definitions WHERE kind = ? AND name = ?', kind, name) !== undefined;

export const definitionsOf = <Kind extends DefinitionKind>(db: Database, kind: Kind): Definition<Kind>[] =>
  db
    .all<{ definition: string }>('SELECT definition FROM definitions WHERE kind = ? ORDER BY name', kind)
    .map(({ definition }) => JSON.parse(definition));

export function definitionNamed<Kind extends DefinitionKind>(
  db: Database,
  kind: Kind,
  name: string,
): Definition<Kind> | undefined {
  const row = db.get<{ definition: string }>(
    'SELECT definition FROM definitions WHERE kind = ? AND name = ?',
    kind,
    name.trim(),
  );
  return row && JSON.parse(row.definition);
}

/** Changes whenever a definition of that kind does. */
export const listDefinitionRevisions = (db: Database, kind: DefinitionKind): number[] =>
  db
    .all<{ revision: number }>('SELECT revision FROM definitions WHERE kind = ? ORDER BY revision', kind)
    .map(({ revision }) => revision);
