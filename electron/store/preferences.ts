import type { Handlers, OperationsOf } from '#shared/contract.ts';
import { StudioError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import type { Database } from './database.ts';
import type { Authorship } from './workspace.ts';

interface Preference {
  key: string;
  value: string;
}

function putUsersPreference(db: Database, user: string, { key, value }: Preference): void {
  const others = 'SELECT 1 FROM user_preferences WHERE user = ? AND key <> ? LIMIT 1 OFFSET ?';
  if (db.get(others, user, key, LIMITS.preferencesPerUser - 1))
    throw new StudioError('limit', `A user can keep ${LIMITS.preferencesPerUser} preferences.`);
  db.run('INSERT OR REPLACE INTO user_preferences (user, key, value) VALUES (?, ?, ?)', user, key, value);
}

/** The desktop's and every user's. */
export function deletePreferences(db: Database, isUnwanted: (preference: Preference) => boolean): void {
  for (const table of ['preferences', 'user_preferences']) {
    for (const { key, value } of db.all<Preference>(`SELECT key, value FROM ${table}`).filter(isUnwanted))
      db.run(`DELETE FROM ${table} WHERE key = ? AND value = ?`, key, value);
  }
}

/** Pane sizes and the like. They live in the workspace so that the window and the browser both keep them. */
export const preferenceHandlers = ({ db, user }: Authorship): Handlers<OperationsOf<'preferences'>> => ({
  'preferences.get'() {
    const rows: Preference[] = user
      ? db.all('SELECT key, value FROM user_preferences WHERE user = ?', user.name)
      : db.all('SELECT key, value FROM preferences');
    return Object.fromEntries(rows.map(({ key, value }) => [key, value]));
  },

  'preferences.set'({ key, value }) {
    if (user) putUsersPreference(db, user.name, { key, value });
    else db.run('INSERT OR REPLACE INTO preferences (key, value) VALUES (?, ?)', key, value);
  },
});
