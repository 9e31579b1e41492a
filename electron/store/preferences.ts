import type { Handlers, OperationsOf } from '#shared/contract.ts';
import type { Database } from './database.ts';

/** Pane sizes and the like. They live in the workspace so that the window and the browser both keep them. */
export const preferenceHandlers = (db: Database): Handlers<OperationsOf<'preferences'>> => ({
  'preferences.get': () =>
    Object.fromEntries(
      db
        .all<{ key: string; value: string }>('SELECT key, value FROM preferences')
        .map(({ key, value }) => [key, value]),
    ),
  'preferences.set': ({ key, value }) => {
    db.run('INSERT OR REPLACE INTO preferences VALUES (?, ?)', key, value);
  },
});
