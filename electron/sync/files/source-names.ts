import type { DocumentRef } from '#shared/documents.ts';
import { findDocument } from '../../sources/embedded/documents.ts';
import { findPackedSource, listLocalNames } from '../../sources/packed-sources.ts';
import type { Database } from '../../store/database.ts';

/** A pack's source may have another name here than where it was made. Files use the maker's. */
export function underMakersName<Reference extends DocumentRef>(db: Database, reference: Reference): Reference {
  return { ...reference, source: findPackedSource(db, reference.source)?.original ?? reference.source };
}

export function underLocalName<Reference extends DocumentRef>(db: Database, reference: Reference): Reference {
  const renamed = listLocalNames(db, reference.source).map((source) => ({ ...reference, source }));
  return [...renamed, reference].find((candidate) => findDocument(db, candidate)) ?? renamed[0] ?? reference;
}
