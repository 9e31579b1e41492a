import type { Command } from 'commander';
import { isContainer } from '#shared/containers.ts';
import { StudioError } from '#shared/errors.ts';
import { formatStatus } from '#shared/exchange/completion.ts';
import { type Conversation, type Entry, findDueTime } from '#shared/exchange/conversation.ts';
import { TRANSACTION_TYPES, type TransactionType } from '#shared/exchange/transactions.ts';
import { type IncidentSummary, nameIncident } from '#shared/incidents.ts';
import type { Viewer } from '#shared/roles.ts';
import type { Studio } from '../app/studio.ts';
import { type CommandLine, customerOption, linesOr, printing, roleOption } from './command.ts';
import { buildContent, parseChoice, type SendFlags, withSendFlags } from './exchange-flags.ts';
import { onProgress, warn } from './terminal.ts';

/** The viewer belongs to the incident's own customer, unless `--customer` names another. */
async function chooseViewer(studio: Studio, incidentId: string, { role, customer }: Viewer) {
  const { requester } = await studio.call('incidents.get', { incidentId });
  if (role !== 'engineer' && !requester) throw new StudioError('bad-request', `${incidentId} names no customer.`);
  return { incidentId, role, customer: customer ?? requester };
}

const describeOutcome = ({ status, reason }: Entry): string =>
  status === null ? 'waits in the outbox' : status ? `refused with ${formatStatus(status)}: ${reason}` : 'committed';

function describeConversation(conversation: Conversation | null): string[] {
  if (!conversation) return ['It has no conversation. A key user starts one with Service_Request.'];
  const { standing, entries, allowed, needsSaving, problem, cover } = conversation;
  const due = findDueTime(standing);
  return [
    `${standing.state}${due ? `, response due ${due}` : ''}`,
    ...entries.map((entry) => {
      const { time, from, type, comment } = entry.transaction;
      return `  ${time}  ${from}  ${type}, ${describeOutcome(entry)}${comment ? `\n    ${comment.replaceAll('\n', '\n    ')}` : ''}`;
    }),
    ...standing.attachments.map(({ id, name }) => `Attachment ${id}: ${name}`),
    ...[cover?.reason, problem, needsSaving && 'The other side needs a new file.'].filter(
      (line) => typeof line === 'string',
    ),
    `Allowed now: ${allowed.join(', ') || 'nothing'}`,
  ];
}

async function findAttachmentIds(
  studio: Studio,
  { incidentId, role }: Viewer & { incidentId: string },
  { attach = [], attachAll }: SendFlags,
) {
  const { attachments } = await studio.call('incidents.get', { incidentId });
  const visible = attachments.filter(({ isInternal }) => role === 'engineer' || !isInternal);
  if (attachAll) return visible.filter((one) => one.sha256 && !isContainer(one)).map(({ id }) => id);
  return attach.map((name) => {
    const attachment = visible.find((one) => one.name === name);
    if (!attachment) throw new StudioError('not-found', `${incidentId} has no attachment ${name} that this side sees.`);
    return attachment.id;
  });
}

async function send(studio: Studio, incidentId: string, type: TransactionType, flags: SendFlags & Viewer) {
  const viewer = await chooseViewer(studio, incidentId, flags);
  const { redact, route, id } = flags;
  const attachmentIds = await findAttachmentIds(studio, viewer, flags);
  const sent = await studio.call(
    'exchange.send',
    { ...viewer, type, content: buildContent(type, flags), attachmentIds, redact, route, id },
    { onProgress },
  );
  if (sent.leftOut.length) warn(`These cannot be redacted, and were left out: ${sent.leftOut.join(', ')}`);
  if (sent.status) process.exitCode = 1;
  return sent;
}

export function addExchange(line: CommandLine): void {
  const exchange = line.program
    .command('exchange')
    .description('exchange incidents: the engineer is the provider, a key user the requester');
  const about = (name: string, description: string): Command =>
    exchange
      .command(name)
      .description(description)
      .argument('<incident>')
      .addOption(roleOption())
      .addOption(customerOption());

  exchange
    .command('list')
    .description('list the incidents that have a conversation')
    .action(
      printing(
        line,
        async (studio) => (await studio.call('incidents.list', {})).filter((incident) => incident.exchange),
        linesOr('There are no conversations.', ({ id, requester, exchange, ...incident }: IncidentSummary) =>
          [id, exchange?.state, exchange?.due && `due ${exchange.due}`, requester, nameIncident(incident)]
            .filter(Boolean)
            .join('  '),
        ),
      ),
    );
  exchange
    .command('new')
    .description("make an incident on the customer's side, for which service can then be requested")
    .argument('[attachment...]')
    .requiredOption('--customer <name>', 'whose it is')
    .requiredOption('--subject <text>')
    .option('--description <text>')
    .action(
      printing(
        line,
        (studio, paths: string[], report: { customer: string; subject: string }) =>
          studio.call('wizard.report', { ...report, paths: paths.length ? paths : undefined }, { onProgress }),
        ({ incidentId }) => [incidentId],
      ),
    );
  about('show', 'show the state, the transactions and what may be sent now').action(
    printing(
      line,
      async (studio, id: string, viewer: Viewer) =>
        (await studio.call('exchange.get', await chooseViewer(studio, id, viewer))).conversation,
      describeConversation,
    ),
  );
  withSendFlags(about('send', 'commit a transaction, or put it in the outbox'))
    .argument('<type>', TRANSACTION_TYPES.join(', '), (given) => parseChoice(TRANSACTION_TYPES, given))
    .action(printing(line, send, (sent) => [`${sent.transaction.type}: ${describeOutcome(sent)}`]));
  about('save', 'write the file for the other side, which takes it in with receive')
    .requiredOption('--out <file>', 'the file to write, ending in .ssexchange')
    .action(
      printing(
        line,
        async (studio, id: string, { out: file, ...viewer }: Viewer & { out: string }) => {
          await studio.call(
            'exchange.save',
            { ...(await chooseViewer(studio, id, viewer)), target: file },
            { onProgress },
          );
          return { file };
        },
        ({ file }) => [`Wrote ${file}.`],
      ),
    );
}
