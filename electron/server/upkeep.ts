import { describeError } from '#shared/errors.ts';
import type { Studio } from '../app/studio.ts';
import type { Log } from './log.ts';
import type { Gate } from './visitor.ts';

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;

/**
 * Starts the recurring tasks, and returns the function that stops them. A hub, which gives a `log`, has no window to
 * sync its folders and show its notices, so that is done here too.
 */
export function startUpkeep(studio: Studio, gate: Gate, log?: Log): () => void {
  function every(interval: number, task: string, work: () => Promise<unknown>): NodeJS.Timeout {
    let isRunning = false;
    return setInterval(async () => {
      if (isRunning) return;
      isRunning = true;
      await work().catch((error: unknown) => log?.('error', 'upkeep failed', { task, cause: describeError(error) }));
      isRunning = false;
    }, interval);
  }

  async function syncFolders(): Promise<void> {
    for (const notice of await studio.call('workspace.notices', {})) log?.('warn', 'notice', { notice });
    for (const { skipped, warnings, ...counts } of await studio.call('sources.sync', {}))
      log?.(skipped.length ? 'warn' : 'info', 'folder synced', { ...counts, skipped: skipped.slice(0, 10) });
  }

  const timers = [
    every(10 * MINUTE, 'transfers', gate.removeOldTransfers),
    every(DAY, 'tidy', () => studio.call('workspace.tidy', {})),
    ...(log ? [every(MINUTE, 'folders', syncFolders)] : []),
  ];
  return () => timers.forEach(clearInterval);
}
