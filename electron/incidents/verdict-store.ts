import { isSameCustomer } from '#shared/roles.ts';
import type { ListedVerdict, VerdictRecord } from '#shared/verdicts.ts';
import type { KnownVerdict } from '../context/model/verdicts.ts';
import type { Database, SqlValue } from '../store/database.ts';

type VerdictRow = Omit<VerdictRecord, 'author' | 'isUndone'> & { author: string | null; isUndone: number };

const WITH_INCIDENTS = 'verdicts LEFT JOIN incidents ON uid = incident';
/** While an incident is in the trash, only what was marked there as noise for good still counts. */
const IN_FORCE = "NOT isUndone AND (scope = 'always' OR deleted IS NULL)";

function selectRecords(db: Database, condition: string, ...values: SqlValue[]): VerdictRecord[] {
  const sql = `SELECT id, signature, verdict, scope, incident, headline, customer, author, given, isUndone
    FROM verdicts WHERE ${condition} ORDER BY rowid`;
  return db
    .all<VerdictRow>(sql, ...values)
    .map(({ author, isUndone, ...record }) => ({ ...record, ...(author && { author }), isUndone: isUndone === 1 }));
}

/** Undone ones too, as other copies have to learn of that. */
export const listVerdictRecords = (db: Database): VerdictRecord[] => selectRecords(db, 'true');

export const findVerdictRecord = (db: Database, id: string): VerdictRecord | undefined =>
  selectRecords(db, 'id = ?', id)[0];

/**
 * Adds a verdict, or merges it with the copy that is here: once undone it stays undone, and erased text stays erased.
 * So it can be applied twice, and in any order.
 */
export function putVerdict(db: Database, record: VerdictRecord, { isUnsent = false } = {}): void {
  db.run(
    `INSERT INTO verdicts (id, signature, verdict, scope, incident, headline, customer, author, given, isUndone, isUnsent)
     VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
     ON CONFLICT (id) DO UPDATE SET
       headline = iif(excluded.headline = '', '', headline),
       customer = CASE WHEN '' IN (headline, excluded.headline) THEN '' WHEN isUnsent THEN customer ELSE excluded.customer END,
       isUndone = isUndone OR excluded.isUndone,
       isUnsent = isUnsent OR excluded.isUnsent`,
    record.id,
    record.signature,
    record.verdict,
    record.scope,
    record.incident,
    record.headline,
    record.customer,
    record.author ?? null,
    record.given,
    Number(record.isUndone),
    Number(isUnsent),
  );
}

export function markVerdictUndone(db: Database, id: string): void {
  db.run('UPDATE verdicts SET isUndone = 1, isUnsent = 1 WHERE id = ?', id);
}

/** Returns those that were given or changed here since the last call, for a hub's outbox. */
export const takeUnsentVerdicts = (db: Database): VerdictRecord[] =>
  db.write(() => {
    const unsent = selectRecords(db, 'isUnsent');
    db.run('UPDATE verdicts SET isUnsent = 0 WHERE isUnsent');
    return unsent;
  });

/** For a copy that the user may no longer hold. Unsent work, and verdicts on this workspace's own incidents, stay. */
export function dropVerdictCopy(db: Database, id: string): void {
  db.run('DELETE FROM verdicts WHERE id = ? AND NOT isUnsent AND incident NOT IN (SELECT uid FROM incidents)', id);
}

/** Does for a customer's incidents in other workspaces what erasing an incident does for one that is here. */
export function eraseCustomerFromVerdicts(db: Database, customer: string): void {
  const sql = `UPDATE verdicts SET headline = '', customer = '', isUndone = isUndone OR scope = 'incident', isUnsent = 1
    WHERE id = ?`;
  for (const record of selectRecords(db, "customer <> ''"))
    if (isSameCustomer(record.customer, customer)) db.run(sql, record.id);
}

/** Those in force, the newest first. With an incident, the ones that were given in it, and all noise for good. */
export function listVerdicts(db: Database, incidentId?: string): ListedVerdict[] {
  const sql = `SELECT verdicts.id, signature, verdict, scope, headline, author, given,
      iif(deleted IS NULL, incidents.id, NULL) AS incidentId
    FROM ${WITH_INCIDENTS} WHERE ${IN_FORCE} AND (?1 IS NULL OR incidents.id = ?1 OR scope = 'always')
    ORDER BY given DESC, verdicts.rowid DESC`;
  type Row = Omit<ListedVerdict, 'author' | 'incidentId'> & { author: string | null; incidentId: string | null };
  return db.all<Row>(sql, incidentId ?? null).map(({ author, incidentId, ...verdict }) => ({
    ...verdict,
    ...(author && { author }),
    ...(incidentId && { incidentId }),
  }));
}

/** The verdicts that count in ranking an incident's findings or, without one, those of an unsaved analysis. */
export function listKnownVerdicts(db: Database, incidentId?: string): KnownVerdict[] {
  const sql = `SELECT signature, verdict, scope = 'incident' AND ifnull(incidents.id = ?, 0) AS isOwn, count(DISTINCT incident) AS count
    FROM ${WITH_INCIDENTS} WHERE ${IN_FORCE} AND (isOwn OR verdict = 'cause' OR scope = 'always')
    GROUP BY signature, verdict, isOwn ORDER BY signature, verdict, isOwn`;
  return db
    .all<Omit<KnownVerdict, 'isOwn'> & { isOwn: number }>(sql, incidentId ?? null)
    .map((known) => ({ ...known, isOwn: known.isOwn === 1 }));
}
