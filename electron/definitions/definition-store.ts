import type { DefinitionKind, DefinitionRef } from '#shared/definitions.ts';
import { messageOf, StudioError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import { formatBytes } from '#shared/wording.ts';
import type { ContextProvider } from '../context/provider.ts';
import { listProviders } from '../context/providers/index.ts';
import { mappingProvider } from '../context/providers/mapping/mapping-provider.ts';
import { listFiles } from '../intake/files.ts';
import { openTextFile } from '../intake/text-file.ts';
import type { Database } from '../store/database.ts';
import { storedClasses } from './cim-class-store.ts';
import { type Definition, parseDefinition } from './schemas.ts';

/** Replaces the one of the same kind and name. The text is kept as written, comments and all. */
export function putDefinition(db: Database, text: string, definition = parseDefinition(text)): DefinitionRef {
  const { kind, name } = definition;
  if (kind === 'live-source' || kind === 'opensearch') {
    if (db.get('SELECT 1 FROM sources WHERE name = ? AND deleted IS NULL', name))
      throw new StudioError('bad-input', `An imported source is already called "${name}". Choose another name.`);
    if (definitionNamed(db, kind === 'opensearch' ? 'live-source' : 'opensearch', name))
      throw new StudioError('bad-input', `Another kind of source is already called "${name}". Choose another name.`);
  }
  const sql = 'INSERT OR REPLACE INTO definitions (kind, name, updated, definition, text) VALUES (?, ?, ?, ?, ?)';
  db.run(sql, kind, name, new Date().toISOString(), JSON.stringify(definition), text);
  return { kind, name };
}

export function deleteDefinition(db: Database, { kind, name }: DefinitionRef): void {
  db.run('DELETE FROM definitions WHERE kind = ? AND name = ?', kind, name);
}

/** Stores all the files or, if one is wrong, none. */
export async function importDefinitions(db: Database, paths: string[]): Promise<DefinitionRef[]> {
  const parsed: [string, Definition][] = [];
  for (const file of (await listFiles(paths, LIMITS.filesPerIncident)).files) {
    try {
      if (file.bytes > LIMITS.definitionChars)
        throw new Error(`The file is larger than ${formatBytes(LIMITS.definitionChars)}.`);
      const opened = await openTextFile(file);
      if (!opened) throw new Error('This is not a text file.');
      if (opened.encoding.isDoubtful)
        throw new Error('The file is not UTF-8, and has too little text to tell its encoding. Save it as UTF-8.');
      const text = await opened.text();
      const damagedLine = text.split('\n').findIndex((line) => line.includes('\uFFFD')) + 1;
      if (damagedLine)
        throw new Error(`Line ${damagedLine} has a byte that is no character in ${opened.encoding.name}.`);
      parsed.push([text, parseDefinition(text)]);
    } catch (error) {
      throw new StudioError('bad-input', `${file.name}: ${messageOf(error)}`);
    }
  }
  return db.write(() => parsed.map(([text, definition]) => putDefinition(db, text, definition)));
}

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
export const revisionsOf = (db: Database, kind: DefinitionKind): number[] =>
  db
    .all<{ revision: number }>('SELECT revision FROM definitions WHERE kind = ? ORDER BY revision', kind)
    .map(({ revision }) => revision);

/** A user's mappings come before the built-in providers. */
export const providersIn = (db: Database): ContextProvider[] => [
  ...definitionsOf(db, 'mapping').map((mapping) => mappingProvider(mapping)),
  ...listProviders(storedClasses(db)),
];
