import { setTimeout } from 'node:timers/promises';

/** Windows refuses to replace or remove a file that a viewer, a virus scanner or an indexer has open. */
const BUSY_CODES = ['EPERM', 'EACCES', 'EBUSY'];
const PAUSES_MS = [20, 50, 100, 200, 500, 1_000, 2_000];

/** Tries again for about four seconds while the file is open elsewhere. */
export async function retryWhileBusy(change: () => unknown, platform = process.platform): Promise<void> {
  for (const pause of PAUSES_MS) {
    try {
      await change();
      return;
    } catch (error) {
      if (platform !== 'win32' || !BUSY_CODES.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      await setTimeout(pause);
    }
  }
  await change();
}
