import type { CallOptions, Handlers, OperationsOf } from '#shared/contract.ts';
import { reportError, StudioError } from '#shared/errors.ts';
import type { OpenedFile } from '#shared/hand-over.ts';
import { LIMITS } from '#shared/limits.ts';
import type { Viewer } from '#shared/roles.ts';
import { openConversation } from '../../exchange/by-file.ts';
import type { ExchangeContext } from '../../exchange/context.ts';
import { readHeader } from '../../formats/record-file.ts';
import type { IncidentViews } from '../../incidents/incident-views.ts';
import type { ChangeIncident } from '../../incidents/solved-incidents.ts';
import { type InputFile, listFiles } from '../../intake/files.ts';
import type { Ratings } from '../../ratings/ratings.ts';
import type { DocumentAccess } from '../../sources/document-access.ts';
import type { Database } from '../../store/database.ts';
import type { Catalogue } from '../../vocabulary/catalogue.ts';
import { openIncidentFile } from './open-incident.ts';
import { openPack } from './open-pack.ts';
import { listReceivedPacks } from './received-files.ts';
import { saveIncident } from './save-incident.ts';
import { savePack } from './save-pack.ts';
import { openRatings, saveRatings } from './votes.ts';

type HandOverHandlers = Handlers<OperationsOf<'handOver'>>;
type PackOperation = 'handOver.savePack' | 'handOver.packs' | 'handOver.saveRatings';

/** Knowledge packs, and the ratings that are sent back for them. */
export const packHandlers = (
  db: Database,
  catalogue: () => Catalogue,
  documents: DocumentAccess,
  ratings: Ratings,
): Pick<HandOverHandlers, PackOperation> => ({
  'handOver.savePack': (request, options) => savePack(db, catalogue(), documents, ratings, request, options),
  'handOver.packs': () => listReceivedPacks(db),
  'handOver.saveRatings': async ({ target, pack }, options) => ({
    votes: await saveRatings(db, ratings, target, pack, options),
  }),
});

/** Saves incidents as files, and opens files of every kind. */
export function handOverHandlers(
  exchange: ExchangeContext,
  views: IncidentViews,
  changeIncident: ChangeIncident,
): Omit<HandOverHandlers, PackOperation> {
  const { db } = exchange;

  async function open(file: InputFile, viewer: Viewer, options: CallOptions): Promise<OpenedFile> {
    try {
      const header = await readHeader(file);
      if (header.kind === 'exchange') return await openConversation(exchange, file, viewer, options);
      if (header.kind === 'incident')
        return await openIncidentFile(exchange, changeIncident, file, header, viewer, options);
      if (header.kind === 'pack') return await openPack(db, file, header, options);
      return await openRatings(db, file, header, options);
    } catch (error) {
      const { code, message } = reportError(error);
      throw new StudioError(code, `${file.name}: ${message}`);
    }
  }

  return {
    'handOver.saveIncident': (request, options) => saveIncident(exchange, views, request, options),

    async 'handOver.open'({ paths, ...viewer }, options) {
      const opened: OpenedFile[] = [];
      for (const file of (await listFiles(paths, LIMITS.filesPerIncident)).files)
        opened.push(await open(file, viewer, options));
      return opened;
    },
  };
}
