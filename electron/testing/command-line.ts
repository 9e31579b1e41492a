import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { PROJECT, temporaryFolder } from './fixtures.ts';

/** Runs the built command on a workspace of its own. */
export function commandLine(workspace = temporaryFolder()) {
  const run = (...args: string[]) =>
    spawnSync(process.execPath, [join(PROJECT, 'dist/cli.cjs'), ...args, '--workspace', workspace], {
      encoding: 'utf8',
      maxBuffer: 1 << 28,
    });
  return { run, json: (...args: string[]) => JSON.parse(run(...args, '--json').stdout), workspace };
}
