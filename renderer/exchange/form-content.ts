import type { CustomerIncident } from '#shared/customers.ts';
import { convertToLevel } from '#shared/exchange/conversation.ts';
import { EMPTY_CONVERSATION } from '#shared/exchange/rules.ts';
import type { Content, Side, Statement, StatementRole, TransactionType } from '#shared/exchange/transactions.ts';
import { shorten } from '#shared/wording.ts';
import { localInputValue } from '../ui/dates.ts';
import type { ConversationView } from './conversation.ts';

export type ExchangedIncident = Pick<
  CustomerIncident,
  'id' | 'subject' | 'description' | 'priority' | 'attachments' | 'solutions'
>;

const DAY = 86_400_000;

/** What the studio can fill in. `fix` is the reply that the engineer has drafted. */
export function prefillFields(
  incident: ExchangedIncident,
  { conversation, defaults }: ConversationView,
  side: Side,
  type: TransactionType,
  fix = '',
) {
  const standing = conversation?.standing ?? EMPTY_CONVERSATION;
  const { firstName = '', lastName = '', phone = '', email = '' } = standing.contacts[side] ?? defaults.contact ?? {};
  const cover = type === 'Entitlement' ? conversation?.cover : undefined;
  const responseTime =
    standing.responseTimes[side] ?? standing.responseTimes.requester ?? new Date(Date.now() + DAY).toISOString();
  return {
    contractId: standing.contractId ?? defaults.contractId ?? '',
    firstName,
    lastName,
    phone,
    email,
    verdict: cover?.isCovered === false ? 'no' : 'yes',
    level: String(
      (side === 'provider' ? standing.priority : undefined) ?? standing.severity ?? convertToLevel(incident.priority),
    ),
    responseTime: localInputValue(responseTime),
    title: incident.subject,
    description: incident.description,
    abstract: shorten(`How to solve “${incident.subject}”.`, 200),
    fix,
    comment: cover?.isCovered === false ? cover.reason : '',
  };
}
export type Fields = ReturnType<typeof prefillFields>;

/** It may hold more than the transaction takes, as the core ignores that. */
export function buildContent(type: TransactionType, fields: Fields, { conversation }: ConversationView): Content {
  const { contractId, firstName, lastName, phone, email, title, description, abstract, fix, comment } = fields;
  function stated(role: StatementRole, text: string): Statement {
    const known = conversation?.standing.statements.find((statement) => statement.role === role);
    return { id: known?.id ?? role.toLowerCase(), role, text };
  }
  return {
    comment,
    contractId,
    contact: { firstName, lastName, phone, email },
    isEntitled: fields.verdict === 'yes',
    severity: Number(fields.level),
    priority: Number(fields.level),
    responseTime: fields.responseTime ? new Date(fields.responseTime).toISOString() : undefined,
    statements:
      type === 'Provide_Problem_Information' ? undefined : [stated('Title', title), stated('Description', description)],
    solution: { title, abstract, statements: [{ id: 'fix', role: 'Fix', text: fix }] },
    answers: conversation?.standing.resolution?.id,
  };
}
