import { z } from 'zod';
import { type AttributeValue, attributeValueSchema } from './attributes.ts';
import type { DocumentRef, DocumentStatus, DocumentType } from './documents.ts';
import { LIMITS } from './limits.ts';
import type { RatingSummary } from './ratings.ts';
import { ROLES } from './roles.ts';

/** `off` leaves the value out of the search, but it is still counted and offered in the guided tree. */
export const CRITERION_MODES = ['required', 'preferred', 'excluded', 'off'] as const;
export type CriterionMode = (typeof CRITERION_MODES)[number];

export const criterionSchema = attributeValueSchema.extend({ mode: z.enum(CRITERION_MODES) });
export type Criterion = z.infer<typeof criterionSchema>;

const queryText = z.string().max(LIMITS.queryChars);

/** The part of a search that a user edits, and that is kept with an incident. */
export const searchTermsSchema = z.object({
  text: queryText.default(''),
  criteria: z.array(criterionSchema).max(LIMITS.criteriaPerSearch).default([]),
  /** Keep only documents whose text resembles `about`. */
  onlySimilar: z.boolean().default(false),
});
export type SearchTerms = z.infer<typeof searchTermsSchema>;

const searchSubjectSchema = z.object({ title: queryText, body: queryText, created: z.iso.datetime().optional() });
/** The incident's own words, by which hits are ranked. */
export type SearchSubject = z.infer<typeof searchSubjectSchema>;

export const searchRequestSchema = searchTermsSchema.extend({
  about: searchSubjectSchema.optional(),
  role: z.enum(ROLES).default('engineer'),
  /** List only this source's hits. Every source is still counted. */
  source: z.string().optional(),
  createdBefore: z.iso.datetime().optional(),
  incidentId: z.string().optional(),
  limit: z.number().int().min(0).max(LIMITS.hitsPerSearch).default(20),
});
export type SearchRequest = z.infer<typeof searchRequestSchema>;

export type Reason = ({ kind: 'attribute' } & AttributeValue) | { kind: 'words'; words: string[] };

export interface Passage {
  text: string;
  /** Start and end of each matched word. */
  marks: [number, number][];
}

export interface Hit extends DocumentRef {
  type: DocumentType;
  status: DocumentStatus;
  title: string;
  created?: string;
  /** 0 to 100. */
  correlation: number;
  why: Reason[];
  passage: Passage;
  rating: RatingSummary;
}

export interface Facet {
  name: string;
  values: { value: string; count: number }[];
}

export interface SourceOutcome {
  name: string;
  status: 'ok' | 'failed';
  total: number;
  message?: string;
}

export interface SearchResult {
  total: number;
  hits: Hit[];
  facets: Facet[];
  /** The attribute that narrows best. */
  next: string | null;
  sources: SourceOutcome[];
  /** For each criterion, the hits that it would give alone. */
  criteria: (Criterion & { count: number })[];
  /** The documents that resemble `about`, whatever their attributes. */
  similar: number;
}
