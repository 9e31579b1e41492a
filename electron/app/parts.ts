import type { Ratings } from '../ratings/ratings.ts';
import type { Searcher } from '../search/searcher.ts';
import type { DocumentAccess } from '../sources/document-access.ts';
import type { Sources } from '../sources/sources.ts';
import type { Catalogue } from '../vocabulary/catalogue.ts';

/** What is built for one caller. It stays in this folder, which hands each handler the parts that it needs. */
export interface Parts {
  catalogue(): Catalogue;
  sources: Sources;
  documents: DocumentAccess;
  ratings: Ratings;
  searcher: Searcher;
}
