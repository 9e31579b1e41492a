import { Worker } from 'node:worker_threads';
import { type Outcome, unwrap } from '#shared/bridge.ts';
import { getOrCreate } from '#shared/collections.ts';
import { type CallOptions, contract, type OperationName, type OutputOf } from '#shared/contract.ts';
import { StudioError } from '#shared/errors.ts';
import type { Lane } from '#shared/operations/operation.ts';
import type { Studio, StudioFolders } from '../app/studio.ts';
import type { Installation } from './installation.ts';
import type { FromWorker, ToWorker } from './messages.ts';

class LaneWorker {
  readonly exited: Promise<void>;
  private readonly worker: Worker;
  private readonly waiting = new Map<number, CallOptions & { settle(outcome: Outcome): void }>();
  private lastId = 0;

  constructor(script: string, folders: StudioFolders, onExit: () => void) {
    let cause = 'it stopped';
    this.worker = new Worker(script, { workerData: folders });
    this.worker.on('message', (message: FromWorker) => {
      const call = this.waiting.get(message.id);
      if ('progress' in message) call?.onProgress?.(message.progress);
      else call?.settle(message.outcome);
    });
    this.worker.on('error', (error) => {
      cause = error.message;
    });
    this.exited = new Promise((resolve) => {
      this.worker.once('exit', () => {
        onExit();
        const message = `The background worker failed (${cause}). Try again: a new one will take over.`;
        for (const { settle } of this.waiting.values()) settle({ error: { code: 'internal', message } });
        resolve();
      });
    });
  }

  async call(name: OperationName, input: unknown, options: CallOptions): Promise<unknown> {
    const id = ++this.lastId;
    const cancel = () => this.send({ kind: 'cancel', id });
    options.signal?.throwIfAborted();
    options.signal?.addEventListener('abort', cancel);
    try {
      return unwrap(
        await new Promise<Outcome>((settle) => {
          this.waiting.set(id, { ...options, settle });
          this.send({ kind: 'call', id, name, input, caller: options.caller });
        }),
      );
    } finally {
      this.waiting.delete(id);
      options.signal?.removeEventListener('abort', cancel);
    }
  }

  send(message: ToWorker): void {
    this.worker.postMessage(message);
  }
}

/** The core in worker threads, one for each lane. Each starts on first use, and again after it has died. */
export function hostStudio(installation: Pick<Installation, 'worker' | 'assets'>, workspace: string): Studio {
  const workers = new Map<Lane, LaneWorker>();
  let isClosed = false;
  return {
    async call<Name extends OperationName>(name: Name, input: unknown, options: CallOptions = {}) {
      if (isClosed) throw new StudioError('cancelled', 'The studio is closing.');
      const { lane } = contract[name];
      const start = () =>
        new LaneWorker(installation.worker, { workspace, assets: installation.assets }, () => workers.delete(lane));
      return (await getOrCreate(workers, lane, start).call(name, input, options)) as OutputOf<Name>;
    },
    async close() {
      isClosed = true;
      for (const worker of workers.values()) worker.send({ kind: 'close' });
      await Promise.all([...workers.values()].map(({ exited }) => exited));
    },
  };
}
