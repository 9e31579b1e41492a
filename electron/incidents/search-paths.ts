import type { SearchPath, SearchTerms } from '#shared/search.ts';
import type { Database } from '../store/database.ts';

const KEPT_PATHS = 50;

/** The latest first. */
export const searchPathsOf = (db: Database, incidentId: string): SearchPath[] =>
  db
    .all<Omit<SearchPath, 'terms'> & { terms: string }>(
      'SELECT terms, total, ran FROM search_paths WHERE incident = ? ORDER BY id DESC',
      incidentId,
    )
    .map((path) => ({ ...path, terms: JSON.parse(path.terms) }));

/** A search that is run again moves to the top, and one that only types on replaces the one before. */
export function recordSearchPath(
  db: Database,
  incidentId: string,
  { text, criteria, onlySimilar }: SearchTerms,
  total: number,
): void {
  const terms = { text, criteria: criteria.filter(({ mode }) => mode !== 'off'), onlySimilar };
  db.write(() => {
    const last = searchPathsOf(db, incidentId)[0]?.terms;
    const isTypingOn =
      last?.text && text.startsWith(last.text) && JSON.stringify({ ...last, text }) === JSON.stringify(terms);
    db.run(
      'DELETE FROM search_paths WHERE incident = ? AND terms IN (?, ?)',
      incidentId,
      JSON.stringify(terms),
      JSON.stringify(isTypingOn ? last : terms),
    );
    db.run(
      'INSERT INTO search_paths (incident, terms, total, ran) VALUES (?, ?, ?, ?)',
      incidentId,
      JSON.stringify(terms),
      total,
      new Date().toISOString(),
    );
    db.run(
      'DELETE FROM search_paths WHERE id IN (SELECT id FROM search_paths WHERE incident = ? ORDER BY id DESC LIMIT -1 OFFSET ?)',
      incidentId,
      KEPT_PATHS,
    );
  });
}
