import {
  type Call,
  type CallOptions,
  type Handlers,
  type OperationName,
  type OutputOf,
  parseInput,
} from '#shared/contract.ts';
import { authoringHandlers } from './authoring/handlers.ts';
import { contextHandlers } from './context/handlers.ts';
import { customerHandlers } from './customer/handlers.ts';
import { definitionHandlers } from './definitions/handlers.ts';
import { handOverHandlers } from './hand-over/handlers.ts';
import { attachmentHandlers } from './incidents/attachment-handlers.ts';
import { exportHandlers } from './incidents/exports/handlers.ts';
import { incidentHandlers } from './incidents/incident-handlers.ts';
import { repositoryHandlers } from './repositories/handlers.ts';
import { forgetRemovedSources } from './repositories/live/live-cache.ts';
import { loadSample } from './sample/load-sample.ts';
import { searchHandlers } from './search/handlers.ts';

import { searchServices } from './search/search-services.ts';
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
  const services = searchServices(workspace);
  const handlers: Handlers = {
    ...contextHandlers(db),
    ...authoringHandlers(services),
    ...customerHandlers(workspace, services),
    ...handOverHandlers(workspace, services),
    ...definitionHandlers(db),
    ...exportHandlers(workspace, services),
    ...incidentHandlers(services),
    ...attachmentHandlers(workspace),
    ...repositoryHandlers(services),
    ...searchHandlers(services),
    ...preferenceHandlers(db),
    'sample.load': () => loadSample(workspace, services, folders.assets),
    'workspace.tidy'() {
      forgetRemovedSources(db);
      return emptyTrash(workspace);
    },
  };

  async function call<Name extends OperationName>(
    name: Name,
    input: unknown,
    options: CallOptions = {},
  ): Promise<OutputOf<Name>> {
    return handlers[name](parseInput(name, input), options);
  }
  function close(): void {
    services.hits.save();
    db.close();
  }
  return { call, close };
}
