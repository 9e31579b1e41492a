import { ALL_OTHERS, type Rights, type User } from '#shared/access.ts';
import { NAMESPACES } from '#shared/cim.ts';
import { SOLVED_INCIDENTS, TEAM_KNOWLEDGE } from '#shared/documents.ts';
import { definitionsOf } from '../definitions/definition-store.ts';
import { sourceNames } from '../sources/source-store.ts';
import type { Database } from '../store/database.ts';

function describeUnknown(kind: string, rights: Rights, known: string[]): string[] {
  const keys = new Set([ALL_OTHERS, ...known].map((name) => name.toLowerCase()));
  return Object.keys(rights)
    .filter((name) => !keys.has(name.toLowerCase()))
    .map((name) => `There is no ${kind} "${name}", so the right on it has no effect. There are: ${known.join(', ')}.`);
}

/** A right on an unknown name is kept all the same, as closing a source before it is imported is the safe order. */
export function describeUnknownRights(db: Database, { sources, namespaces }: User): string[] {
  const remote = [...definitionsOf(db, 'live-source'), ...definitionsOf(db, 'opensearch')].map(({ name }) => name);
  const known = new Set([...sourceNames(db), ...remote, SOLVED_INCIDENTS, TEAM_KNOWLEDGE]);
  return [
    ...describeUnknown('source', sources, [...known]),
    ...describeUnknown('namespace', namespaces, Object.values(NAMESPACES)),
  ];
}
