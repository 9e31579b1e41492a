import { describeStatements } from '#shared/exchange/transactions.ts';
import type { IncidentFields } from '#shared/incidents.ts';
import { FIRST_STATUS } from '#shared/life-cycle.ts';
import {
  changeConversation,
  deriveConversationState,
  findConversation,
  listEntries,
  putEntry,
  type StoredEntry,
  selectLog,
  startConversation,
} from '../../../exchange/conversation-store.ts';
import { listActivity, putActivity } from '../../../incidents/activity.ts';
import { listAttachments, moveAttachment } from '../../../incidents/attachment-store.ts';
import {
  createIncident,
  findIncident,
  readLineage,
  type StoredIncident,
  setIncidentUid,
} from '../../../incidents/incident-store.ts';
import { changeModel } from '../../../incidents/model-store.ts';
import { listVerdicts } from '../../../incidents/verdict-store.ts';
import type { Database } from '../../../store/database.ts';
import type { Eraser } from './eraser.ts';
import { readLink } from './link.ts';
import { eraseWithVerdicts } from './verdicts.ts';

/** Leaves out a cause and a fix that the studio filled in from a finding or a resolution. */
function chooseOwnFields(db: Database, incident: StoredIncident, log: StoredEntry[]): Partial<IncidentFields> {
  const { id, cause, fix, reply } = incident;
  const isCauseCopied = listVerdicts(db, id).some(({ headline }) => headline === cause);
  const isFixCopied = describeStatements(deriveConversationState(log).resolution?.solution?.statements).startsWith(fix);
  return { cause: isCauseCopied ? '' : cause, fix: isFixCopied ? '' : fix, reply };
}

/** The attachments that the user added. Those already sent count only if the user also reported the incident. */
function listOwnAttachments(db: Database, incidentId: string, log: StoredEntry[], isOwnReport: boolean): number[] {
  const shared = log.filter(({ documents }) => !(isOwnReport && documents));
  const hashes = new Set(
    shared.flatMap(({ transaction }) => transaction.attachments ?? []).map(({ sha256 }) => sha256),
  );
  // What an engineer adds is internal until it is delivered. Any other file came from the hub, even if the log has lost it.
  const isEngineer = readLink(db)?.user.role === 'engineer';
  return listAttachments(db, incidentId)
    .filter(({ sha256, isInternal }) => sha256 && !hashes.has(sha256) && (isInternal || !isEngineer))
    .map(({ id }) => id);
}

/** Copies the user's own work to a new incident, and returns its id. Without such work it makes none. */
function setOwnWorkAside(db: Database, incident: StoredIncident): string | undefined {
  const entries = listEntries(db, incident.id);
  const log = selectLog(entries);
  const isOwnReport = log[0]?.documents !== undefined;
  const fields = chooseOwnFields(db, incident, log);
  const outbox = entries.filter(({ status }) => status === null);
  const notes = listActivity(db, incident.id).filter(({ kind }) => kind === 'note');
  const attachments = listOwnAttachments(db, incident.id, log, isOwnReport);
  const hasWork = outbox.length + notes.length + attachments.length > 0 || Object.values(fields).some(Boolean);
  if (!isOwnReport && !hasWork) return undefined;

  const report = isOwnReport ? incident : { subject: `Your unsent work on ${incident.id}` };
  const keptId = createIncident(db, { ...report, ...fields, status: FIRST_STATUS.atVendor });
  for (const note of notes) putActivity(db, keptId, note);
  for (const id of attachments) moveAttachment(db, id, keptId);
  if (outbox.length) {
    startConversation(db, keptId, 'hub', false);
    changeConversation(db, keptId, { home: findConversation(db, incident.id)?.home ?? null });
    for (const entry of outbox) putEntry(db, keptId, entry);
  }
  return keptId;
}

/**
 * Erases an incident that the user may no longer see. Their own work is copied out, rather than the rest picked out,
 * so that nothing is overlooked. It takes over the uid, and so joins the conversation again if that comes back.
 * Returns the incident that holds it.
 */
export function withdrawIncident(db: Database, eraser: Eraser, incidentId: string): string | undefined {
  const { uid } = readLineage(db, incidentId);
  const incident = findIncident(db, incidentId);
  const keptId = incident && setOwnWorkAside(db, incident);
  eraseWithVerdicts(db, uid, () => eraser.eraseIncident(incidentId));
  if (!keptId) return undefined;
  setIncidentUid(db, keptId, uid);
  changeModel(db, keptId);
  return keptId;
}
