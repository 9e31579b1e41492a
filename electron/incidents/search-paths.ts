import type { SearchPath } from '#shared/search.ts';
import type { Database } from '../store/database.ts';

/** Of each role. */
const KEPT_PATHS = 50;

/** The latest first. */
export const listSearchPaths = (db: Database, incidentId: string): SearchPath[] =>
  db
    .all<Omit<SearchPath, 'terms'> & { terms: string }>(
      'SELECT role AS "by", terms, total, ran FROM search_paths WHERE incident = ? ORDER BY id DESC',
      incidentId,
    )
    .map((path) => ({ ...path, terms: JSON.parse(path.terms) }));

/** A search that is run again moves to the top, and one that only types on replaces the one before. */
export function recordSearchPath(
  db: Database,
  incidentId: string,
  {
    by,
    terms: { text, criteria, onlySimilar },
    total,
    ran = new Date().toISOString(),
  }: Omit<SearchPath, 'ran'> & { ran?: string },
): void {
  const terms = { text, criteria: criteria.filter(({ mode }) => mode !== 'off'), onlySimilar };
  db.write(() => {
    const last = listSearchPaths(db, incidentId).find((path) => path.by === by)?.terms;
    const isTypingOn =
      last?.text && text.startsWith(last.text) && JSON.stringify({ ...last, text }) === JSON.stringify(terms);
    const own = JSON.stringify(terms);
    const replaced = isTypingOn ? JSON.stringify(last) : own;
    db.run(
      'DELETE FROM search_paths WHERE incident = ? AND role = ? AND terms IN (?, ?)',
      incidentId,
      by,
      own,
      replaced,
    );
    const insert = 'INSERT INTO search_paths (incident, role, terms, total, ran) VALUES (?, ?, ?, ?, ?)';
    db.run(insert, incidentId, by, own, total, ran);
    db.run(
      'DELETE FROM search_paths WHERE id IN (SELECT id FROM search_paths WHERE incident = ? AND role = ? ORDER BY id DESC LIMIT -1 OFFSET ?)',
      incidentId,
      by,
      KEPT_PATHS,
    );
  });
}
