import { StudioError } from '#shared/errors.ts';
import type { StoredAttachment } from '#shared/incidents.ts';
import type { ZonedReading } from '../context/model/times.ts';
import type { Reading } from '../context/read-attachment.ts';
import type { Database } from '../store/database.ts';

/** `sha256` is empty for an attachment that was refused before its bytes were read. */
export interface Original {
  sha256: string;
  bytes: number;
}

export interface AttachmentRef {
  incidentId: string;
  attachmentId: number;
}

export function insertAttachment(
  db: Database,
  incidentId: string,
  { report, context, encoding }: Reading,
  { sha256, bytes }: Original,
): void {
  const sql =
    'INSERT INTO attachments (incident, name, sha256, bytes, encoding, report, context) VALUES (?, ?, ?, ?, ?, ?, ?)';
  db.run(
    sql,
    incidentId,
    report.name,
    sha256,
    bytes,
    encoding ?? null,
    JSON.stringify(report),
    JSON.stringify(context),
  );
}

export function replaceReading(db: Database, attachmentId: number, { report, context, encoding }: Reading): void {
  const sql = 'UPDATE attachments SET encoding = ?, report = ?, context = ? WHERE id = ?';
  db.run(sql, encoding ?? null, JSON.stringify(report), JSON.stringify(context), attachmentId);
}

export function setAttachmentDeleted(
  db: Database,
  { incidentId, attachmentId }: AttachmentRef,
  isDeleted: boolean,
): void {
  const time = isDeleted ? new Date().toISOString() : null;
  const { changes } = db.run(
    'UPDATE attachments SET deleted = ? WHERE incident = ? AND id = ?',
    time,
    incidentId,
    attachmentId,
  );
  if (!changes) throw noSuchAttachment(incidentId);
}

export function setAttachmentTimeZone(
  db: Database,
  { incidentId, attachmentId }: AttachmentRef,
  timeZone: string | null,
): void {
  const { changes } = db.run(
    'UPDATE attachments SET timeZone = ? WHERE incident = ? AND id = ?',
    timeZone,
    incidentId,
    attachmentId,
  );
  if (!changes) throw noSuchAttachment(incidentId);
}

export const attachmentsOf = (db: Database, incidentId: string): StoredAttachment[] =>
  db
    .all<Original & { id: number; timeZone: string | null; report: string }>(
      'SELECT id, sha256, bytes, timeZone, report FROM attachments WHERE incident = ? AND deleted IS NULL ORDER BY name',
      incidentId,
    )
    .map(({ report, ...stored }) => ({ ...JSON.parse(report), ...stored }));

/** Deleted ones too, as they may be restored. */
export const attachmentNames = (db: Database, incidentId: string): string[] =>
  db.all<{ name: string }>('SELECT name FROM attachments WHERE incident = ?', incidentId).map(({ name }) => name);

export const readingsOf = (db: Database, incidentId: string): ZonedReading[] =>
  db
    .all<{ report: string; context: string; timeZone: string | null }>(
      'SELECT report, context, timeZone FROM attachments WHERE incident = ? AND deleted IS NULL',
      incidentId,
    )
    .map(({ report, context, timeZone }) => ({
      report: JSON.parse(report),
      context: JSON.parse(context),
      timeZone: timeZone ?? undefined,
    }));

export function requireOriginal(db: Database, { incidentId, attachmentId }: AttachmentRef) {
  const sql = 'SELECT name, sha256, bytes, encoding FROM attachments WHERE incident = ? AND id = ? AND deleted IS NULL';
  const row = db.get<Original & { name: string; encoding: string | null }>(sql, incidentId, attachmentId);
  if (!row) throw noSuchAttachment(incidentId);
  if (!row.sha256) throw new StudioError('not-found', `${row.name} was refused, so the studio has no copy of it.`);
  return row;
}

const noSuchAttachment = (incidentId: string) => new StudioError('not-found', `${incidentId} has no such attachment.`);
