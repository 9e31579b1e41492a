import type { Handlers, OperationsOf } from '#shared/contract.ts';
import {
  DEFINITION_LABELS,
  type DefinitionKind,
  type DefinitionSummary,
  ENGINEERS_KINDS,
} from '#shared/definitions.ts';
import { StudioError } from '#shared/errors.ts';
import type { Authorship } from '../store/workspace.ts';
import { definitionsOf, importDefinitions, putDefinition } from './definition-store.ts';
import { parseDefinition } from './schemas.ts';

export function definitionHandlers({ db, user }: Authorship): Handlers<OperationsOf<'definitions'>> {
  const isOpen = (kind: DefinitionKind) => !user || user.isAdministrator || ENGINEERS_KINDS.includes(kind);

  function requireOpen(kind: DefinitionKind): void {
    if (!isOpen(kind))
      throw new StudioError('forbidden', `Only an administrator deals with the kind “${DEFINITION_LABELS[kind]}”.`);
  }

  return {
    'definitions.list': () =>
      db
        .all<DefinitionSummary>('SELECT kind, name, updated FROM definitions ORDER BY kind, name')
        .filter(({ kind }) => isOpen(kind)),
    'definitions.import': ({ paths }) => importDefinitions(db, paths),
    'definitions.treeRules': () => definitionsOf(db, 'tree-rule').map(({ kind, ...rule }) => rule),

    'definitions.put'({ text }) {
      const definition = parseDefinition(text);
      requireOpen(definition.kind);
      return putDefinition(db, text, definition);
    },

    'definitions.get'({ kind, name }) {
      requireOpen(kind);
      const row = db.get<{ text: string }>('SELECT text FROM definitions WHERE kind = ? AND name = ?', kind, name);
      if (!row) throw new StudioError('not-found', `There is no ${kind} "${name}".`);
      return row;
    },

    'definitions.delete'({ kind, name }) {
      requireOpen(kind);
      db.run('DELETE FROM definitions WHERE kind = ? AND name = ?', kind, name);
    },
  };
}
