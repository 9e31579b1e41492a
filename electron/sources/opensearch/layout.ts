import type { DocumentStatus, DocumentType } from '#shared/documents.ts';
import type { QueryTerm } from '../../vocabulary/query-plan.ts';
import type { StoredDocument } from '../repository.ts';
import type { Clause } from './clauses.ts';
import type { Cluster, SearchHit } from './cluster.ts';

export interface AttributeField {
  /** As the source calls the attribute. */
  name: string;
  field: string;
}

/** How documents lie in an index: in the studio's own way, or as a field mapping says. */
export interface Layout {
  dates: { created?: string; updated?: string };
  /** A date field that changes with each write, if there is one. */
  writtenAt?: string;
  /** To be asked for with each hit, beside its source. */
  extraFields?: object[];
  attributeFields(cluster: Cluster, signal?: AbortSignal): Promise<AttributeField[]>;
  ofAudiences(audiences: { type: DocumentType; status: DocumentStatus }[]): Clause;
  withId(id: string): Clause;
  /** Also in the other spellings in which an id is pasted. */
  withTypedId(text: string): Clause;
  holding(term: QueryTerm, field?: 'title'): Clause;
  /** The impacts of the steps that a document meets add up to about how strongly it holds the term. */
  stepsOf(term: QueryTerm): { clause: Clause; impact: number }[];
  read(hit: SearchHit): StoredDocument;
}
