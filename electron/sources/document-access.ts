import type { Right } from '#shared/access.ts';
import { describeMissingRight } from '#shared/call-refusals.ts';
import { uniqueBy } from '#shared/collections.ts';
import { type DocumentRef, documentKey } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import type { Viewer } from '#shared/roles.ts';
import type { Authorship } from '../store/workspace.ts';
import type { Catalogue } from '../vocabulary/catalogue.ts';
import { findDocument, isReadable, requireDocument } from './embedded/documents.ts';
import { forget, remember } from './live/live-cache.ts';
import type { StoredDocument, Visibility } from './repository.ts';
import { openTo, type Sources } from './sources.ts';

const MOST_SEEN_FETCHED = 100;

/** The fields by which the contract's inputs name documents. */
interface Naming extends Partial<DocumentRef> {
  document?: DocumentRef;
  origins?: DocumentRef[];
  seen?: DocumentRef[];
  changes?: { document?: DocumentRef }[];
}

export function documentsNamedIn(input: object): DocumentRef[] {
  const { source, id, document, origins = [], seen = [], changes = [] }: Naming = input;
  const named = [source && id ? { source, id } : undefined, document, ...changes.map((change) => change.document)];
  return uniqueBy([...named.flatMap((one) => one ?? []), ...origins, ...seen.slice(0, MOST_SEEN_FETCHED)], documentKey);
}

/** The documents as one caller may reach them. Those of a source that they may not read do not exist. */
export interface DocumentAccess {
  allows(source: string, right?: Right): boolean;
  requireWritable(source: string): void;
  openTo(viewer: Viewer): Visibility;
  mayRead(viewer: Viewer): (stored: StoredDocument) => boolean;
  find(reference: DocumentRef): StoredDocument | undefined;
  require(reference: DocumentRef, isVisible?: (stored: StoredDocument) => boolean): StoredDocument;
  /** Brings documents of remote sources into the workspace, where `find` looks. While one is down, the last copy serves. */
  fetch(references: DocumentRef[]): Promise<void>;
}

export function createDocumentAccess(
  { db, user }: Authorship,
  catalogue: () => Catalogue,
  sources: Sources,
): DocumentAccess {
  const { allows } = sources;
  return {
    allows,
    openTo: (viewer) => openTo(sources, viewer),
    mayRead: (viewer) => (stored) => isReadable(catalogue(), openTo(sources, viewer), stored),
    find: (reference) => (allows(reference.source) ? findDocument(db, reference) : undefined),
    require: (reference, isVisible = () => true) =>
      requireDocument(db, reference, (stored) => allows(reference.source) && isVisible(stored)),

    requireWritable(source) {
      if (!allows(source, 'write')) throw new StudioError('forbidden', describeMissingRight(source, 'write'));
    },

    async fetch(references) {
      for (const reference of references) {
        const remote = [...sources.indexes(), ...sources.atHub()];
        const repository = remote.find(({ name }) => name === reference.source && allows(name));
        if (!repository) continue;
        try {
          const stored = await repository.fetch(reference.id);
          if (!stored) forget(db, reference);
          else if (JSON.stringify(stored) !== JSON.stringify(findDocument(db, reference)))
            remember(db, reference.source, [stored], []);
        } catch (error) {
          // To a customer, even the failure would show that the source exists.
          if (!findDocument(db, reference) && (user?.role ?? 'engineer') === 'engineer') throw error;
        }
      }
    },
  };
}
