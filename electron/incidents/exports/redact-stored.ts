import { sumBy } from '#shared/collections.ts';
import { SOLVED_INCIDENTS } from '#shared/documents.ts';
import { mergeRanges, replaceRanges } from '../../context/extraction/secrets/spans.ts';
import { findSecrets, isSecretName, REDACTED } from '../../context/extraction/secrets.ts';
import { isJsonObject } from '../../intake/json.ts';
import { deleteDocument } from '../../sources/embedded/document-writer.ts';
import type { Database } from '../../store/database.ts';
import { leaveNotice, readSetting, writeSetting } from '../../store/settings.ts';
import type { Workspace } from '../../store/workspace.ts';
import { listAttachments } from '../attachment-store.ts';
import { findIncident } from '../incident-store.ts';
import { rereadAll } from '../reread.ts';
import type { ChangeIncident } from '../solved-incidents.ts';
import { KnownSecrets } from './known-secrets.ts';

/** The migration to format 3 lists here the incidents that a weaker redaction has analysed. */
const PENDING = 'incidents to redact again';
/** More would hold up the start for too long. */
const MOST_BYTES_READ_AGAIN = 256 * 1024 * 1024;

/** The JSON columns that hold what was read from an incident's attachments, with the column that names the incident. */
const DERIVED: [table: string, incidentColumn: string, columns: string[]][] = [
  ['attachments', 'incident', ['report', 'context']],
  ['incident_models', 'incident', ['attributes', 'findings', 'nodes', 'links']],
  ['incidents', 'id', ['evidence', 'attributes', 'search']],
  ['search_paths', 'incident', ['terms']],
];

/** Releases cut `Pwd=two words` to `Pwd=[redacted] words`. With a word in the gap, the rest is seen as part of the value. */
const STAND_IN = 'redactedword';
const reopen = (text: string) => text.replaceAll(REDACTED, STAND_IN);

function mapTexts(value: unknown, change: (text: string) => string, isSecret = false): unknown {
  if (typeof value === 'string') return isSecret ? REDACTED : change(value);
  if (Array.isArray(value)) return value.map((item) => mapTexts(item, change));
  if (!isJsonObject(value)) return value;
  const isSecretPair = typeof value.name === 'string' && isSecretName(value.name);
  return Object.fromEntries(
    Object.entries(value).map(([key, child]) => [
      change(key),
      mapTexts(child, change, isSecretName(key) || (isSecretPair && key === 'value')),
    ]),
  );
}

function listCells(db: Database, incidentId: string) {
  return DERIVED.flatMap(([table, incidentColumn, columns]) =>
    columns.flatMap((column) => {
      const sql = `SELECT rowid AS row, ${column} AS json FROM ${table} WHERE ${incidentColumn} = ? AND ${column} IS NOT NULL`;
      return db.all<{ row: number; json: string }>(sql, incidentId).map((cell) => ({ ...cell, table, column }));
    }),
  );
}

/** Returns whether anything stored for the incident holds, or held, a secret. */
function redactCells(db: Database, incidentId: string): boolean {
  const cells = listCells(db, incidentId);
  const known = new KnownSecrets();
  function learn(text: string): string {
    for (const secret of findSecrets(text)) known.learn(text, secret);
    return text;
  }
  function redact(stored: string): string {
    const text = reopen(stored);
    const secrets = mergeRanges([...findSecrets(text), ...known.find(text)]);
    return replaceRanges(text, secrets, () => REDACTED).replaceAll(STAND_IN, REDACTED);
  }

  for (const { json } of cells) mapTexts(JSON.parse(json), learn);
  let hasSecrets = false;
  for (const { table, column, row, json } of cells) {
    const redacted = JSON.stringify(mapTexts(JSON.parse(json), redact));
    if (redacted !== json) db.run(`UPDATE ${table} SET ${column} = ? WHERE rowid = ?`, redacted, row);
    hasSecrets ||= redacted.includes(REDACTED);
  }
  return hasSecrets;
}

function indexAgain(db: Database, changeIncident: ChangeIncident, incidentId: string): void {
  // A document whose text is the same would keep its old entries in the index.
  changeIncident(incidentId, () => deleteDocument(db, SOLVED_INCIDENTS, incidentId));
}

/** Returns the incidents that hold secrets. */
function redactPending(db: Database, changeIncident: ChangeIncident): string[] {
  const pending: string[] = JSON.parse(readSetting(db, PENDING) || '[]');
  writeSetting(db, PENDING, '');
  const affected: string[] = [];
  for (const incidentId of pending) {
    const hasSecrets = redactCells(db, incidentId);
    const incident = findIncident(db, incidentId);
    if (!incident) continue;
    const { subject, description, cause, fix } = incident;
    if (hasSecrets || findSecrets([subject, description, cause, fix].join('\n\n')).length)
      indexAgain(db, changeIncident, incidentId);
    if (hasSecrets) affected.push(incidentId);
  }
  return affected;
}

/**
 * Redacts, once, what an earlier release stored. The stored text is redacted first and in one transaction, so that no
 * call sees it as it was. The originals are then read again, as only they tell where a secret that was cut in half ended.
 */
export async function redactStoredFindings(workspace: Workspace, changeIncident: ChangeIncident): Promise<void> {
  const { db } = workspace;
  if (db.mode !== 'write' || !readSetting(db, PENDING)) return;
  const unread: string[] = [];
  let bytesLeft = MOST_BYTES_READ_AGAIN;
  for (const incidentId of db.write(() => redactPending(db, changeIncident))) {
    const bytes = sumBy(listAttachments(db, incidentId), (attachment) => attachment.bytes);
    if (bytes > bytesLeft) {
      unread.push(incidentId);
      continue;
    }
    bytesLeft -= bytes;
    const { failures } = await rereadAll(workspace, incidentId, {});
    if (failures.length) unread.push(incidentId);
    indexAgain(db, changeIncident, incidentId);
  }
  if (unread.length)
    leaveNotice(
      db,
      `The findings of ${unread.join(', ')} were redacted again, but may still hold part of a secret. Analyse their attachments again to be sure.`,
    );
}
