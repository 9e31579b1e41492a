import { type Command, Option } from 'commander';
import { StudioError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import type { CertificateMode } from '../server/hub/client-certificates.ts';
import { logTo } from '../server/log.ts';
import { type CommandLine, type CommonOptions, resolveWorkspaceFolder, wholeNumber } from './command.ts';
import { print, printJson } from './terminal.ts';

interface Flags {
  host: string;
  port: number;
  cert?: string;
  key?: string;
  clientCertificates: CertificateMode;
  rateLimit: number;
}

function readTlsFlags({ cert, key, clientCertificates }: Flags) {
  if (cert && key) return { certificate: cert, key, clientCertificates };
  if (cert || key || clientCertificates !== 'disabled')
    throw new StudioError('bad-request', 'TLS and client certificates need both --cert and --key.');
  return undefined;
}

export function withServeFlags(command: Command, { isHidden = false } = {}): Command {
  command
    .option('--host <host>', 'beyond loopback, it needs TLS and a user', '127.0.0.1')
    .option('--port <n>', 'the port; 0 takes a free one', wholeNumber, 0)
    .option('--cert <file>', "the hub's certificate, followed by its chain")
    .option('--key <file>', 'its private key, which nobody else may be able to read')
    .addOption(
      new Option('--client-certificates <mode>', 'whether clients show one')
        .choices(['disabled', 'optional', 'required'])
        .default('disabled'),
    )
    .option('--rate-limit <n>', 'requests a minute for each user', wholeNumber, LIMITS.requestsPerMinute);
  for (const option of command.options) option.hideHelp(isHidden);
  return command;
}

export async function serveWith({ installation }: CommandLine, command: Command): Promise<void> {
  const flags = command.opts<Flags>();
  const common = command.optsWithGlobals<CommonOptions>();
  if (flags.rateLimit === 0) throw new StudioError('bad-request', '--rate-limit must be at least 1.');
  // Loaded here, so that no other command pays for the HTTP libraries.
  const { serve } = await import('../server/serve.ts');
  let lead = 'Support Studio is at';
  function onAddress(address: string): void {
    if (common.json) printJson({ address });
    else print(`${lead} ${address}`);
    lead = 'For another browser:';
  }
  const server = await serve({
    installation,
    workspace: resolveWorkspaceFolder(common),
    host: flags.host,
    port: flags.port,
    tls: readTlsFlags(flags),
    requestsPerMinute: flags.rateLimit,
    log: logTo((line) => process.stderr.write(line)),
    onAddress,
  });
  // A half-made connection would keep the process alive.
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => server.close().then(() => process.exit()));
}

export function addServe(line: CommandLine): void {
  const { program, installation } = line;
  withServeFlags(program.command('serve'))
    .description('serve the studio and its API: to this machine or, once the workspace has a user, as a hub')
    .action((_: unknown, command: Command) => serveWith(line, command));

  program
    .command('openapi')
    .description("print the OpenAPI description of a hub's API")
    .action(async () => printJson((await import('../server/openapi.ts')).describeApi(installation), 2));
}
