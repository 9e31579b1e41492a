import {
  type Call,
  type CallOptions,
  type Handlers,
  type OperationName,
  type OutputOf,
  parseInput,
} from '#shared/contract.ts';
import { definitionHandlers } from './context/definitions/handlers.ts';
import { contextHandlers } from './context/handlers.ts';
import { attachmentHandlers } from './incidents/attachment-handlers.ts';
import { exportHandlers } from './incidents/exports/handlers.ts';
import { incidentHandlers } from './incidents/incident-handlers.ts';
import { EmbeddedRepositories } from './repositories/embedded/embedded-repository.ts';
import { repositoryHandlers } from './repositories/handlers.ts';
import { loadSample } from './sample/load-sample.ts';
import { searchHandlers } from './search/handlers.ts';
import type { Middleware } from './search/middleware.ts';
import { ratingOf } from './search/ratings.ts';
import { preferenceHandlers } from './store/preferences.ts';
import { emptyTrash } from './store/trash.ts';
import { openWorkspace } from './store/workspace.ts';

export interface StudioFolders {
  workspace: string;
  assets: string;
}

export interface Studio {
  call: Call;
  close(): void | Promise<void>;
}

/** The core: every operation of the contract, on one workspace, in this thread. */
export function openStudio(folders: StudioFolders): Studio {
  const workspace = openWorkspace(folders.workspace);
  const { db } = workspace;
  const embedded = new EmbeddedRepositories(db);
  const middleware: Middleware = {
    repositories: () => embedded.list(),
    ratingOf: (document, incidentId) => ratingOf(workspace, document, incidentId),
  };
  const handlers: Handlers = {
    ...contextHandlers(db),
    ...definitionHandlers(db),
    ...exportHandlers(workspace),
    ...incidentHandlers(workspace, middleware),
    ...attachmentHandlers(workspace),
    ...repositoryHandlers(db),
    ...searchHandlers(workspace, middleware),
    ...preferenceHandlers(db),
    'sample.load': () => loadSample(workspace, folders.assets),
    'workspace.tidy': () => emptyTrash(workspace),
  };

  async function call<Name extends OperationName>(
    name: Name,
    input: unknown,
    options: CallOptions = {},
  ): Promise<OutputOf<Name>> {
    return handlers[name](parseInput(name, input), options);
  }
  return { call, close: () => db.close() };
}
