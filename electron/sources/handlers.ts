import { outcomeOf } from '#shared/bridge.ts';
import type { Handlers, OperationsOf } from '#shared/contract.ts';
import { forCustomers, type ImportReport, type SolutionSource } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import type { SearchServices } from '../app/search-services.ts';
import { definitionNamed, definitionsOf } from '../definitions/definition-store.ts';
import { listSources } from './embedded/documents.ts';
import { exportDocuments } from './export-documents.ts';
import { dueImports } from './folder-sync.ts';
import { importDocuments } from './import-documents.ts';
import { storeToken } from './live/credentials.ts';
import { moveSource } from './opensearch/move-source.ts';
import { previewImport } from './preview-import.ts';
import { isHubSource, refuseHubSource, remoteKindOf } from './source-kinds.ts';

const noSuchSource = (name: string) => new StudioError('not-found', `There is no source "${name}".`);

export function repositoryHandlers(services: SearchServices): Handlers<OperationsOf<'documents' | 'sources'>> {
  const { db, user, documents, mayRead } = services;

  function setDeleted(name: string, time: string | null): void {
    documents.requireWritable(name);
    refuseHubSource(db, name);
    const kind = !time && remoteKindOf(db, name);
    if (kind) throw new StudioError('bad-input', `"${name}" is now ${kind}. Delete that first.`);
    if (!db.run('UPDATE sources SET deleted = ? WHERE name = ?', time, name).changes) throw noSuchSource(name);
  }

  function shown(source: SolutionSource): SolutionSource {
    const isSearched = services.hubSources().some(({ name }) => name === source.name);
    return {
      ...source,
      folders: !user || user.isAdministrator ? source.folders : [],
      ofHub: isSearched ? 'searched' : isHubSource(db, source.name) ? 'copied' : undefined,
    };
  }

  return {
    'documents.get'({ source, id, ...viewer }) {
      const { document, extracted } = documents.require({ source, id }, mayRead(viewer));
      return { ...(viewer.role === 'engineer' ? document : forCustomers(document)), extracted };
    },

    'documents.import': (request, options) => importDocuments(services, request, options),

    'documents.export': async (request, options) => ({ documents: await exportDocuments(services, request, options) }),

    'documents.preview': (request, options) => previewImport(db, request, options),

    async 'sources.sync'(_, options) {
      const reports: ImportReport[] = [];
      for (const request of await dueImports(db)) {
        const outcome = await outcomeOf(() => importDocuments(services, request, options));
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
        .map(shown),
    'sources.live': () => definitionsOf(db, 'live-source'),

    'sources.openSearch': () =>
      Promise.all(
        services.indexes().map(async (index) => {
          const outcome = await outcomeOf(() => index.count({ isVisible: () => true }));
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

    'sources.delete': ({ name }) => setDeleted(name, new Date().toISOString()),
    'sources.restore': ({ name }) => setDeleted(name, null),
  };
}
