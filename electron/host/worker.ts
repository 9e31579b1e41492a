import { parentPort, workerData } from 'node:worker_threads';
import { captureOutcome } from '#shared/bridge.ts';
import type { InputOf, Progress } from '#shared/contract.ts';
import { openStudio, type Studio, type StudioFolders } from '../app/studio.ts';
import type { FromWorker, ToWorker } from './messages.ts';

const PROGRESS_INTERVAL_MS = 80;

const running = new Map<number, { controller: AbortController; done: Promise<void> }>();
const send = (message: FromWorker) => parentPort?.postMessage(message);
let studio: Studio | undefined;

async function run(
  { id, name, input, caller }: Extract<ToWorker, { kind: 'call' }>,
  signal: AbortSignal,
): Promise<void> {
  let lastReport = 0;
  function onProgress(progress: Progress): void {
    if (!progress.partial && Date.now() - lastReport < PROGRESS_INTERVAL_MS) return;
    lastReport = Date.now();
    send({ id, progress });
  }
  const outcome = await captureOutcome(() => {
    // Opened inside a call, so that a workspace that cannot be opened fails that call with its cause.
    studio ??= openStudio(workerData as StudioFolders);
    return studio.call(name, input as InputOf<typeof name>, { signal, onProgress, caller });
  });
  running.delete(id);
  send({ id, outcome });
}

async function close(): Promise<void> {
  for (const { controller } of running.values()) controller.abort();
  await Promise.all([...running.values()].map(({ done }) => done));
  await studio?.close();
  parentPort?.close();
}

parentPort?.on('message', (message: ToWorker) => {
  if (message.kind === 'close') void close();
  else if (message.kind === 'cancel') running.get(message.id)?.controller.abort();
  else {
    const controller = new AbortController();
    running.set(message.id, { controller, done: run(message, controller.signal) });
  }
});
