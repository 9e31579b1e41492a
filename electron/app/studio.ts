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
import { nameVoter } from '../access/users.ts';
import { redactStoredFindings } from '../incidents/exports/redact-stored.ts';
import { bindChangeIncident } from '../incidents/solved-incidents.ts';
import { hasLeftovers, removeLeftovers } from '../maintenance/leftovers.ts';
import { documentsNamedIn } from '../sources/document-access.ts';
import { explainFileError } from '../store/failures.ts';
import { preferenceHandlers } from '../store/preferences.ts';
import { GENERATION, readSetting } from '../store/settings.ts';
import { openWorkspace, type Workspace } from '../store/workspace.ts';
import { openParts, type Parts } from './parts.ts';
import { loadSample } from './sample/load-sample.ts';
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

function wireHandlers(workspace: Workspace, parts: Parts, assets: string): Handlers {
  return {
    ...accessHandlers(workspace),
    ...wireSharing(workspace, parts),
    ...wireIncidents(workspace, parts),
    ...wireSearch(workspace, parts),
    ...preferenceHandlers(workspace),
    'sample.load': () => loadSample(workspace, parts, assets),
  };
}

/** All that is remembered of a workspace between calls. */
function openCore(folders: StudioFolders) {
  const workspace = openWorkspace(folders.workspace);
  const shared = openParts(workspace);
  const generation = readSetting(workspace.db, GENERATION);
  /** Each user has their own handlers, which know their rights. The key is all that is known of the user. */
  const byUser = new LRUCache<string, { parts: Parts; handlers: Handlers }, User | undefined>({
    max: 500,
    memoMethod(_key, _stale, { context: user }) {
      const own = user ? { ...workspace, user, person: nameVoter(user) } : workspace;
      const parts = shared.buildFor(own);
      return { parts, handlers: wireHandlers(own, parts, folders.assets) };
    },
  });
  const wireFor = (user?: User) => byUser.memo(JSON.stringify(user ?? null), { context: user });
  return {
    wireFor,
    redactStored() {
      const { searcher } = wireFor().parts;
      return redactStoredFindings(workspace, bindChangeIncident(workspace.db, searcher.proposeAttributes));
    },
    originals: workspace.originals,
    // What cannot be removed now must not stop the work, and is tried again at the next start.
    cleared: hasLeftovers(workspace) && removeLeftovers(workspace).catch(() => {}),
    wasRestored: () => readSetting(workspace.db, GENERATION) !== generation,
    async close(): Promise<void> {
      shared.saveHitCounts();
      workspace.originals.release();
      workspace.db.close();
      await shared.closeConnections();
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
    const { parts, handlers } = core.wireFor(options.caller?.user);
    const named = documentsNamedIn(input);
    const { originals, cleared } = core;
    runningCalls++;
    try {
      if (cleared) await cleared;
      await core.redactStored();
      if (named.length) await parts.documents.fetch(named);
      return await handlers[name](input, options);
    } catch (error) {
      throw explainFileError(error);
    } finally {
      if (--runningCalls === 0) originals.release();
    }
  }

  return { call, close: () => core.close() };
}
