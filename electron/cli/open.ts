import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import type { CommandLine, CommonOptions } from './command.ts';
import { describeFallback, findElectron, openDesktop } from './launch.ts';
import { serveWith, withServeFlags } from './serve.ts';
import { print, warn } from './terminal.ts';

/** An Electron that fails this soon never showed a window: a library, the display or its sandbox is missing. */
const STARTUP_MS = 5_000;

async function waitForExitCode(child: ChildProcess): Promise<number> {
  let isStopping = false;
  function stop(signal: NodeJS.Signals): void {
    isStopping = true;
    child.kill(signal);
  }
  process.on('SIGINT', stop).on('SIGTERM', stop);
  const [code] = await once(child, 'exit').catch(() => [1]);
  process.off('SIGINT', stop).off('SIGTERM', stop);
  return isStopping ? 0 : (code ?? 1);
}

export function addOpen(line: CommandLine): void {
  const { root } = line.installation;
  const open = line.program
    .command('open')
    .description('open the window or, where there can be none, serve the studio (also with no command)')
    .argument('[file...]', 'packs, incidents or conversations to take in');
  withServeFlags(open, { isHidden: true }).action(async (files: string[], _: unknown, command: Command) => {
    const { workspace, json } = command.optsWithGlobals<CommonOptions>();
    const found = findElectron(root);
    if ('electron' in found) {
      const started = Date.now();
      const code = await waitForExitCode(
        openDesktop(found.electron, root, workspace ? { SUPPORT_STUDIO_WORKSPACE: resolve(workspace) } : {}, files),
      );
      if (code === 0 || Date.now() - started > STARTUP_MS) process.exit(code);
    }
    const fallback = describeFallback('obstacle' in found ? found.obstacle : 'Electron could not start');
    if (json) warn(fallback);
    else print(fallback);
    await serveWith(line, command);
  });
}
