import type { Command } from 'commander';
import { type CommandLine, type CommonOptions, wholeNumber, workspaceOf } from './command.ts';
import { print, printJson } from './terminal.ts';

export function addServe({ program, installation }: CommandLine): void {
  program
    .command('serve')
    .description('serve the studio and its API to a browser on this machine')
    .option('--host <host>', 'a loopback address', '127.0.0.1')
    .option('--port <n>', 'the port; 0 takes a free one', wholeNumber, 0)
    .action(async ({ host, port }: { host: string; port: number }, command: Command) => {
      const common = command.optsWithGlobals<CommonOptions>();
      // Loaded here, so that no other command pays for the HTTP libraries.
      const { serve } = await import('../server/serve.ts');
      let lead = 'Support Studio is at';
      function onAddress(address: string): void {
        if (common.json) printJson({ address });
        else print(`${lead} ${address}`);
        lead = 'For another browser:';
      }
      const server = await serve({ installation, workspace: workspaceOf(common), host, port, onAddress });
      for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void server.close());
    });
}
