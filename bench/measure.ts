import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

export const CLI = resolve(import.meta.dirname, '../dist/cli.cjs');

/** Prints the peak memory of a Node program as it ends. */
const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

/** A small seeded generator (mulberry32), so that every run has the same input. */
export function seededRandom(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

export function quantile(values: number[], share: number): number {
  return (
    [...values].sort((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))] ?? Number.NaN
  );
}

export interface Run {
  seconds: number;
  megabytes?: number;
  output: string;
}

/** Undefined where the program is not installed. */
export function timed(command: string, args: string[], env: Record<string, string> = {}): Run | undefined {
  const start = performance.now();
  const { error, status, stdout, stderr } = spawnSync(command, args, {
    encoding: 'utf8',
    maxBuffer: 1 << 30,
    env: { ...process.env, ...env },
  });
  if (error) return undefined;
  if (status !== 0) throw new Error(`${command} failed: ${stderr}`);
  const peak = /^peak (\d+)/m.exec(stderr)?.[1];
  return {
    seconds: (performance.now() - start) / 1000,
    megabytes: peak ? Number(peak) / 1024 : undefined,
    output: stdout,
  };
}

export function timedNode(...args: string[]): Run {
  const run = timed(process.execPath, ['--import', REPORT_MEMORY, ...args]);
  if (!run) throw new Error('Node could not be started.');
  return run;
}
