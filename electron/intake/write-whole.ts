import { randomUUID } from 'node:crypto';
import { open, rename, rm } from 'node:fs/promises';
import { basename } from 'node:path';
import { StudioError } from '#shared/errors.ts';
import { describeFileError, isSystemError } from './files.ts';

/** The target appears whole or not at all, and an earlier file of its name lasts until then. */
export async function writeWhole<Result>(target: string, write: (path: string) => Promise<Result>): Promise<Result> {
  const unfinished = `${target}.${randomUUID().slice(0, 8)}.part`;
  try {
    const result = await write(unfinished);
    const file = await open(unfinished, 'r+');
    await file.sync().finally(() => file.close());
    await rename(unfinished, target);
    return result;
  } catch (error) {
    if (!isSystemError(error) || (error.path ?? unfinished) !== unfinished) throw error;
    throw new StudioError('bad-input', `${basename(target)} cannot be written: ${describeFileError(error)}.`);
  } finally {
    await rm(unfinished, { force: true }).catch(() => {});
  }
}
