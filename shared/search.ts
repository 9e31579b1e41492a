import * as z from 'zod';
import { type AttributeValue, attributeValueSchema } from './attributes.ts';
import type { DocumentRef, DocumentStatus, DocumentType } from './documents.ts';
import { LIMITS } from './limits.ts';
import type { RatingSummary } from './ratings.ts';
import { type Role, viewerSchema } from './roles.ts';
import { shorten } from './wording.ts';

/** `off` leaves the value out of the search, but it is still counted and offered in the guided tree. */
const CRITERION_MODES = ['required', 'preferred', 'excluded', 'off'] as const;
export type CriterionMode = (typeof CRITERION_MODES)[number];

const criterionSchema = attributeValueSchema.extend({ mode: z.enum(CRITERION_MODES) });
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

/** Where a search comes from: beside an incident, the Knowledge page, the incident wizard, or the command line. */
export const CLIENTS = ['incident', 'knowledge', 'wizard', 'command-line'] as const;

/** What decides which sources are searched. */
export const askerSchema = viewerSchema.extend({
  client: z.enum(CLIENTS).default('incident'),
  category: z.string().optional(),
});

export const SORT_COLUMNS = ['correlation', 'title', 'source', 'status', 'created', 'rating'] as const;
/** Sorting by any column but the correlation sorts only this many of the best hits. */
export const SORTED_HITS = 500;

export const searchRequestSchema = searchTermsSchema.extend({
  ...askerSchema.shape,
  about: searchSubjectSchema.optional(),
  sort: z
    .object({ by: z.enum(SORT_COLUMNS), reversed: z.boolean().default(false) })
    .default({ by: 'correlation', reversed: false }),
  /** List only this source's hits. Every source is still counted. */
  source: z.string().optional(),
  createdBefore: z.iso.datetime().optional(),
  incidentId: z.string().optional(),
  limit: z.number().int().min(0).max(LIMITS.hitsPerSearch).default(20),
});
export type SearchRequest = z.infer<typeof searchRequestSchema>;

/** With `differs`, the value is the document's own, where the search has another. */
export type Reason =
  | ({ kind: 'attribute' | 'differs' } & AttributeValue)
  | { kind: 'words'; words: string[] }
  | { kind: 'condition'; isMet: boolean };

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
  /** The other sources that hold the same document. */
  alsoIn: string[];
}

/** With `atLeast`, a live source may have more than were counted. */
export interface Count {
  count: number;
  atLeast?: boolean;
}

export type OfferedValue = AttributeValue & Count;

export interface Widening {
  /** The restrictions that are lifted, in words. */
  without: string[];
  /** In the stored sources. */
  count: number;
  terms: SearchTerms;
}

/** The search that opening an incident runs. */
export interface OpeningSearch {
  about: SearchSubject;
  category?: string;
  suggested: SearchTerms;
  /** The engineer's own changes to it. */
  saved: SearchTerms | null;
}

export interface SearchPath {
  by: Role;
  terms: SearchTerms;
  total: number;
  ran: string;
}

export interface Facet {
  name: string;
  values: ({ value: string } & Count)[];
}

export interface SourceOutcome {
  name: string;
  status: 'ok' | 'failed' | 'pending';
  total: number;
  atLeast?: boolean;
  message?: string;
}

export interface SearchResult {
  total: number;
  atLeast?: boolean;
  /** Where there are no hits. */
  widening?: Widening;
  hits: Hit[];
  facets: Facet[];
  /** The attribute that narrows best. */
  next: string | null;
  sources: SourceOutcome[];
  /** For each criterion, the hits that it would give alone. */
  criteria: (Criterion & Count)[];
  /** The documents that resemble `about`, whatever their attributes. */
  similar: number;
}

export function describeTerms({ text, criteria, onlySimilar }: SearchTerms): string {
  const prefixes = { required: '', excluded: 'not ', preferred: 'prefer ' };
  const values = criteria.flatMap(({ mode, value }) => (mode === 'off' ? [] : [prefixes[mode] + value]));
  return (
    [onlySimilar && 'Similar wording', ...values, text.trim() && `“${shorten(text.trim(), 60)}”`]
      .filter(Boolean)
      .join(' › ') || 'Everything'
  );
}
