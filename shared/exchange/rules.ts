import { LIMITS } from '../limits.ts';
import { formatCount } from '../wording.ts';
import { type Refusal, STATUS } from './completion.ts';
import { EXCHANGE_STATES, type ExchangeState } from './states.ts';
import {
  type Contact,
  findStatementText,
  type SentFile,
  type Side,
  type Statement,
  TRANSACTION_TYPES,
  type Transaction,
  type TransactionType,
} from './transactions.ts';

/** What the transactions so far add up to. */
export interface ConversationState
  extends Pick<Transaction, 'requesterId' | 'providerId' | 'contractId' | 'isEntitled' | 'severity' | 'priority'> {
  /** Absent before the first request. */
  state?: ExchangeState;
  contacts: Partial<Record<Side, Contact>>;
  /** What the requester asked for, and what the provider promised. */
  responseTimes: Partial<Record<Side, string>>;
  statements: Statement[];
  attachments: (SentFile & { from: Side })[];
  /** The latest Problem_Resolution. */
  resolution?: Transaction;
  transactions: number;
}

export const EMPTY_CONVERSATION: ConversationState = {
  contacts: {},
  responseTimes: {},
  statements: [],
  attachments: [],
  transactions: 0,
};

export type Field = Exclude<keyof Transaction, 'id' | 'type' | 'from' | 'time' | 'author' | 'requesterId'>;

interface Rule {
  /** Either side, where absent. */
  from?: Side;
  in: (ExchangeState | undefined)[];
  /** More states, once there is a problem, as after a request that carried it. */
  withProblem?: ExchangeState[];
  to?: ExchangeState;
  /** Beside an activity and a comment. */
  carries: Field[];
  needs?: Field[];
}

const PROBLEM: Field[] = ['severity', 'responseTime', 'statements'];
const FILES: Field[] = ['attachments', 'deleted'];
const ACCEPTANCE: Field[] = ['providerId', 'priority', 'responseTime', 'contact'];
const OPEN: ExchangeState[] = ['Open_Provider', 'Open_Requester'];
const PENDING = 'Closed_Pending_Confirmation';

export const RULES: Record<TransactionType, Rule> = {
  Service_Request: {
    from: 'requester',
    in: [undefined, 'Not_Entitled'],
    to: 'Beginning_State',
    carries: ['contractId', 'contact', 'report', ...PROBLEM, ...FILES],
    needs: ['contractId', 'contact'],
  },
  Entitlement: { from: 'provider', in: ['Beginning_State'], carries: ['isEntitled'], needs: ['isEntitled'] },
  Problem_Submittal: {
    from: 'requester',
    in: ['Entitled'],
    to: 'Problem_Submitted',
    carries: [...PROBLEM, ...FILES],
    needs: PROBLEM,
  },
  Accept_Problem: {
    from: 'provider',
    in: ['Problem_Submitted'],
    withProblem: ['Entitled'],
    to: 'Open_Provider',
    carries: ACCEPTANCE,
    needs: ACCEPTANCE,
  },
  Request_Problem_Information: { from: 'provider', in: OPEN, to: 'Open_Requester', carries: FILES },
  Provide_Problem_Information: {
    in: ['Problem_Submitted', ...OPEN, PENDING],
    withProblem: ['Beginning_State', 'Entitled'],
    carries: ['statements', ...FILES],
  },
  Problem_Resolution: { from: 'provider', in: OPEN, to: PENDING, carries: ['solution', ...FILES], needs: ['solution'] },
  Confirm_Close: { from: 'requester', in: [PENDING], to: 'Closed', carries: ['answers'] },
  Reject_Resolution: {
    from: 'requester',
    in: [PENDING],
    to: 'Open_Provider',
    carries: ['answers', ...FILES],
    needs: ['comment'],
  },
  Request_Closure: {
    from: 'requester',
    in: EXCHANGE_STATES.filter((state) => state !== 'Closed'),
    to: 'Closed',
    carries: [],
    needs: ['comment'],
  },
  Provide_Admin_Information: { in: [...EXCHANGE_STATES], carries: ['severity', ...ACCEPTANCE] },
  Query_Incident: { in: [...EXCHANGE_STATES], carries: [] },
};

const OF_OTHER_SIDE: Record<Side, Field[]> = {
  requester: ['providerId', 'priority'],
  provider: ['severity', 'statements'],
};

export const listOwnFields = (type: TransactionType, from: Side): Field[] =>
  type === 'Query_Incident'
    ? []
    : (['activity', 'comment', ...RULES[type].carries] as const).filter(
        (field) => !OF_OTHER_SIDE[from].includes(field),
      );

export function withoutStrayFields(transaction: Transaction): Transaction {
  const { id, type, from, time, author, requesterId } = transaction;
  const own = listOwnFields(type, from).map((field) => [field, transaction[field]]);
  return { id, type, from, time, author, requesterId, ...Object.fromEntries(own.filter(([, value]) => value !== '')) };
}

const listStatesAllowing = ({ statements }: ConversationState, type: TransactionType) => [
  ...((statements.length && RULES[type].withProblem) || []),
  ...RULES[type].in,
];

export const listAllowedTypes = (standing: ConversationState, side: Side): TransactionType[] =>
  TRANSACTION_TYPES.filter(
    (type) => (RULES[type].from ?? side) === side && listStatesAllowing(standing, type).includes(standing.state),
  );

/** One with a known id takes that one's place. */
const mergeById = <Item extends { id: string }>(held: Item[], given: Item[] = [], deleted: string[] = []): Item[] =>
  [...new Map([...held, ...given].map((item) => [item.id, item])).values()].filter(({ id }) => !deleted.includes(id));

function stateAfter({ state }: ConversationState, { type, from, isEntitled }: Transaction): ExchangeState | undefined {
  if (type === 'Entitlement') return isEntitled ? 'Entitled' : 'Not_Entitled';
  const isAnswer = type === 'Provide_Problem_Information' && from === 'requester' && state === 'Open_Requester';
  return isAnswer ? 'Open_Provider' : (RULES[type].to ?? state);
}

export function advance(standing: ConversationState, transaction: Transaction): ConversationState {
  const { type, from, contact, responseTime, statements, attachments, deleted } = transaction;
  const latest = <Name extends keyof ConversationState & keyof Transaction>(name: Name) =>
    transaction[name] ?? standing[name];
  return {
    state: stateAfter(standing, transaction),
    requesterId: standing.requesterId ?? transaction.requesterId,
    providerId: latest('providerId'),
    contractId: latest('contractId'),
    isEntitled: type === 'Service_Request' ? undefined : latest('isEntitled'),
    severity: latest('severity'),
    priority: latest('priority'),
    contacts: { ...standing.contacts, ...(contact && { [from]: contact }) },
    responseTimes: { ...standing.responseTimes, ...(responseTime && { [from]: responseTime }) },
    statements: mergeById(standing.statements, statements, deleted),
    attachments: mergeById(
      standing.attachments,
      attachments?.map((file) => ({ ...file, from })),
      deleted,
    ),
    resolution: type === 'Problem_Resolution' ? transaction : standing.resolution,
    transactions: standing.transactions + 1,
  };
}

const FIELD_NAMES: Partial<Record<Field, string>> = {
  activity: 'an activity',
  comment: 'a comment',
  contractId: 'the contract id',
  isEntitled: 'the verdict',
  severity: 'the severity',
  priority: 'the priority',
  responseTime: 'the response time',
  providerId: 'the ProviderID',
};

function listMissingFields(transaction: Transaction, after: ConversationState): string[] {
  const { type, from, requesterId, contact, solution, isEntitled, statements } = transaction;
  const needed = new Set<Field>([
    ...(type === 'Query_Incident' ? [] : ['activity' as const]),
    ...(RULES[type].needs ?? []),
    ...(isEntitled === false ? ['comment' as const] : []),
    ...(type === 'Service_Request' && statements?.length ? PROBLEM : []),
  ]);
  const needsContact = needed.has('contact') || contact !== undefined;
  const needsProblem = needed.has('statements') || after.statements.length > 0 || after.priority !== undefined;
  const needsSolution = needed.has('solution');
  return [
    !requesterId && 'the RequesterID',
    ...[...needed].map((field) => transaction[field] === undefined && FIELD_NAMES[field]),
    needsContact && !contact?.lastName && 'the contact’s last name',
    needsContact && from === 'requester' && !contact?.phone && 'the contact’s phone',
    needsProblem && !findStatementText(after.statements, 'Title') && 'a title statement',
    needsProblem && !findStatementText(after.statements, 'Description') && 'a description statement',
    needsSolution && !solution?.title && 'the solution’s title',
    needsSolution && !solution?.abstract && 'the solution’s abstract',
    needsSolution && !solution?.statements?.some(({ text }) => text.trim()) && 'a statement of the solution',
  ].filter((name) => typeof name === 'string');
}

/** The id of an object that the transaction would take back or replace, and that is not its sender's. */
function findForeignObject(
  standing: ConversationState,
  { from, deleted = [], attachments = [] }: Transaction,
): string | undefined {
  const own = [
    ...standing.attachments.filter((file) => file.from === from),
    ...(from === 'requester' ? standing.statements : []),
  ];
  const replaced = attachments.filter(({ id }) => standing.attachments.some((file) => file.id === id));
  return [...deleted, ...replaced.map(({ id }) => id)].find((id) => !own.some((object) => object.id === id));
}

/** Undefined if the transaction can follow. The check of the contract comes on top, where the contracts are. */
export function checkTransaction(standing: ConversationState, transaction: Transaction): Refusal | undefined {
  const { type, from, requesterId, answers } = transaction;
  const refuse = (status: number, reason: string) => ({ status, reason: `${type} ${reason}.` });
  if ((RULES[type].from ?? from) !== from) return refuse(STATUS.wrongSide, `cannot be sent by the ${from}`);
  const states = listStatesAllowing(standing, type);
  if (!states.includes(standing.state)) {
    const now = standing.state ? `in the state ${standing.state}` : 'before a Service_Request';
    return refuse(STATUS.wrongState, `cannot be sent ${now}, only in ${states.filter(Boolean).join(', ')}`);
  }
  const foreign = findForeignObject(standing, transaction);
  if (foreign) return refuse(STATUS.unknownObject, `changes "${foreign}", which the ${from} has not sent`);
  const missing = listMissingFields(transaction, advance(standing, transaction));
  if (missing.length) return refuse(STATUS.missingFields, `lacks ${missing.join(', ')}`);
  if (requesterId !== (standing.requesterId ?? requesterId))
    return refuse(STATUS.unknownObject, `has the RequesterID ${requesterId}, and the incident ${standing.requesterId}`);
  if (answers !== undefined && answers !== standing.resolution?.id)
    return refuse(STATUS.overtaken, 'answers an earlier solution than the one that is now proposed');
  if (standing.transactions >= LIMITS.itemsPerIncident && RULES[type].to !== 'Closed')
    return refuse(STATUS.full, `would pass the limit of ${formatCount(LIMITS.itemsPerIncident)} transactions`);
  return undefined;
}
