import type { Attributes, AttributeValue } from '#shared/attributes.ts';
import {
  DOCUMENT_STATUSES,
  DOCUMENT_TYPES,
  type DocumentRef,
  type DocumentStatus,
  type DocumentType,
  type SolutionDocument,
} from '#shared/documents.ts';
import type { Criterion, SearchSubject } from '#shared/search.ts';

/** A document that these rule out is neither listed nor counted. */
export interface Visibility {
  isVisible(source: string, type: DocumentType, status: DocumentStatus): boolean;
  /** Set for a customer's people. Not even the weights of their words come from documents that they may not see. */
  confinedTo?: string;
  createdBefore?: string;
  except?: DocumentRef;
}

export interface RepositoryQuery extends Visibility {
  text: string;
  about?: SearchSubject;
  onlySimilar: boolean;
  /** In the common vocabulary. */
  criteria: Criterion[];
  limit: number;
  /** Nothing but the total will be read. */
  isOnlyCounted?: boolean;
  signal?: AbortSignal;
}

export interface StoredDocument {
  document: SolutionDocument;
  /** The attributes that were found in its text. */
  extracted: Attributes;
}

/** A stored document's two parts as JSON. */
export interface DocumentRow {
  content: string;
  extracted: string;
}

export interface FoundDocument {
  document: SolutionDocument;
  /** Its own attributes and those found in its text, in the common vocabulary. */
  attributes(): AttributeValue[];
  /** The other sources that hold the same document. */
  alsoIn: string[];
}

export interface RepositoryHit {
  /** Means the same in every repository and every search. 1 is a full match. */
  match: number;
  created: number;
  /** Most hits of most repositories are never shown, so each is read only when asked for. Undefined if it has gone. */
  load(): FoundDocument | undefined;
}

export interface RepositoryResult {
  total: number;
  /** The source has more matches than were read from it, so counts by value are only lower bounds. */
  isPartial?: boolean;
  hits: RepositoryHit[];
  /** Each attribute's most frequent values among all matches. */
  frequentValues(): AttributeValue[];
  /** How many of all matches have the value. */
  countOf(attribute: AttributeValue): number;
  /** Where counting takes a request, this is awaited with the values that `countOf` will be asked for. */
  prepareCounts?(values: AttributeValue[]): Promise<void>;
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
  /** Set for a source that is asked over the network. */
  timeoutMs?: number;
  /** It is another system's search, which the studio's own trials leave alone. */
  isLive?: boolean;
  /** `signal` is aborted when the time is up or the search is no longer wanted. */
  search(query: RepositoryQuery, signal?: AbortSignal): Promise<RepositoryResult>;
}

/** One whose documents are not in the workspace, but can be asked for by id. */
export interface RemoteRepository extends Repository {
  fetch(id: string): Promise<StoredDocument | undefined>;
}

/** The pairs of type and status that may be seen in a source, for one that filters elsewhere. */
export const listAudiences = ({ isVisible }: Visibility, source: string) =>
  DOCUMENT_TYPES.flatMap((type) =>
    DOCUMENT_STATUSES.filter((status) => isVisible(source, type, status)).map((status) => ({ type, status })),
  );
