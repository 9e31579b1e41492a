import type { CallOptions, Handlers, OperationsOf } from '#shared/contract.ts';
import { reportError, StudioError } from '#shared/errors.ts';
import type { OpenedFile } from '#shared/hand-over.ts';
import { LIMITS } from '#shared/limits.ts';
import type { Viewer } from '#shared/roles.ts';
import type { SearchServices } from '../../app/search-services.ts';
import { openConversation } from '../../exchange/by-file.ts';
import { readHeader } from '../../formats/record-file.ts';
import { type InputFile, listFiles } from '../../intake/files.ts';
import type { Workspace } from '../../store/workspace.ts';
import { openIncidentFile } from './open-incident.ts';
import { openPack } from './open-pack.ts';
import { receivedPacks } from './received-files.ts';
import { saveIncident } from './save-incident.ts';
import { savePack } from './save-pack.ts';
import { openRatings, saveRatings } from './votes.ts';

export function handOverHandlers(workspace: Workspace, services: SearchServices): Handlers<OperationsOf<'handOver'>> {
  const { db } = workspace;

  async function open(file: InputFile, viewer: Viewer, options: CallOptions): Promise<OpenedFile> {
    try {
      const header = await readHeader(file);
      if (header.kind === 'exchange') return await openConversation({ ...workspace, services }, file, viewer, options);
      if (header.kind === 'incident') return await openIncidentFile(workspace, services, file, header, viewer, options);
      return await (header.kind === 'pack' ? openPack : openRatings)(db, file, header, options);
    } catch (error) {
      const { code, message } = reportError(error);
      throw new StudioError(code, `${file.name}: ${message}`);
    }
  }

  return {
    'handOver.savePack': (request, options) => savePack(services, request, options),
    'handOver.packs': () => receivedPacks(db),
    'handOver.saveRatings': async ({ target, pack }, options) => ({
      votes: await saveRatings(services, target, pack, options),
    }),
    'handOver.saveIncident': (request, options) => saveIncident(workspace, services, request, options),

    async 'handOver.open'({ paths, ...viewer }, options) {
      const opened: OpenedFile[] = [];
      for (const file of (await listFiles(paths, LIMITS.filesPerIncident)).files)
        opened.push(await open(file, viewer, options));
      return opened;
    },
  };
}
