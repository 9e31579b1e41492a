import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** A real file that is not part of the project. */
export const outside = (path: string): string => resolve(join(process.env.SUPPORT_STUDIO_TEST_DATA ?? '', path));

export const NEEDS_OUTSIDE_DATA = [
  !existsSync(outside('files/manifest.tsv')),
  'SUPPORT_STUDIO_TEST_DATA names no folder of real files',
] as const;
