import type { DefinitionKind } from '#shared/definitions.ts';
import { definitionsOf, listDefinitionRevisions } from '../definitions/definition-store.ts';
import type { Definition } from '../definitions/schemas.ts';
import type { Database } from '../store/database.ts';

/** Gives what `build` makes of the definitions of one kind, and builds it again once any thread has edited them. */
export function followDefinitions<Kind extends DefinitionKind, Built>(
  db: Database,
  kind: Kind,
  build: (definitions: Definition<Kind>[]) => Built,
): () => Built {
  let current: { revisions: string; built: Built } | undefined;
  return () => {
    const revisions = listDefinitionRevisions(db, kind).join();
    if (current?.revisions !== revisions) current = { revisions, built: build(definitionsOf(db, kind)) };
    return current.built;
  };
}
