import { sumOf } from '#shared/collections.ts';
import type { DocumentRef } from '#shared/documents.ts';
import { RATINGS, type RatingCode, type RatingSummary } from '#shared/ratings.ts';
import type { Workspace } from '../store/workspace.ts';

/** A vote given outside any incident. */
const NO_INCIDENT = '';

/** A person has one vote for each document and incident, and may change it or take it back. */
export function vote(
  { db, person }: Workspace,
  { source, id }: DocumentRef,
  code: RatingCode | null,
  incidentId = NO_INCIDENT,
): void {
  const key = [source, id, person, incidentId];
  if (code) db.run('INSERT OR REPLACE INTO ratings VALUES (?, ?, ?, ?, ?, ?)', ...key, code, new Date().toISOString());
  else db.run('DELETE FROM ratings WHERE source = ? AND document = ? AND person = ? AND incident = ?', ...key);
}

export function ratingOf(
  { db, person }: Workspace,
  { source, id }: DocumentRef,
  incidentId = NO_INCIDENT,
): RatingSummary {
  const rows = db.all<{ code: RatingCode; votes: number; mine: number }>(
    'SELECT code, count(*) AS votes, max(person = ? AND incident = ?) AS mine FROM ratings WHERE source = ? AND document = ? GROUP BY code',
    person,
    incidentId,
    source,
    id,
  );
  const votesWhere = (positive: boolean) =>
    sumOf(rows, ({ code, votes }) => (RATINGS[code].positive === positive ? votes : 0));
  return {
    positive: votesWhere(true),
    negative: votesWhere(false),
    votes: Object.fromEntries(rows.map(({ code, votes }) => [code, votes])),
    mine: rows.find(({ mine }) => mine)?.code,
  };
}
