import { randomUUID } from 'node:crypto';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { describeError } from '#shared/errors.ts';
import { ROUTES, type Route } from '#shared/exchange/conversation.ts';
import {
  type Contact,
  type Content,
  STATEMENT_ROLES,
  type Statement,
  type TransactionType,
} from '#shared/exchange/transactions.ts';
import { nameKey } from '#shared/wording.ts';
import { parseDate } from '../intake/dates.ts';
import { wholeNumber } from './command.ts';

export interface SendFlags
  extends Contact,
    Pick<Content, 'activity' | 'comment' | 'severity' | 'priority' | 'responseTime' | 'providerId'> {
  contract?: string;
  entitled?: 'yes' | 'no';
  title?: string;
  description?: string;
  abstract?: string;
  statement?: Statement[];
  delete?: string[];
  attach?: string[];
  attachAll?: boolean;
  redact?: boolean;
  route?: Route;
  id?: string;
}

export function parseChoice<Name extends string>(names: readonly Name[], given: string): Name {
  const name = names.find((candidate) => nameKey(candidate) === nameKey(given));
  if (!name) throw new InvalidArgumentError(`Choose from: ${names.join(', ')}.`);
  return name;
}

const addTo = (given: string, earlier: string[] = []) => [...earlier, given];

function addStatement(given: string, earlier: Statement[] = []): Statement[] {
  const [role = '', ...text] = given.split('=');
  return [...earlier, { id: randomUUID(), role: parseChoice(STATEMENT_ROLES, role), text: text.join('=') }];
}

function parseTimeOrSpan(given: string): string {
  const [, count, unit] = /^(\d{1,5})([hd])$/.exec(given) ?? [];
  if (count) return new Date(Date.now() + Number(count) * (unit === 'd' ? 24 : 1) * 3_600_000).toISOString();
  try {
    return parseDate(given);
  } catch (error) {
    throw new InvalidArgumentError(
      `${describeError(error).replace(/ Choose.*/, '')} Write 2027-01-31T12:00Z, 4h or 2d.`,
    );
  }
}

export const withSendFlags = (command: Command): Command =>
  command
    .option('--comment <text>', 'for the other side')
    .option('--activity <text>', 'what was done, in the place of the usual words')
    .option('--contract <id>', 'under which service is requested')
    .option('--first-name <name>', 'of the contact')
    .option('--last-name <name>', 'of the contact')
    .option('--phone <number>', 'of the contact')
    .option('--email <address>', 'of the contact')
    .addOption(new Option('--entitled <verdict>', 'by default, what the stored contracts say').choices(['yes', 'no']))
    .option('--severity <n>', 'from 1, the worst, to 5', wholeNumber)
    .option('--priority <n>', 'from 1, the highest, to 5', wholeNumber)
    .option('--response-time <time>', 'a time, or a span such as 4h or 2d', parseTimeOrSpan)
    .option('--provider-id <id>', "by default, the provider's incident")
    .option('--title <text>', 'of the problem or the solution')
    .option('--description <text>', 'of the problem')
    .option('--abstract <text>', 'of the solution')
    .option('--statement <role=text>', 'one more, such as Fix=Restart it', addStatement)
    .option('--attach <name>', "one of the incident's attachments", addTo)
    .option('--attach-all', 'all that this side sees')
    .option('--redact', 'send redacted copies, and leave out what is not text')
    .option('--delete <id>', 'take back a statement or an attachment', addTo)
    .addOption(
      new Option('--route <route>', 'of the first request; by default the hub if one is joined, or else files').choices(
        ROUTES,
      ),
    )
    .option('--id <id>', 'makes it safe to repeat the command');

export function buildContent(type: TransactionType, flags: SendFlags): Content {
  const { firstName, lastName, phone, email, title, description, abstract, statement = [], entitled } = flags;
  const contact = { firstName, lastName, phone, email };
  const statements: Statement[] = [
    ...(title ? [{ id: 'title', role: 'Title' as const, text: title }] : []),
    ...(description ? [{ id: 'description', role: 'Description' as const, text: description }] : []),
    ...statement,
  ];
  return {
    ...flags,
    contractId: flags.contract,
    contact: Object.values(contact).some(Boolean) ? contact : undefined,
    isEntitled: entitled && entitled === 'yes',
    statements: statements.length ? statements : undefined,
    solution: type === 'Problem_Resolution' ? { title, abstract, statements: statement } : undefined,
    deleted: flags.delete,
  };
}
