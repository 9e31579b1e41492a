import type { Handlers, OperationsOf } from '#shared/contract.ts';
import { StudioError } from '#shared/errors.ts';
import type { Database } from '../store/database.ts';
import { definitionsOf, importDefinitions, putDefinition } from './definition-store.ts';

export const definitionHandlers = (db: Database): Handlers<OperationsOf<'definitions'>> => ({
  'definitions.list': () => db.all('SELECT kind, name, updated FROM definitions ORDER BY kind, name'),
  'definitions.put': ({ text }) => putDefinition(db, text),
  'definitions.import': ({ paths }) => importDefinitions(db, paths),
  'definitions.treeRules': () => definitionsOf(db, 'tree-rule').map(({ kind, ...rule }) => rule),

  'definitions.get'({ kind, name }) {
    const row = db.get<{ text: string }>('SELECT text FROM definitions WHERE kind = ? AND name = ?', kind, name);
    if (!row) throw new StudioError('not-found', `There is no ${kind} "${name}".`);
    return row;
  },

  'definitions.delete'({ kind, name }) {
    db.run('DELETE FROM definitions WHERE kind = ? AND name = ?', kind, name);
  },
});
