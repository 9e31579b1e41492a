import { join } from 'node:path';

/** Where the build put things. Every bundle lies in `dist/`, so each can work this out from its own folder. */
export function installationAt(dist: string) {
  // A packaged app is an archive, which worker threads cannot read. What they need lies beside it.
  const unpacked = dist.replace(/app\.asar(?=[\\/]dist$)/, 'app.asar.unpacked');
  return {
    root: join(dist, '..'),
    worker: join(unpacked, 'worker.cjs'),
    preload: join(dist, 'preload.cjs'),
    pages: join(dist, 'renderer'),
    assets: join(unpacked, '..', 'assets'),
  };
}

export type Installation = ReturnType<typeof installationAt>;
