import type { Handlers, OperationsOf } from '#shared/contract.ts';
import { DEFINITION_LABELS, type DefinitionKind, ENGINEERS_KINDS } from '#shared/definitions.ts';
import { StudioError } from '#shared/errors.ts';
import type { Authorship } from '../store/workspace.ts';
import {
  definitionsOf,
  deleteDefinition,
  findDefinitionText,
  listDefinitions,
  putDefinition,
} from './definition-store.ts';
import { type DefinitionChecks, importDefinitions } from './import-definitions.ts';

export function definitionHandlers(
  { db, user }: Authorship,
  checks: DefinitionChecks,
): Handlers<OperationsOf<'definitions'>> {
  const isOpen = (kind: DefinitionKind) => !user || user.isAdministrator || ENGINEERS_KINDS.includes(kind);

  function requireOpen(kind: DefinitionKind): void {
    if (!isOpen(kind))
      throw new StudioError('forbidden', `Only an administrator deals with the kind “${DEFINITION_LABELS[kind]}”.`);
  }

  return {
    'definitions.list': () => listDefinitions(db).filter(({ kind }) => isOpen(kind)),
    'definitions.import': ({ paths }) => importDefinitions(db, checks, paths),
    'definitions.treeRules': () => definitionsOf(db, 'tree-rule').map(({ kind, ...rule }) => rule),

    'definitions.put'({ text }) {
      const definition = checks.read(text);
      requireOpen(definition.kind);
      checks.requireFreeName(definition);
      return putDefinition(db, text, definition);
    },

    'definitions.get'({ kind, name }) {
      requireOpen(kind);
      const text = findDefinitionText(db, { kind, name });
      if (text === undefined) throw new StudioError('not-found', `There is no ${kind} "${name}".`);
      return { text };
    },

    'definitions.delete'({ kind, name }) {
      requireOpen(kind);
      deleteDefinition(db, { kind, name });
    },
  };
}
