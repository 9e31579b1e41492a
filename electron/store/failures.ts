import { describeError, StudioError } from '#shared/errors.ts';
import { describeFileError, isSystemError } from '../intake/files.ts';

/** By SQLite's fixed messages, as the binding gives a result code for only some calls. */
const CAUSES: [RegExp, string][] = [
  [/database is locked$/, 'another program has kept it locked for a minute. Try again when that has finished'],
  [/attempt to write a readonly database$/, 'it is read-only'],
  [/disk I\/O error$/, 'the disk failed to read or write, and may be full'],
  [/database or disk is full$/, 'the disk is full. Free some space and try again'],
  [/unable to open database/, 'its database cannot be opened. Check the folder’s permissions'],
];
const DAMAGE = /file is not a database$|database disk image is malformed$|malformed database schema/;

/** `cause` completes a sentence about the workspace. */
export class WorkspaceFailure extends StudioError {
  constructor(
    override readonly cause: string,
    /** A `foreign` database is another program's, or a newer studio's. */
    readonly kind: 'passing' | 'damaged' | 'foreign' = 'passing',
  ) {
    super('workspace', `The workspace cannot do that: ${cause}.`);
  }
}

export const damage = (detail: string) =>
  new WorkspaceFailure(
    `its database is damaged (${detail}). Restore a backup (support-studio restore FILE)`,
    'damaged',
  );

/** Rewords the errors of SQLite that a user can do something about. Others are returned as they are. */
export function explainSqliteError(error: unknown): unknown {
  const message = describeError(error);
  if (DAMAGE.test(message)) return damage(message);
  const cause = CAUSES.find(([pattern]) => pattern.test(message))?.[1];
  return cause ? new WorkspaceFailure(cause) : error;
}

export function explainFileError(error: unknown): unknown {
  if (!isSystemError(error)) return error;
  return new StudioError(
    'workspace',
    `${error.path ?? 'A file'} cannot be read or written: ${describeFileError(error)}.`,
  );
}
