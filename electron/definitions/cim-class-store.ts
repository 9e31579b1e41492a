import type { CimClass, CimSchema } from '#shared/cim.ts';
import type { ClassLookup } from '../formats/cim/class-repository.ts';
import type { Database } from '../store/database.ts';

export const storedClasses =
  (db: Database): ClassLookup =>
  (name) => {
    const row = db.get<{ definition: string }>('SELECT definition FROM cim_classes WHERE name = ?', name);
    return row && JSON.parse(row.definition);
  };

/** It replaces the one of the same name. */
export function putClass(db: Database, declared: CimClass): void {
  const { name, superclass = null } = declared;
  const schema = /^([^_]+)_/.exec(name)?.[1] ?? 'Other';
  const sql = 'INSERT OR REPLACE INTO cim_classes (name, schema, superclass, definition) VALUES (?, ?, ?, ?)';
  db.run(sql, name, schema, superclass, JSON.stringify(declared));
}

export const listSchemas = (db: Database): CimSchema[] =>
  db.all('SELECT schema AS name, count(*) AS classes FROM cim_classes GROUP BY schema ORDER BY schema');

export const missingSuperclasses = (db: Database): string[] =>
  db
    .all<{ superclass: string }>(
      'SELECT DISTINCT superclass FROM cim_classes WHERE superclass NOT IN (SELECT name FROM cim_classes) ORDER BY 1',
    )
    .map(({ superclass }) => superclass);

/** The names that hold the text, in any case. */
export const findClassNames = (db: Database, text: string, limit: number): string[] =>
  db
    .all<{ name: string }>(
      'SELECT name FROM cim_classes WHERE instr(lower(name), lower(?)) ORDER BY name LIMIT ?',
      text,
      limit,
    )
    .map(({ name }) => name);

/** Returns false if no such schema was loaded. */
export const deleteSchema = (db: Database, name: string): boolean =>
  db.run('DELETE FROM cim_classes WHERE schema = ?', name).changes > 0;
