import type { AttributeValue } from '#shared/attributes.ts';
import type { DocumentStatus, DocumentType, SolutionDocument } from '#shared/documents.ts';
import type { Criterion, SearchSubject } from '#shared/search.ts';

export interface RepositoryQuery {
  text: string;
  about?: SearchSubject;
  onlySimilar: boolean;
  criteria: Criterion[];
  createdBefore?: string;
  /** A document that fails this is neither listed nor counted. */
  isVisible(type: DocumentType, status: DocumentStatus): boolean;
  limit: number;
}

export interface RepositoryHit {
  document: SolutionDocument;
  /** Its own attributes and those found in its text. */
  attributes: AttributeValue[];
  /** 0 to 1, comparable between repositories. */
  match: number;
}

export interface RepositoryResult {
  total: number;
  hits: RepositoryHit[];
  /** Each attribute's most frequent values among all matches. */
  frequentValues: AttributeValue[];
  /** How many of all matches have the value. */
  countOf(attribute: AttributeValue): number;
  /** For each criterion of the query, the documents that have it, whatever else was asked. */
  criterionCounts: number[];
  /** The documents that resemble `about`, whatever else was asked. */
  similar: number;
  /** How much each of the query's terms counted. */
  termWeights: Map<string, number>;
}

/** One solution source, as the middleware sees it. */
export interface Repository {
  name: string;
  search(query: RepositoryQuery): Promise<RepositoryResult>;
}
