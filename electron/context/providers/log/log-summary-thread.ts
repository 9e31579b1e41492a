// Keeps the summary of one big log, while the thread that started this one reads on. See summary-writer.ts.
import { parentPort, workerData } from 'node:worker_threads';
import { LogSummary } from './log-summary.ts';
import { type PackedRecords, unpackRecords } from './packed-records.ts';
import type { LogRecord } from './record.ts';

const summary = new LogSummary(workerData);
const add = (record: LogRecord) => summary.add(record);

parentPort?.on('message', (message: PackedRecords | 'finish') => {
  if (message === 'finish') {
    parentPort?.postMessage(summary.digest());
    return;
  }
  unpackRecords(message, add);
  parentPort?.postMessage('added');
});
