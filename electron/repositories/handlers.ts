import { open } from 'node:fs/promises';
import { outcomeOf } from '#shared/bridge.ts';
import type { Handlers, OperationsOf } from '#shared/contract.ts';
import { forCustomers, type ImportReport } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';

import { definitionNamed, definitionsOf } from '../definitions/definition-store.ts';
import type { SearchServices } from '../search/search-services.ts';
import { documentPages, listSources, requireDocument, sourceNames } from './embedded/documents.ts';
import { dueImports } from './folder-sync.ts';
import { importDocuments } from './import-documents.ts';
import { storeToken } from './live/credentials.ts';
import { previewImport } from './preview-import.ts';

export function repositoryHandlers({ db, mayRead }: SearchServices): Handlers<OperationsOf<'documents' | 'sources'>> {
  function setDeleted(name: string, time: string | null): void {
    const { changes } = db.run('UPDATE sources SET deleted = ? WHERE name = ?', time, name);
    if (!changes) throw noSuchSource(name);
  }

  return {
    'documents.get'({ source, id, ...viewer }) {
      const { document, extracted } = requireDocument(db, { source, id }, mayRead(viewer));
      return { ...(viewer.role === 'engineer' ? document : forCustomers(document)), extracted };
    },

    'documents.import': (request, options) => importDocuments(db, request, options),

    async 'documents.export'({ source, target }, { signal }) {
      const sources = sourceNames(db).filter((name) => source === undefined || name === source);
      if (source !== undefined && sources.length === 0) throw noSuchSource(source);
      const file = await open(target, 'w');
      let documents = 0;
      try {
        for (const name of sources) {
          for (const page of documentPages(db, name)) {
            signal?.throwIfAborted();
            await file.appendFile(page.map(({ document }) => `${JSON.stringify(document)}\n`).join(''));
            documents += page.length;
          }
        }
      } finally {
        await file.close();
      }
      return { documents };
    },

    'documents.preview': (request, options) => previewImport(db, request, options),

    async 'sources.sync'(_, options) {
      const reports: ImportReport[] = [];
      for (const request of await dueImports(db)) {
        const outcome = await outcomeOf(() => importDocuments(db, request, options));
        const skipped = 'error' in outcome ? [{ where: request.paths.join(), reason: outcome.error.message }] : [];
        reports.push(
          'value' in outcome
            ? outcome.value
            : { source: request.source ?? '', added: 0, updated: 0, unchanged: 0, removed: 0, skipped, warnings: [] },
        );
      }
      return reports;
    },

    'sources.list': () => listSources(db),
    'sources.live': () => definitionsOf(db, 'live-source'),

    'sources.setToken'({ name, token }) {
      const source = definitionNamed(db, 'live-source', name);
      if (!source) throw noSuchSource(name);
      return storeToken(source, token);
    },

    'sources.delete': ({ name }) => setDeleted(name, new Date().toISOString()),
    'sources.restore': ({ name }) => setDeleted(name, null),
  };
}

const noSuchSource = (name: string) => new StudioError('not-found', `There is no source "${name}".`);
