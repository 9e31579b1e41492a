import { z } from 'zod';
import type { Attributes } from './attributes.ts';
import type { MappedColumn } from './columns.ts';
import type { ErrorReport } from './errors.ts';

export const DOCUMENT_TYPES = ['incident', 'case', 'article', 'faq', 'help', 'community', 'wiki'] as const;
export type DocumentType = (typeof DOCUMENT_TYPES)[number];

export const DOCUMENT_TYPE_LABELS: Record<DocumentType, string> = {
  incident: 'Incident',
  case: 'Case',
  article: 'Knowledge article',
  faq: 'FAQ',
  help: 'Help and learning',
  community: 'Community',
  wiki: 'Wiki',
};

export const DOCUMENT_STATUSES = ['draft', 'internal', 'released', 'outdated'] as const;
export type DocumentStatus = (typeof DOCUMENT_STATUSES)[number];

export const DOCUMENT_STATUS_LABELS: Record<DocumentStatus, string> = {
  draft: 'In process',
  internal: 'Internal',
  released: 'Released for customers',
  outdated: 'Outdated',
};

export const TEXT_FORMATS = ['text', 'markdown', 'jira', 'html'] as const;
export type TextFormat = (typeof TEXT_FORMATS)[number];

export const documentRefSchema = z.object({ source: z.string().min(1), id: z.string().min(1) });
export type DocumentRef = z.infer<typeof documentRefSchema>;

/** The sources that the studio fills itself. */
export const SOLVED_INCIDENTS = 'Solved incidents';
export const TEAM_KNOWLEDGE = 'Team knowledge';

export const documentKey = ({ source, id }: DocumentRef): string => JSON.stringify([source, id]);

export const originSchema = documentRefSchema.extend({ title: z.string() });
export type Origin = z.infer<typeof originSchema>;

export interface DocumentComment {
  body: string;
  author?: string;
  created?: string;
}

/** A source's own stars, scores or votes, on one scale. */
export interface SourceRating {
  /** 0 to 1. */
  approval: number;
  votes: number;
}

export interface SolutionDocument extends DocumentRef {
  type: DocumentType;
  status: DocumentStatus;
  title: string;
  body: string;
  attributes: Attributes;
  /** How body, resolution and comments are marked up. Plain text where absent. */
  format?: TextFormat;
  created?: string;
  updated?: string;
  /** What fixed it. */
  resolution?: string;
  comments?: DocumentComment[];
  /** The address of the original. */
  url?: string;
  /** Ids in the same source. */
  duplicateOf?: string[];
  /** The incidents or the document that it was written from. */
  origins?: Origin[];
  sourceRating?: SourceRating;
  /** Fields that the studio does not use, kept so that an export loses nothing. */
  extra?: Record<string, unknown>;
}

/** Without what points to documents that may be internal, and without fields that nobody has looked at. */
export const forCustomers = ({ origins, duplicateOf, extra, ...document }: SolutionDocument): SolutionDocument =>
  document;

export interface SolutionSource {
  name: string;
  type: DocumentType;
  documents: number;
  /** When something was last imported. */
  updated: string;
  /** Those that it is kept in sync with. */
  folders: string[];
}

export const DATE_ORDERS = ['dmy', 'mdy'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export interface ImportNote {
  where: string;
  reason: string;
}

export interface ImportReport {
  source: string;
  added: number;
  updated: number;
  unchanged: number;
  /** Documents whose file has left a folder that is kept in sync. */
  removed: number;
  skipped: ImportNote[];
  /** Assumptions made about what was imported, such as a guessed encoding. */
  warnings: ImportNote[];
}

export interface ImportPreview {
  format?: string;
  /** Of the first table, if there is one. */
  columns: MappedColumn[];
  documents: Pick<SolutionDocument, 'id' | 'title' | 'created' | 'attributes'>[];
  problem?: ErrorReport;
}
