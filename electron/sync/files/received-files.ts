import { createHash } from 'node:crypto';
import { StudioError } from '#shared/errors.ts';
import type { ReceivedPack } from '#shared/hand-over.ts';
import type { Header } from '../../formats/record-file.ts';
import type { Database } from '../../store/database.ts';
import { ensureSecret } from '../../store/settings.ts';

/** A keyed hash of the parts, which no other workspace can make or trace back. */
export const makeOwnToken = (db: Database, ...parts: string[]): string =>
  createHash('sha256')
    .update(JSON.stringify([ensureSecret(db, 'hand-over key'), ...parts]))
    .digest('base64url')
    .slice(0, 16);

/** The id of a series of files, or of a voter. Its first half lets this workspace recognise it as its own. */
export function makeSeries(db: Database, ...parts: string[]): string {
  const token = makeOwnToken(db, ...parts);
  return `${makeOwnToken(db, token)}.${token}`;
}

export function isOwnSeries(db: Database, series: string): boolean {
  const [mark, token = ''] = series.split('.');
  return mark === makeOwnToken(db, token);
}

/** A file replaces the earlier ones of its series, so an older one would undo a newer. */
export function refuseOutdatedFile(db: Database, { series, created, kind }: Header): void {
  if (isOwnSeries(db, series))
    throw new StudioError('bad-input', 'It was saved from this workspace, which holds all that is in it.');
  const known = db.get<Pick<Header, 'created' | 'kind'>>(
    'SELECT created, kind FROM received_files WHERE id = ?',
    series,
  );
  if (known && known.kind !== kind) throw new StudioError('bad-input', 'It has the id of a file of another kind.');
  if (known && known.created > created)
    throw new StudioError('bad-input', `A later one, of ${known.created.slice(0, 10)}, has been opened already.`);
}

export function noteReceived(db: Database, { series, kind, name, created }: Header): void {
  db.run(
    'INSERT OR REPLACE INTO received_files (id, kind, name, created) VALUES (?, ?, ?, ?)',
    series,
    kind,
    name,
    created,
  );
}

export const isRatingsFile = (db: Database, series: string): boolean =>
  db.get("SELECT 1 FROM received_files WHERE id = ? AND kind = 'ratings'", series) !== undefined;

/** Each has the name of the pack that it answers. */
export const listRatingsFiles = (db: Database): { series: string; name: string }[] =>
  db.all("SELECT id AS series, name FROM received_files WHERE kind = 'ratings'");

export function forgetReceivedFile(db: Database, series: string): void {
  db.run('DELETE FROM received_files WHERE id = ?', series);
}

export const listReceivedPacks = (db: Database): ReceivedPack[] =>
  db.all("SELECT id, name, created FROM received_files WHERE kind = 'pack' ORDER BY name, created");
