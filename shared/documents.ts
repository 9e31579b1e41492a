import * as z from 'zod';
import type { MappedColumn } from './columns.ts';
import { conditionSchema } from './conditions.ts';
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

const commentSchema = z.strictObject({
  body: z.string(),
  author: z.string().optional(),
  created: z.string().optional(),
});

export type DocumentComment = z.infer<typeof commentSchema>;

/** A source's own stars, scores or votes, on one scale from 0 to 1. */
const sourceRatingSchema = z.strictObject({ approval: z.number().min(0).max(1), votes: z.number().min(0) });
export type SourceRating = z.infer<typeof sourceRatingSchema>;

/** A file that belongs to a document: its bytes, or where to find it. */
const enclosureSchema = z.strictObject({
  name: z.string(),
  format: z.string().optional(),
  base64: z.base64().optional(),
  reference: z.string().optional(),
});
export type Enclosure = z.infer<typeof enclosureSchema>;

export const solutionDocumentSchema = z.object({
  id: z.string().min(1),
  title: z.string(),
  body: z.string(),
  created: z.iso.datetime().optional(),
  updated: z.iso.datetime().optional(),
  attributes: z.record(z.string(), z.array(z.string())),
  source: z.string().trim().min(1).max(200),
  type: z.enum(DOCUMENT_TYPES),
  status: z.enum(DOCUMENT_STATUSES),
  /** How body, resolution and comments are marked up. Plain text where absent. */
  format: z.enum(TEXT_FORMATS).optional(),
  /** What fixed it. */
  resolution: z.string().optional(),
  comments: z.array(commentSchema).optional(),
  /** The address of the original. */
  url: z.string().optional(),
  /** Ids in the same source. */
  duplicateOf: z.array(z.string()).optional(),
  /** The incidents or the document that it was written from. */
  origins: z.array(originSchema.strict()).optional(),
  sourceRating: sourceRatingSchema.optional(),
  appliesWhen: conditionSchema.optional(),
  enclosures: z.array(enclosureSchema).optional(),
  /** Fields that the studio does not use, kept so that an export loses nothing. */
  extra: z.record(z.string(), z.unknown()).optional(),
});
export type SolutionDocument = z.infer<typeof solutionDocumentSchema>;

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
  /** Set for one of a hub's sources: it has an offline copy here, or is searched there. */
  ofHub?: 'copied' | 'searched';
}

export const EXPORT_FORMATS = ['json-lines', 'csv', 'cim-xml'] as const;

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
