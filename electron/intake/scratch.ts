import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const makeScratchFolder = (parent = tmpdir()): Promise<string> => mkdtemp(join(parent, 'support-studio-'));

/** Runs `work` with an empty folder that is gone afterwards. */
export async function withScratchFolder<Result>(
  work: (folder: string) => Promise<Result>,
  parent?: string,
): Promise<Result> {
  const folder = await makeScratchFolder(parent);
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
