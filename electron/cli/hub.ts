import { describeHubStatus, type HubStatus } from '#shared/replica.ts';
import { ROLE_LABELS } from '#shared/roles.ts';
import { countOf } from '#shared/wording.ts';
import type { Studio } from '../app/studio.ts';
import { type CommandLine, printing } from './command.ts';
import { onProgress, readSecret, warn } from './terminal.ts';

interface JoinFlags {
  user?: string;
  token?: boolean;
  ca?: string;
  cert?: string;
  key?: string;
}

function describeStatus(status: HubStatus | null): string[] {
  if (!status) return ['This studio has joined no hub.'];
  const { url, user, documents, synced, refused, stalled, removals } = status;
  return [
    `${url} as ${user.name} (${ROLE_LABELS[user.role]}): ${describeHubStatus(status)}`,
    `The copy holds ${countOf(documents, 'document')}${synced ? `, as of ${synced}` : ''}.`,
    ...refused.map(({ what, reason }) => `${what} was refused: ${reason}`),
    ...stalled.map(({ incidentId, reason }) => `${incidentId} is stalled: ${reason}`),
    ...removals.map(({ time, text }) => `${time}: ${text}`),
  ];
}

async function sync(studio: Studio) {
  const outcome = await studio.call('hub.sync', {}, { onProgress });
  if (outcome.status?.problem) warn(outcome.status.problem);
  if (!outcome.status || outcome.status.problem || outcome.status.stalled.length) process.exitCode = 1;
  return outcome;
}

const describeSync = ({ status, sent, received }: Awaited<ReturnType<typeof sync>>): string[] => [
  ...describeStatus(status),
  ...(status && !status.problem ? [`Sent ${countOf(sent, 'change')} and received ${received}.`] : []),
];

export function addHub(line: CommandLine): void {
  const hub = line.program.command('hub').description('use a hub from this studio');
  hub
    .command('join')
    .description('add a hub as a source, and copy what its user may see')
    .argument('<url>')
    .option('--user <name>', 'log in with a password, read from standard input')
    .option('--token', 'log in with an API token, read from standard input')
    .option('--ca <file>', "the private authority that signed the hub's certificate")
    .option('--cert <file>', "this studio's client certificate")
    .option('--key <file>', 'its private key')
    .action(
      printing(
        line,
        async (studio, url: string, { user, token, ca, cert, key }: JoinFlags) => {
          await studio.call('hub.connect', {
            url,
            login: user ? { name: user, password: await readSecret(`Password for ${user}`) } : undefined,
            token: token && !user ? await readSecret('API token') : undefined,
            files: { authority: ca, certificate: cert, key },
          });
          return sync(studio);
        },
        describeSync,
      ),
    );
  hub
    .command('sync')
    .description('send what is waiting, and bring the copy up to date')
    .action(printing(line, sync, describeSync));
  hub
    .command('status')
    .description('show what is waiting, without asking the hub')
    .option('--dismiss', 'give up what the hub has refused or lost, and clear the list of removals')
    .action(
      printing(
        line,
        async (studio, { dismiss }: { dismiss?: boolean }) => {
          if (dismiss) await studio.call('hub.dismissRefused', {});
          return studio.call('hub.status', {});
        },
        describeStatus,
      ),
    );
  hub
    .command('leave')
    .description('remove the copy and the login')
    .option('--discard', 'even if changes are waiting')
    .action(
      printing(
        line,
        (studio, flags: { discard?: boolean }) => studio.call('hub.leave', flags),
        () => ['Left the hub.'],
      ),
    );
}
