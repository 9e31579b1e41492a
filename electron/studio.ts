import { LRUCache } from 'lru-cache';
import type { User } from '#shared/access.ts';
import {
  type Call,
  type CallOptions,
  type Handlers,
  type OperationName,
  type OutputOf,
  parseInput,
} from '#shared/contract.ts';
import { accessHandlers } from './access/handlers.ts';
import { personOf } from './access/users.ts';
import { authoringHandlers } from './authoring/handlers.ts';
import { cimHandlers } from './cim/handlers.ts';
import { contextHandlers } from './context/handlers.ts';
import { customerHandlers } from './customer/handlers.ts';
import { definitionHandlers } from './definitions/handlers.ts';
import { exchangeHandlers } from './exchange/handlers.ts';
import { handOverHandlers } from './hand-over/handlers.ts';
import { attachmentHandlers } from './incidents/attachment-handlers.ts';
import { exportHandlers } from './incidents/exports/handlers.ts';
import { incidentHandlers } from './incidents/incident-handlers.ts';
import { hubHandlers } from './replica/hub/handlers.ts';
import { linkHandlers } from './replica/studio/handlers.ts';
import { documentsNamedIn } from './repositories/document-access.ts';
import { repositoryHandlers } from './repositories/handlers.ts';
import { forgetRemovedSources } from './repositories/live/live-cache.ts';
import { loadSample } from './sample/load-sample.ts';
import { searchHandlers } from './search/handlers.ts';
import { type SearchServices, searchServices, sharedServices } from './search/search-services.ts';
import { preferenceHandlers } from './store/preferences.ts';
import { emptyTrash } from './store/trash.ts';
import { openWorkspace, type Workspace } from './store/workspace.ts';

export interface StudioFolders {
  workspace: string;
  assets: string;
}

export interface Studio {
  call: Call;
  close(): void | Promise<void>;
}

function handlersOf(workspace: Workspace, services: SearchServices, assets: string): Handlers {
  const { db } = workspace;
  return {
    ...accessHandlers(workspace),
    ...contextHandlers(db),
    ...authoringHandlers(services),
    ...customerHandlers(workspace, services),
    ...exchangeHandlers({ ...workspace, services }),
    ...cimHandlers({ ...workspace, services }),
    ...handOverHandlers(workspace, services),
    ...definitionHandlers(workspace),
    ...exportHandlers(workspace, services),
    ...incidentHandlers(services),
    ...attachmentHandlers(workspace),
    ...hubHandlers(services),
    ...linkHandlers(workspace, services),
    ...repositoryHandlers(services),
    ...searchHandlers(services),
    ...preferenceHandlers(workspace),
    'sample.load': () => loadSample(workspace, services, assets),
    'workspace.tidy'() {
      forgetRemovedSources(db);
      return emptyTrash(workspace);
    },
  };
}

/** The core: every operation of the contract, on one workspace, in this thread. */
export function openStudio(folders: StudioFolders): Studio {
  const workspace = openWorkspace(folders.workspace);
  const shared = sharedServices(workspace);
  /** Each user has their own handlers, which know their rights. The key is all that is known of the user. */
  const desks = new LRUCache<string, { services: SearchServices; handlers: Handlers }, User | undefined>({
    max: 500,
    memoMethod(_key, _stale, { context: user }) {
      const own = user ? { ...workspace, user, person: personOf(user) } : workspace;
      const services = searchServices(own, shared);
      return { services, handlers: handlersOf(own, services, folders.assets) };
    },
  });

  async function call<Name extends OperationName>(
    name: Name,
    unchecked: unknown,
    options: CallOptions = {},
  ): Promise<OutputOf<Name>> {
    const input = parseInput(name, unchecked);
    const user = options.caller?.user;
    const { services, handlers } = desks.memo(JSON.stringify(user ?? null), { context: user });
    const named = documentsNamedIn(input);
    if (named.length) await services.documents.fetch(named);
    return handlers[name](input, options);
  }

  async function close(): Promise<void> {
    const indexes = shared.indexes();
    shared.hits.save();
    workspace.db.close();
    await Promise.all(indexes.map(({ cluster }) => cluster.close()));
  }
  return { call, close };
}
