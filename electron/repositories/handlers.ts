import { open } from 'node:fs/promises';
import type { Handlers, OperationsOf } from '#shared/contract.ts';
import { StudioError } from '#shared/errors.ts';
import { maySee } from '#shared/roles.ts';
import type { Database } from '../store/database.ts';
import { documentPages, listSources, requireDocument, sourceNames } from './embedded/documents.ts';
import { importDocuments } from './import-documents.ts';

export function repositoryHandlers(db: Database): Handlers<OperationsOf<'documents' | 'sources'>> {
  function setDeleted(name: string, time: string | null): void {
    const { changes } = db.run('UPDATE sources SET deleted = ? WHERE name = ?', time, name);
    if (!changes) throw noSuchSource(name);
  }

  return {
    'documents.get'({ role, ...reference }) {
      const { document, extracted } = requireDocument(db, reference, ({ type, status }) => maySee(role, type, status));
      return { ...document, extracted };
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
            await file.appendFile(`${page.join('\n')}\n`);
            documents += page.length;
          }
        }
      } finally {
        await file.close();
      }
      return { documents };
    },

    'sources.list': () => listSources(db),
    'sources.delete': ({ name }) => setDeleted(name, new Date().toISOString()),
    'sources.restore': ({ name }) => setDeleted(name, null),
  };
}

const noSuchSource = (name: string) => new StudioError('not-found', `There is no source "${name}".`);
