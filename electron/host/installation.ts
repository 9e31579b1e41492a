import { join } from 'node:path';

/** Where the build put things. Every bundle lies in `dist/`, so each can work this out from its own folder. */
export function installationAt(dist: string) {
  return {
    worker: join(dist, 'worker.cjs'),
    preload: join(dist, 'preload.cjs'),
    pages: join(dist, 'renderer'),
    assets: join(dist, '..', 'assets'),
  };
}

export type Installation = ReturnType<typeof installationAt>;
