import { type Refusal, STATUS } from '#shared/exchange/completion.ts';
import { convertToPriority, findDueTime } from '#shared/exchange/conversation.ts';
import { advance, type ConversationState, checkTransaction } from '#shared/exchange/rules.ts';
import { describeStatements, findStatementText, type Transaction } from '#shared/exchange/transactions.ts';
import { LIMITS } from '#shared/limits.ts';
import { shorten } from '#shared/wording.ts';
import { putActivity } from '../incidents/activity.ts';
import {
  moveIncident,
  requireIncident,
  setIncidentDeleted,
  setIncidentPart,
  updateIncident,
} from '../incidents/incident-store.ts';
import { changeModel } from '../incidents/model-store.ts';
import { shareReleasedSolutions } from '../incidents/reply.ts';
import type { Database } from '../store/database.ts';
import type { ExchangeContext } from './context.ts';
import { checkCoverage } from './contracts.ts';
import {
  changeConversation,
  deriveConversationState,
  findConversation,
  listEntries,
  putEntry,
  type StoredEntry,
  selectLog,
} from './conversation-store.ts';
import { type Arrived, showFile, withdrawFile } from './sent-files.ts';
import { rateResolution } from './verdict-votes.ts';

/** Why the log's owner refuses a transaction, if it does. `arrived` is given for one that comes from outside. */
export function judge(
  db: Database,
  customer: string,
  standing: ConversationState,
  transaction: Transaction,
  arrived?: Arrived,
): Refusal | undefined {
  const { type, isEntitled, attachments } = transaction;
  const refusal = checkTransaction(standing, transaction);
  if (refusal) return refusal;
  const cover = isEntitled && checkCoverage(db, customer, standing.contractId);
  if (cover && !cover.isCovered) return { status: STATUS.noContract, reason: `${type} says yes. ${cover.reason}` };
  // Even if this workspace has such bytes: naming another customer's file must not get it.
  const absent = arrived && attachments?.find(({ sha256 }) => !arrived.has(sha256));
  return absent && { status: STATUS.missingBytes, reason: `${type} came without the bytes of ${absent.name}.` };
}

/** One conversation's log and outbox, and what they do to its incident. */
class Ledger {
  private readonly known: Map<string, StoredEntry>;
  /** What the log adds up to, without the outbox. */
  standing: ConversationState;
  hasChanged = false;

  constructor(
    private readonly exchange: ExchangeContext,
    private readonly incidentId: string,
    private readonly arrived: Arrived,
  ) {
    const entries = listEntries(exchange.db, incidentId);
    this.known = new Map(entries.map((entry) => [entry.transaction.id, entry]));
    this.standing = deriveConversationState(selectLog(entries));
  }

  /** False for one that is in the log already, which is left as it is. */
  add(given: StoredEntry): boolean {
    const { id } = given.transaction;
    const known = this.known.get(id);
    if (known && known.status !== null) return false;
    const entry = { ...given, documents: known?.documents ?? given.documents };
    this.known.set(id, entry);
    this.hasChanged = true;
    // News brings an incident back from the trash.
    setIncidentDeleted(this.exchange.db, this.incidentId, false);
    putEntry(this.exchange.db, this.incidentId, entry);
    if (entry.status !== STATUS.done) return true;
    const before = this.standing;
    this.standing = advance(before, entry.transaction);
    this.applyFields(entry);
    this.applyFiles(entry, before);
    this.applyVerdict(entry);
    return true;
  }

  /** For entries that were changed in the store, so that the incident follows. */
  noteChange(): void {
    this.hasChanged = true;
  }

  private applyFields({ transaction, documents }: StoredEntry): void {
    const { db } = this.exchange;
    const { id, time, from, author, activity, statements, deleted, severity, priority, report } = transaction;
    const by = from === 'provider' ? 'engineer' : 'key-user';
    if (activity)
      putActivity(db, this.incidentId, { id, time, by, author, kind: 'event', text: activity, isInternal: false });
    const { standing } = this;
    const level = (severity ?? priority) && (standing.priority ?? standing.severity);
    if (level) updateIncident(db, this.incidentId, { priority: convertToPriority(level) });
    if (from === 'requester' && (statements?.length || deleted?.length) && standing.statements.length)
      updateIncident(db, this.incidentId, {
        subject: shorten(findStatementText(standing.statements, 'Title'), 1_000),
        description: shorten(describeStatements(standing.statements), LIMITS.queryChars),
      });
    if (report && !documents) {
      updateIncident(db, this.incidentId, report);
      setIncidentPart(db, this.incidentId, 'answers', report.answers);
    }
  }

  private applyFiles({ transaction, documents }: StoredEntry, before: ConversationState): void {
    const { db } = this.exchange;
    const isOwn = documents !== undefined;
    const { attachments } = this.standing;
    for (const file of transaction.attachments ?? []) showFile(db, this.incidentId, file, isOwn, this.arrived);
    const isShared = findConversation(db, this.incidentId)?.route === 'here';
    for (const file of before.attachments)
      if (!attachments.some(({ sha256 }) => sha256 === file.sha256))
        withdrawFile(db, this.incidentId, file, isOwn, isShared);
  }

  /** Only the workspace that made a resolution knows the documents behind it. */
  private applyVerdict({ transaction: { type } }: StoredEntry): void {
    const { db } = this.exchange;
    const { resolution } = this.standing;
    const documents = resolution && this.known.get(resolution.id)?.documents;
    if (type === 'Problem_Resolution' && documents)
      shareReleasedSolutions(db, this.exchange.documents, this.incidentId);
    if (type === 'Confirm_Close' && !requireIncident(db, this.incidentId).fix.trim())
      updateIncident(db, this.incidentId, {
        fix: shorten(describeStatements(resolution?.solution?.statements), LIMITS.messageChars),
      });
    if (documents && (type === 'Confirm_Close' || type === 'Reject_Resolution'))
      rateResolution(db, this.exchange.ratings, this.incidentId, documents, type === 'Confirm_Close');
  }
}

/** Entries and all that follows from them commit together, so that none is applied twice or by half. */
export function withLedger<Result>(
  exchange: ExchangeContext,
  incidentId: string,
  work: (ledger: Ledger) => Result,
  arrived: Arrived = new Map(),
): Result {
  const { db, changeIncident } = exchange;
  return changeIncident(incidentId, () => {
    const ledger = new Ledger(exchange, incidentId, arrived);
    const result = work(ledger);
    if (!ledger.hasChanged) return result;
    const standing = deriveConversationState(listEntries(db, incidentId));
    moveIncident(db, incidentId, { kind: 'conversation', conversation: standing });
    changeConversation(db, incidentId, { state: standing.state ?? null, due: findDueTime(standing) ?? null });
    changeModel(db, incidentId);
    return result;
  });
}
