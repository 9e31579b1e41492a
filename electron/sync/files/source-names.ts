import type { DocumentRef } from '#shared/documents.ts';
import { findDocument } from '../../sources/embedded/documents.ts';
import type { Database } from '../../store/database.ts';

/** A pack's source may have another name here than where it was made. Files use the maker's. */
export function underMakersName<Reference extends DocumentRef>(db: Database, reference: Reference): Reference {
  const row = db.get<{ original: string }>('SELECT original FROM packed_sources WHERE source = ?', reference.source);
  return { ...reference, source: row?.original ?? reference.source };
}

export function underLocalName<Reference extends DocumentRef>(db: Database, reference: Reference): Reference {
  const renamed = db
    .all<{ source: string }>('SELECT source FROM packed_sources WHERE original = ?', reference.source)
    .map(({ source }) => ({ ...reference, source }));
  return [...renamed, reference].find((candidate) => findDocument(db, candidate)) ?? renamed[0] ?? reference;
}
