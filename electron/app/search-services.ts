import type { Workspace } from '../store/workspace.ts';
import type { Parts } from './parts.ts';

/** For the handlers that do not yet take single parts. */
export const searchServices = ({ db, user }: Workspace, parts: Parts) => ({
  ...parts,
  db,
  user,
  embedded: parts.sources.embedded,
  indexes: parts.sources.indexes,
  openTo: parts.documents.openTo,
  mayRead: parts.documents.mayRead,
  accessOf: parts.searcher.route,
});

export type SearchServices = ReturnType<typeof searchServices>;
