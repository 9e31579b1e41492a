import { randomUUID } from 'node:crypto';
import { StudioError } from '#shared/errors.ts';
import type { Activity } from '#shared/incidents.ts';
import type { Role } from '#shared/roles.ts';
import type { Database } from '../store/database.ts';
import type { Authorship } from '../store/workspace.ts';

/** An entry that is there already is not added again. */
export function putActivity(
  db: Database,
  incidentId: string,
  { id, time, by, author, kind, text, isInternal }: Activity,
): void {
  db.run(
    'INSERT OR IGNORE INTO activity (incident, id, time, role, kind, text, internal, author) VALUES (?, ?, ?, ?, ?, ?, ?, ?)',
    incidentId,
    id,
    time,
    by,
    kind,
    text,
    Number(isInternal),
    author ?? null,
  );
}

/** Writes to an incident's log in one role's name. */
export function activityLog({ db, user }: Authorship, incidentId: string, by: Role) {
  const writer = (kind: Activity['kind'], isInternal: boolean) => (text: string) =>
    putActivity(db, incidentId, {
      id: randomUUID(),
      time: new Date().toISOString(),
      by,
      author: user?.name,
      kind,
      text,
      isInternal,
    });
  return {
    event: writer('event', false),
    internalEvent: writer('event', true),
    message: writer('message', false),
    note: writer('note', true),
  };
}

export const listActivity = (db: Database, incidentId: string): Activity[] =>
  db
    .all<Omit<Activity, 'isInternal' | 'author'> & { internal: number; author: string | null }>(
      'SELECT id, time, role AS "by", author, kind, text, internal FROM activity WHERE incident = ? AND deleted IS NULL ORDER BY time, rowid',
      incidentId,
    )
    .map(({ internal, author, ...entry }) => ({ ...entry, ...(author && { author }), isInternal: internal === 1 }));

export function setNoteDeleted(db: Database, incidentId: string, noteId: string, isDeleted: boolean): void {
  const sql = "UPDATE activity SET deleted = ? WHERE incident = ? AND id = ? AND kind = 'note'";
  if (!db.run(sql, isDeleted ? new Date().toISOString() : null, incidentId, noteId).changes)
    throw new StudioError('not-found', `${incidentId} has no such note.`);
}

export function deleteNotesTrashedBefore(db: Database, time: string): void {
  db.run('DELETE FROM activity WHERE deleted < ?', time);
}
