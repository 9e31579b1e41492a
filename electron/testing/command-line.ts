import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { PROJECT, temporaryFolder } from './fixtures.ts';

/** Runs the built command on a workspace of its own. */
export function commandLine(workspace = temporaryFolder()) {
  const runWithInput = (input: string, ...args: string[]) =>
    spawnSync(process.execPath, [join(PROJECT, 'dist/cli.cjs'), ...args, '--workspace', workspace], {
      input,
      encoding: 'utf8',
      maxBuffer: 1 << 28,
    });
  const run = (...args: string[]) => runWithInput('', ...args);
  return { run, runWithInput, json: (...args: string[]) => JSON.parse(run(...args, '--json').stdout), workspace };
}
