import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Worker as Thread } from 'node:worker_threads';
import Tesseract from 'tesseract.js';
import { StudioError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';

export type Engine = Tesseract.Worker & { worker: Thread };

/** The engine takes a moment to start and holds much memory, so it is kept from one picture to the next and no longer. */
const IDLE_MILLISECONDS = 5_000;

let idle: { engine: Engine; timer: NodeJS.Timeout } | undefined;

function startEngine(): Promise<Engine> {
  const data = createRequire(join(import.meta.dirname, 'engine')).resolve('@tesseract.js-data/eng');
  return new Promise((resolve, reject) => {
    // Without a path the data would be downloaded, and with a cache it would be copied to the current folder.
    const options = { langPath: join(dirname(data), '4.0.0_best_int'), cacheMethod: 'none', errorHandler: reject };
    Tesseract.createWorker('eng', Tesseract.OEM.LSTM_ONLY, options).then((engine) => resolve(engine as Engine), reject);
  });
}

async function takeEngine(): Promise<Engine> {
  const kept = idle;
  idle = undefined;
  clearTimeout(kept?.timer);
  if (kept) return kept.engine;
  const engine = await startEngine();
  // Its decoders print their complaints, which the attachment's report says better.
  engine.worker.stderr.unpipe().resume();
  await engine.setParameters({ debug_file: '/dev/null', user_defined_dpi: '300' });
  return engine;
}

function keepEngine(engine: Engine): void {
  clearTimeout(idle?.timer);
  void idle?.engine.terminate();
  const timer = setTimeout(() => {
    idle = undefined;
    void engine.terminate();
  }, IDLE_MILLISECONDS).unref();
  engine.worker.unref();
  idle = { engine, timer };
}

/** The engine runs in a thread of its own, which is ended if the work fails, is cancelled or takes too long. */
export async function withEngine<Result>(
  work: (engine: Engine) => Promise<Result>,
  signal?: AbortSignal,
): Promise<Result> {
  const engine = await takeEngine();
  let interrupt = (_reason: unknown) => {};
  const interrupted = new Promise<never>((_resolve, reject) => {
    interrupt = reject;
  });
  const cancel = () => interrupt(signal?.reason);
  const tooSlow = `Reading its text took more than ${LIMITS.secondsPerPicture} seconds. Attach the part that matters.`;
  const timer = setTimeout(() => interrupt(new StudioError('limit', tooSlow)), 1_000 * LIMITS.secondsPerPicture);
  signal?.addEventListener('abort', cancel);
  engine.worker.on('error', interrupt);
  try {
    signal?.throwIfAborted();
    const result = await Promise.race([work(engine), interrupted]);
    engine.worker.off('error', interrupt);
    keepEngine(engine);
    return result;
  } catch (error) {
    await engine.terminate();
    throw error;
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', cancel);
  }
}
