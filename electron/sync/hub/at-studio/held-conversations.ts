import type { Database } from '../../../store/database.ts';

/** A conversation that goes through the hub. */
export interface HeldConversation {
  uid: string;
  incident: string;
  /** The id and the time of the last transaction in its log. */
  last: string | null;
  moved: string | null;
  logged: number;
  waiting: number;
  problem: string | null;
  /** When its incident was put in the trash. */
  deleted: string | null;
}

export const listHeldConversations = (db: Database): HeldConversation[] =>
  db.all(
    `SELECT uid, incident, problem, deleted,
       (SELECT id FROM transactions WHERE incident = incidents.id AND position ORDER BY position DESC LIMIT 1) AS last,
       (SELECT max(content ->> 'time') FROM transactions WHERE incident = incidents.id AND position) AS moved,
       (SELECT count(position) FROM transactions WHERE incident = incidents.id) AS logged,
       (SELECT count(*) FROM transactions WHERE incident = incidents.id AND position IS NULL) AS waiting
     FROM conversations JOIN incidents ON incidents.id = incident WHERE route = 'hub'`,
  );
