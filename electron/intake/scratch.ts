import { lstatSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { hasEnded, PROCESS_TAG, tagThisProcess } from './process-tag.ts';

/** A scratch folder's name says which process made it, so that what a killed one leaves can be told and removed. */
const SCRATCH_NAME = new RegExp(`^support-studio-(${PROCESS_TAG})-\\w{6}$`);
/** Nothing tells whether a process on another machine still runs, but none works this long without a write. */
const LONGEST_IDLE_MS = 86_400_000;

const sweptParents = new Set<string>();

export const isScratchName = (name: string): boolean => SCRATCH_NAME.test(name);

export function listScratchFolders(parent: string): { path: string; isAbandoned: boolean }[] {
  return listNames(parent).flatMap((name) => {
    const maker = SCRATCH_NAME.exec(name)?.[1];
    if (!maker) return [];
    const path = join(parent, name);
    const entry = lstatSync(path, { throwIfNoEntry: false });
    if (!entry?.isDirectory()) return [];
    return [{ path, isAbandoned: hasEnded(maker) ?? Date.now() - entry.mtimeMs > LONGEST_IDLE_MS }];
  });
}

/** None for a folder that is missing or closed to this account. */
export function listNames(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

export function removeAbandonedScratch(parent = tmpdir()): void {
  for (const { path, isAbandoned } of listScratchFolders(parent)) {
    try {
      if (isAbandoned) rmSync(path, { recursive: true, force: true });
    } catch {
      // It is another account's, or another program has a file in it open. The next sweep tries again.
    }
  }
}

/** Only this account can open it. */
export const createScratchFolder = (parent: string): string =>
  mkdtempSync(join(parent, `support-studio-${tagThisProcess()}-`));

/** The first one that a process makes in a place also clears that place of abandoned ones. */
export async function makeScratchFolder(parent = tmpdir()): Promise<string> {
  if (!sweptParents.has(parent)) removeAbandonedScratch(parent);
  sweptParents.add(parent);
  return createScratchFolder(parent);
}

/** Runs `work` with an empty folder that is gone afterwards. */
export async function withScratchFolder<Result>(
  work: (folder: string) => Promise<Result>,
  parent?: string,
): Promise<Result> {
  const folder = await makeScratchFolder(parent);
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
