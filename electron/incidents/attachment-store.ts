import { StudioError } from '#shared/errors.ts';
import type { AttachmentReport } from '#shared/incident-model.ts';
import type { StoredAttachment } from '#shared/incidents.ts';
import type { ZonedReading } from '../context/model/times.ts';
import type { Reading } from '../context/reading.ts';
import type { Database } from '../store/database.ts';

/** `sha256` is empty for an attachment that was refused before its bytes were read. */
export interface Original {
  sha256: string;
  bytes: number;
}

/** An original, with how it was last read. */
export interface KeptOriginal extends Original {
  id: number;
  report: AttachmentReport;
  encoding: string | null;
  /** Empty where the provider was detected, and null where an earlier release did not record which. */
  chosenProvider: string | null;
}

/** A reading, with the provider that a user asked for. */
export type ChosenReading = Reading & { chosenProvider?: string };

export interface AttachmentRef {
  incidentId: string;
  attachmentId: number;
}

/** A file is told by its bytes or, where the studio has none, by its name. */
interface FileIdentity {
  name: string;
  sha256: string;
}

const IS_THAT_FILE = "incident = ? AND (sha256 = ? OR (sha256 = '' AND name = ?))";

export function insertAttachment(
  db: Database,
  incidentId: string,
  { report, context, encoding, chosenProvider = '' }: ChosenReading,
  { sha256, bytes }: Original,
  isInternal: boolean,
): number {
  const sql =
    'INSERT INTO attachments (incident, name, sha256, bytes, encoding, chosenProvider, internal, report, context) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)';
  return db.run(
    sql,
    incidentId,
    report.name,
    sha256,
    bytes,
    encoding ?? null,
    chosenProvider,
    Number(isInternal),
    JSON.stringify(report),
    JSON.stringify(context),
  ).rowId;
}

export function replaceReading(
  db: Database,
  attachmentId: number,
  { report, context, encoding, chosenProvider = '' }: ChosenReading,
): void {
  const sql = 'UPDATE attachments SET encoding = ?, chosenProvider = ?, report = ?, context = ? WHERE id = ?';
  db.run(sql, encoding ?? null, chosenProvider, JSON.stringify(report), JSON.stringify(context), attachmentId);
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

export function setAttachmentBaseline(
  db: Database,
  { incidentId, attachmentId }: AttachmentRef,
  isBaseline: boolean,
): void {
  const sql = 'UPDATE attachments SET baseline = ? WHERE incident = ? AND id = ?';
  if (!db.run(sql, Number(isBaseline), incidentId, attachmentId).changes) throw noSuchAttachment(incidentId);
}

export function moveAttachment(db: Database, attachmentId: number, toIncidentId: string): void {
  db.run('UPDATE attachments SET incident = ? WHERE id = ?', toIncidentId, attachmentId);
}

/** Shows the attachments with these bytes to the customer too, and takes them out of the trash. */
export function shareAttachments(db: Database, incidentId: string, sha256: string): void {
  db.run('UPDATE attachments SET internal = 0, deleted = NULL WHERE incident = ? AND sha256 = ?', incidentId, sha256);
}

export function makeAttachmentsInternal(db: Database, incidentId: string, { sha256, name }: FileIdentity): void {
  db.run(`UPDATE attachments SET internal = 1 WHERE ${IS_THAT_FILE}`, incidentId, sha256, name);
}

export function trashAttachments(db: Database, incidentId: string, { sha256, name }: FileIdentity): void {
  db.run(
    `UPDATE attachments SET deleted = ? WHERE ${IS_THAT_FILE}`,
    new Date().toISOString(),
    incidentId,
    sha256,
    name,
  );
}

export function deleteAttachmentsTrashedBefore(db: Database, time: string): void {
  db.run('DELETE FROM attachments WHERE deleted < ?', time);
}

/** In all incidents, and in the trash. */
export const listAttachmentsWithHash = (db: Database, sha256: string): { incident: string; name: string }[] =>
  db.all('SELECT incident, name FROM attachments WHERE sha256 = ?', sha256);

export const listAttachments = (db: Database, incidentId: string): StoredAttachment[] =>
  db
    .all<Original & { id: number; timeZone: string | null; internal: number; baseline: number; report: string }>(
      'SELECT id, sha256, bytes, timeZone, internal, baseline, report FROM attachments WHERE incident = ? AND deleted IS NULL ORDER BY name',
      incidentId,
    )
    .map(({ report, internal, baseline, ...stored }) => ({
      ...JSON.parse(report),
      ...stored,
      isInternal: internal === 1,
      ...(baseline === 1 && { isBaseline: true }),
    }));

export const listOriginals = (db: Database, incidentId: string): KeptOriginal[] =>
  db
    .all<Omit<KeptOriginal, 'report'> & { report: string }>(
      "SELECT id, sha256, bytes, encoding, chosenProvider, report FROM attachments WHERE incident = ? AND deleted IS NULL AND sha256 <> '' ORDER BY name",
      incidentId,
    )
    .map((original) => ({ ...original, report: JSON.parse(original.report) }));

/** Deleted ones too, as they may be restored. */
export const listAttachmentNames = (db: Database, incidentId: string): string[] =>
  db.all<{ name: string }>('SELECT name FROM attachments WHERE incident = ?', incidentId).map(({ name }) => name);

/** Whether these bytes are or were among its attachments. One that has no bytes is told by its name. */
export const hasHadFile = (db: Database, incidentId: string, { name, sha256 }: FileIdentity): boolean =>
  db.get(
    "SELECT 1 FROM attachments WHERE incident = ? AND sha256 = ? AND (sha256 <> '' OR name = ?)",
    incidentId,
    sha256,
    name,
  ) !== undefined;

/** Without what is internal, there are neither the vendor's attachments nor its baseline marks. */
export const listReadings = (db: Database, incidentId: string, { withInternal = true } = {}): ZonedReading[] =>
  db
    .all<{ report: string; context: string; timeZone: string | null; baseline: number }>(
      'SELECT report, context, timeZone, baseline FROM attachments WHERE incident = ? AND deleted IS NULL AND internal <= ?',
      incidentId,
      Number(withInternal),
    )
    .map(({ report, context, timeZone, baseline }) => ({
      report: JSON.parse(report),
      context: JSON.parse(context),
      timeZone: timeZone ?? undefined,
      isBaseline: withInternal && baseline === 1,
    }));

export function requireOriginal(db: Database, { incidentId, attachmentId }: AttachmentRef) {
  const sql = 'SELECT name, sha256, bytes, encoding FROM attachments WHERE incident = ? AND id = ? AND deleted IS NULL';
  const row = db.get<Original & { name: string; encoding: string | null }>(sql, incidentId, attachmentId);
  if (!row) throw noSuchAttachment(incidentId);
  if (!row.sha256) throw new StudioError('not-found', `${row.name} was refused, so the studio has no copy of it.`);
  return row;
}

const noSuchAttachment = (incidentId: string) => new StudioError('not-found', `${incidentId} has no such attachment.`);
