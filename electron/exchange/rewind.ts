import { TRANSACTION_WORDING } from '#shared/exchange/conversation.ts';
import { advance, checkTransaction } from '#shared/exchange/rules.ts';
import { describeStatements, type Transaction } from '#shared/exchange/transactions.ts';
import { putActivity } from '../incidents/activity.ts';
import type { Database } from '../store/database.ts';
import type { ExchangeContext } from './context.ts';
import {
  changeConversation,
  deleteEntries,
  deriveConversationState,
  listEntries,
  putEntry,
  type StoredEntry,
  selectLog,
  selectOutbox,
} from './conversation-store.ts';
import { withLedger } from './ledger.ts';

/** The reason that marks a transaction in the outbox as one that had been delivered before. */
const LOST = 'The hub has lost it.';

const isResent = ({ status, reason }: StoredEntry): boolean => status === null && reason === LOST;

/** Its sender may never send it again, so its words stay readable in the incident's activity. */
function noteLoss(db: Database, incidentId: string, transaction: Transaction): void {
  const { id, type, from, author, comment, statements, solution } = transaction;
  const words = [comment, describeStatements(statements), solution?.title, describeStatements(solution?.statements)];
  putActivity(db, incidentId, {
    id: `lost ${id}`,
    time: new Date().toISOString(),
    by: from === 'provider' ? 'engineer' : 'key-user',
    author,
    kind: 'event',
    text: [`Lost when the hub was restored: ${TRANSACTION_WORDING[type].done}`, ...words].filter(Boolean).join('\n'),
    isInternal: false,
  });
}

/**
 * Cuts this studio's log back to the part that it shares with the hub's. What was made here and lost there goes to
 * the front of the outbox. Nobody can send a transaction in another's name, so the rest is left to its senders.
 */
export function rewindLog(exchange: ExchangeContext, incidentId: string, idsAtHub: string[]): void {
  const { db } = exchange;
  db.write(() => {
    const entries = listEntries(db, incidentId);
    const firstLost = selectLog(entries).findIndex(
      ({ transaction }, position) => transaction.id !== idsAtHub[position],
    );
    if (firstLost < 0) return;
    const later = entries.slice(firstLost);
    deleteEntries(
      db,
      incidentId,
      later.map(({ transaction }) => transaction.id),
    );
    for (const entry of later) {
      if (entry.status === null) putEntry(db, incidentId, entry);
      else if (entry.status === 0 && entry.documents)
        putEntry(db, incidentId, { ...entry, status: null, reason: LOST });
      else if (entry.status === 0 && !idsAtHub.includes(entry.transaction.id))
        noteLoss(db, incidentId, entry.transaction);
    }
    // The hub may also have lost the id by which this studio knew it as the log's owner.
    if (firstLost === 0) changeConversation(db, incidentId, { home: null });
    withLedger(exchange, incidentId, (ledger) => ledger.noteChange());
  });
}

/**
 * The part of the outbox to deliver now. A lost transaction waits until the other side has sent again what it
 * answered. Once the user has sent a new one, nothing waits, and the hub refuses what no longer fits.
 */
export function chooseDeliverable(entries: StoredEntry[]): Transaction[] {
  const outbox = selectOutbox(entries);
  if (entries.some((entry) => entry.status === null && !isResent(entry))) return outbox;
  let standing = deriveConversationState(selectLog(entries));
  const fitting: Transaction[] = [];
  for (const transaction of outbox) {
    if (checkTransaction(standing, transaction)) break;
    standing = advance(standing, transaction);
    fitting.push(transaction);
  }
  return fitting;
}

/** Lets the hub judge, at the next sync, the lost transactions that are waiting for the other side. */
export function stopHoldingBack(db: Database, incidentId: string): void {
  for (const entry of listEntries(db, incidentId).filter(isResent))
    putEntry(db, incidentId, { ...entry, reason: undefined });
}
