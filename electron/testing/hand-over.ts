import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { temporaryFolder } from './fixtures.ts';

/** The path of the file that `save` has written. */
export async function savedBy(save: (target: string) => Promise<unknown>): Promise<string> {
  const target = join(temporaryFolder(), 'sent.file');
  await save(target);
  return target;
}

export const unzippedText = (path: string): string => gunzipSync(readFileSync(path)).toString();
