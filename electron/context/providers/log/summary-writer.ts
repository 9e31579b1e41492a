import { on } from 'node:events';
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { type LogDigest, LogSummary } from './log-summary.ts';
import { RecordPacker } from './packed-records.ts';
import type { LogRecord } from './record.ts';
import type { NumericOrder } from './timestamps.ts';

/** A smaller log is read before a thread has started and warmed up. */
const BYTES_WORTH_A_THREAD = 8_000_000;
/** Bounds the memory that waiting records take. */
const MOST_WAITING_BATCHES = 64;
const THREAD_SCRIPT = join(import.meta.dirname, 'log-summary-thread.cjs');

/** Takes a log's records to its summary, in their order, whichever thread keeps it. */
export interface SummaryWriter {
  add(record: LogRecord): void;
  /** Passes on the records added so far, and waits if the summary is far behind. */
  flush(): Promise<void>;
  finish(): Promise<LogDigest>;
  close(): Promise<void>;
}

function summarizeHere(order: NumericOrder): SummaryWriter {
  const summary = new LogSummary(order);
  return {
    add: (record) => summary.add(record),
    async flush() {},
    finish: async () => summary.digest(),
    async close() {},
  };
}

export function summarizeInThread(order: NumericOrder, script: string): SummaryWriter {
  const thread = new Worker(script, { workerData: order, execArgv: [] });
  // The thread answers each message. If it fails, the wait for its next answer throws the error.
  const answers = on(thread, 'message');
  const packer = new RecordPacker();
  let unanswered = 0;

  async function flush(): Promise<void> {
    thread.postMessage(packer.take());
    if (unanswered < MOST_WAITING_BATCHES) unanswered++;
    else await answers.next();
  }

  async function finish(): Promise<LogDigest> {
    await flush();
    thread.postMessage('finish');
    for (; unanswered > 0; unanswered--) await answers.next();
    const { value } = await answers.next();
    return value[0];
  }

  return {
    add: (record) => packer.add(record),
    flush,
    finish,
    close: async () => void (await thread.terminate()),
  };
}

/** Summing up records takes about as long as reading them, so a big log has a second core do it. */
export function openSummary(order: NumericOrder, bytes: number): SummaryWriter {
  // Only the build has the thread's script. Code that runs from its source does without.
  const isThreadWorthIt = bytes >= BYTES_WORTH_A_THREAD && availableParallelism() > 1 && existsSync(THREAD_SCRIPT);
  return isThreadWorthIt ? summarizeInThread(order, THREAD_SCRIPT) : summarizeHere(order);
}
