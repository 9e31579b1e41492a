import { describeStatements } from '#shared/exchange/transactions.ts';
import type { IncidentFields } from '#shared/incidents.ts';
import {
  changeConversation,
  entriesOf,
  findConversation,
  logIn,
  putEntry,
  type StoredEntry,
  standingOf,
  startConversation,
} from '../../../exchange/conversation-store.ts';
import { activityOf, putActivity } from '../../../incidents/activity.ts';
import { createIncident, findIncident, lineageOf, type StoredIncident } from '../../../incidents/incident-store.ts';
import { changeModel } from '../../../incidents/model-store.ts';
import { listVerdicts } from '../../../incidents/verdict-store.ts';
import { eraseIncidents } from '../../../maintenance/trash.ts';
import type { Database } from '../../../store/database.ts';
import { linkOf } from './link.ts';
import { eraseWithVerdicts } from './verdicts.ts';

/** Leaves out a cause and a fix that the studio filled in from a finding or a resolution. */
function chooseOwnFields(db: Database, incident: StoredIncident, log: StoredEntry[]): Partial<IncidentFields> {
  const { id, cause, fix, reply } = incident;
  const isCauseCopied = listVerdicts(db, id).some(({ headline }) => headline === cause);
  const isFixCopied = describeStatements(standingOf(log).resolution?.solution?.statements).startsWith(fix);
  return { cause: isCauseCopied ? '' : cause, fix: isFixCopied ? '' : fix, reply };
}

/** Those that came from nobody else. The user's own that were sent are kept only with a report of their own. */
function listOwnAttachments(db: Database, incidentId: string, log: StoredEntry[], isOwnReport: boolean): number[] {
  const shared = log.filter(({ documents }) => !(isOwnReport && documents));
  const hashes = new Set(
    shared.flatMap(({ transaction }) => transaction.attachments ?? []).map(({ sha256 }) => sha256),
  );
  // What an engineer adds is internal until it is delivered. Any other file came from the hub, even if the log has lost it.
  const isEngineer = linkOf(db)?.user.role === 'engineer';
  const sql =
    "SELECT id, sha256 FROM attachments WHERE incident = ? AND sha256 <> '' AND deleted IS NULL AND internal >= ?";
  return db
    .all<{ id: number; sha256: string }>(sql, incidentId, Number(isEngineer))
    .filter(({ sha256 }) => !hashes.has(sha256))
    .map(({ id }) => id);
}

/** Returns the id of a new incident that holds just that, if there is any. */
function setOwnWorkAside(db: Database, incident: StoredIncident): string | undefined {
  const entries = entriesOf(db, incident.id);
  const log = logIn(entries);
  const isOwnReport = log[0]?.documents !== undefined;
  const fields = chooseOwnFields(db, incident, log);
  const outbox = entries.filter(({ status }) => status === null);
  const notes = activityOf(db, incident.id).filter(({ kind }) => kind === 'note');
  const attachments = listOwnAttachments(db, incident.id, log, isOwnReport);
  const hasWork = outbox.length + notes.length + attachments.length > 0 || Object.values(fields).some(Boolean);
  if (!isOwnReport && !hasWork) return undefined;

  const report = isOwnReport ? incident : { subject: `Your unsent work on ${incident.id}` };
  const keptId = createIncident(db, { ...report, ...fields, status: 'new' });
  for (const note of notes) putActivity(db, keptId, note);
  for (const id of attachments) db.run('UPDATE attachments SET incident = ? WHERE id = ?', keptId, id);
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
export function withdrawIncident(db: Database, incidentId: string): string | undefined {
  const { uid } = lineageOf(db, incidentId);
  const incident = findIncident(db, incidentId);
  const keptId = incident && setOwnWorkAside(db, incident);
  eraseWithVerdicts(db, uid, () => eraseIncidents(db, [incidentId]));
  if (!keptId) return undefined;
  db.run('UPDATE incidents SET uid = ? WHERE id = ?', uid, keptId);
  changeModel(db, keptId);
  return keptId;
}
