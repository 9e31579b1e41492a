import { captureOutcome } from '#shared/bridge.ts';
import type { Handlers, OperationsOf } from '#shared/contract.ts';
import { forCustomers, type ImportReport, type SolutionSource } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import { definitionNamed, definitionsOf } from '../definitions/definition-store.ts';
import type { Authorship } from '../store/workspace.ts';
import type { DocumentAccess } from './document-access.ts';
import { exportDocuments } from './export-documents.ts';
import { dueImports } from './folder-sync.ts';
import { importDocuments } from './import-documents.ts';
import { storeToken } from './live/credentials.ts';
import { moveSource } from './opensearch/move-source.ts';
import { previewImport } from './preview-import.ts';
import { describeRemoteKind, isHubSource, refuseHubSource } from './source-kinds.ts';
import { hasSource, listSources, restoreSource, trashSource } from './source-store.ts';
import type { Sources } from './sources.ts';

const noSuchSource = (name: string) => new StudioError('not-found', `There is no source "${name}".`);

export function sourceHandlers(
  { db, user }: Authorship,
  sources: Sources,
  documents: DocumentAccess,
): Handlers<OperationsOf<'documents' | 'sources'>> {
  function requireOwnSource(name: string): void {
    documents.requireWritable(name);
    refuseHubSource(db, name);
  }

  function describeSource(source: SolutionSource): SolutionSource {
    const isSearched = sources.atHub().some(({ name }) => name === source.name);
    return {
      ...source,
      folders: !user || user.isAdministrator ? source.folders : [],
      ofHub: isSearched ? 'searched' : isHubSource(db, source.name) ? 'copied' : undefined,
    };
  }

  return {
    'documents.get'({ source, id, ...viewer }) {
      const { document, extracted } = documents.require({ source, id }, documents.mayRead(viewer));
      return { ...(viewer.role === 'engineer' ? document : forCustomers(document)), extracted };
    },

    'documents.import': (request, options) => importDocuments({ db, user }, documents, request, options),

    'documents.export': async (request, options) => ({
      documents: await exportDocuments(db, sources, request, options),
    }),

    'documents.preview': (request, options) => previewImport(db, request, options),

    async 'sources.sync'(_, options) {
      const reports: ImportReport[] = [];
      for (const request of await dueImports(db)) {
        const outcome = await captureOutcome(() => importDocuments({ db, user }, documents, request, options));
        const skipped = 'error' in outcome ? [{ where: request.paths.join(), reason: outcome.error.message }] : [];
        reports.push(
          'value' in outcome
            ? outcome.value
            : { source: request.source ?? '', added: 0, updated: 0, unchanged: 0, removed: 0, skipped, warnings: [] },
        );
      }
      return reports;
    },

    'sources.list': () =>
      listSources(db)
        .filter(({ name }) => documents.allows(name))
        .map(describeSource),
    'sources.live': () => definitionsOf(db, 'live-source'),

    'sources.openSearch': () =>
      Promise.all(
        sources.indexes().map(async (index) => {
          const outcome = await captureOutcome(() => index.count({ isVisible: () => true }));
          return {
            ...index.source,
            ...('value' in outcome ? { documents: outcome.value } : { problem: outcome.error.message }),
          };
        }),
      ),

    async 'sources.move'({ to }, options) {
      documents.requireWritable(to.name);
      return { documents: await moveSource(db, to, options) };
    },

    'sources.setToken'({ name, url, token }) {
      if (url) return storeToken({ name, url }, token);
      const source = definitionNamed(db, 'live-source', name) ?? definitionNamed(db, 'opensearch', name);
      if (!source) throw noSuchSource(name);
      return storeToken({ name: source.name, url: 'url' in source ? source.url : (source.nodes[0] ?? '') }, token);
    },

    'sources.delete'({ name }) {
      requireOwnSource(name);
      if (!trashSource(db, name)) throw noSuchSource(name);
    },

    'sources.restore'({ name }) {
      requireOwnSource(name);
      const kind = describeRemoteKind(db, name);
      if (kind) throw new StudioError('bad-input', `"${name}" is now ${kind}. Delete that first.`);
      if (!hasSource(db, name)) throw noSuchSource(name);
      restoreSource(db, name);
    },
  };
}
