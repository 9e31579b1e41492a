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
import { accessHandlers } from '../access/handlers.ts';
import { personOf } from '../access/users.ts';
import { redactStoredFindings } from '../incidents/exports/redact-stored.ts';
import { bindChangeIncident } from '../incidents/solved-incidents.ts';
import { hasLeftovers, removeLeftovers } from '../maintenance/leftovers.ts';
import { documentsNamedIn } from '../sources/document-access.ts';
import { explainFileError } from '../store/failures.ts';
import { preferenceHandlers } from '../store/preferences.ts';
import { GENERATION, readSetting } from '../store/settings.ts';
import { openWorkspace, type Workspace } from '../store/workspace.ts';
import { openParts } from './parts.ts';
import { loadSample } from './sample/load-sample.ts';
import { type SearchServices, searchServices } from './search-services.ts';
import { wireIncidents } from './wire-incidents.ts';
import { wireSearch } from './wire-search.ts';
import { wireSharing } from './wire-sharing.ts';

export interface StudioFolders {
  workspace: string;
  assets: string;
}

export interface Studio {
  call: Call;
  close(): void | Promise<void>;
}

function wireHandlers(workspace: Workspace, services: SearchServices, assets: string): Handlers {
  return {
    ...accessHandlers(workspace),
    ...wireSharing(workspace, services),
    ...wireIncidents(workspace, services),
    ...wireSearch(workspace, services),
    ...preferenceHandlers(workspace),
    'sample.load': () => loadSample(workspace, services, assets),
  };
}

/** All that is remembered of a workspace between calls. */
function openCore(folders: StudioFolders) {
  const workspace = openWorkspace(folders.workspace);
  const shared = openParts(workspace);
  const generation = readSetting(workspace.db, GENERATION);
  /** Each user has their own handlers, which know their rights. The key is all that is known of the user. */
  const byUser = new LRUCache<string, { services: SearchServices; handlers: Handlers }, User | undefined>({
    max: 500,
    memoMethod(_key, _stale, { context: user }) {
      const own = user ? { ...workspace, user, person: personOf(user) } : workspace;
      const services = searchServices(own, shared.buildFor(own));
      return { services, handlers: wireHandlers(own, services, folders.assets) };
    },
  });
  return {
    of: (user?: User) => byUser.memo(JSON.stringify(user ?? null), { context: user }),
    redactStored() {
      const { searcher } = byUser.memo('null', { context: undefined }).services;
      return redactStoredFindings(workspace, bindChangeIncident(workspace.db, searcher.proposeAttributes));
    },
    originals: workspace.originals,
    // What cannot be removed now must not stop the work, and is tried again at the next start.
    cleared: hasLeftovers(workspace) && removeLeftovers(workspace).catch(() => {}),
    wasRestored: () => readSetting(workspace.db, GENERATION) !== generation,
    async close(): Promise<void> {
      const closing = shared.close();
      workspace.originals.release();
      workspace.db.close();
      await closing;
    },
  };
}

/** The core: every operation of the contract, on one workspace, in this thread. */
export function openStudio(folders: StudioFolders): Studio {
  let core = openCore(folders);
  let runningCalls = 0;

  async function call<Name extends OperationName>(
    name: Name,
    unchecked: unknown,
    options: CallOptions = {},
  ): Promise<OutputOf<Name>> {
    const input = parseInput(name, unchecked);
    if (core.wasRestored()) {
      // Work that is still running was meant for what has been replaced, and fails.
      const replaced = core;
      core = openCore(folders);
      await replaced.close();
    }
    const { services, handlers } = core.of(options.caller?.user);
    const named = documentsNamedIn(input);
    const { originals, cleared } = core;
    runningCalls++;
    try {
      if (cleared) await cleared;
      await core.redactStored();
      if (named.length) await services.documents.fetch(named);
      return await handlers[name](input, options);
    } catch (error) {
      throw explainFileError(error);
    } finally {
      if (--runningCalls === 0) originals.release();
    }
  }

  return { call, close: () => core.close() };
}
