import type { Handlers, OperationsOf } from '#shared/contract.ts';
import { StudioError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import type { Authorship } from './workspace.ts';

/** Pane sizes and the like. They live in the workspace so that the window and the browser both keep them. */
export const preferenceHandlers = ({ db, user }: Authorship): Handlers<OperationsOf<'preferences'>> => ({
  'preferences.get'() {
    const rows: { key: string; value: string }[] = user
      ? db.all('SELECT key, value FROM user_preferences WHERE user = ?', user.name)
      : db.all('SELECT key, value FROM preferences');
    return Object.fromEntries(rows.map(({ key, value }) => [key, value]));
  },

  'preferences.set'({ key, value }) {
    if (!user) return void db.run('INSERT OR REPLACE INTO preferences VALUES (?, ?)', key, value);
    const others = 'SELECT 1 FROM user_preferences WHERE user = ? AND key <> ? LIMIT 1 OFFSET ?';
    if (db.get(others, user.name, key, LIMITS.preferencesPerUser - 1))
      throw new StudioError('limit', `A user can keep ${LIMITS.preferencesPerUser} preferences.`);
    db.run('INSERT OR REPLACE INTO user_preferences VALUES (?, ?, ?)', user.name, key, value);
  },
});
