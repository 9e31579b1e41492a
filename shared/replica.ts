import * as z from 'zod';
import type { User } from './access.ts';
import { attributeValueSchema } from './attributes.ts';
import { AUTHORED_TYPES, DRAFT_STAGES, PUBLISHED_STATUSES } from './authoring.ts';
import {
  DOCUMENT_STATUSES,
  DOCUMENT_TYPES,
  documentRefSchema,
  originSchema,
  solutionDocumentSchema,
} from './documents.ts';
import { LIMITS } from './limits.ts';
import { searchRequestSchema, searchTermsSchema } from './search.ts';
import { verdictRecordSchema } from './verdicts.ts';
import { countOf } from './wording.ts';

/** From 2 on, a hub shares verdicts, and tells what a restore has lost from what was withdrawn. */
export const PROTOCOL = 2;
/** Comes with the refusal of a token that a restore may have lost. A studio then keeps its copy. */
export const LOGIN_LOST_HEADER = 'studio-login-lost';

/** Stands for one state of one item: 16 bytes, in hex. */
export const versionSchema = z.string().regex(/^[\da-f]{32}$/);
/** Versions are compared in this many groups, by their first byte. */
export const BUCKETS = 256;

// A first draft may be longer than an edit may be, and has to travel all the same.
const content = z.object({ title: z.string(), text: z.string(), attributes: z.array(attributeValueSchema) });
const author = z.string().max(200).optional();

export const draftStateSchema = z.object({
  id: z.string().regex(/^[\w-]{1,100}$/),
  type: z.enum(AUTHORED_TYPES),
  stage: z.enum(DRAFT_STAGES),
  requested: z.enum(PUBLISHED_STATUSES).nullable(),
  origins: z.array(originSchema).max(LIMITS.originsPerDocument),
  content,
  published: solutionDocumentSchema.nullable(),
  deleted: z.iso.datetime().nullable(),
  conflicts: z.array(z.object({ id: z.string().max(200), saved: z.iso.datetime(), author, content })),
});
export type DraftState = z.infer<typeof draftStateSchema>;

const sharedDraftSchema = draftStateSchema.extend({
  revisions: z.array(z.object({ saved: z.iso.datetime(), event: z.string().max(11_000), author, content })),
});
export type SharedDraft = z.infer<typeof sharedDraftSchema>;

const vote = z.object({
  /**
   * Tells votes apart without naming anybody. It is absent for the user's own vote outside any incident, which is one
   * and the same in all their studios.
   */
  voter: z.string().min(1).max(200).optional(),
  code: z.string().min(1).max(200),
  given: z.iso.datetime(),
  context: z.string().max(10_000),
});

/** What an offline copy is made of. */
export const itemSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('document'), version: versionSchema, document: solutionDocumentSchema }),
  z.object({ kind: z.literal('votes'), version: versionSchema, document: documentRefSchema, votes: z.array(vote) }),
  z.object({ kind: z.literal('draft'), version: versionSchema, draft: sharedDraftSchema }),
  z.object({ kind: z.literal('verdict'), version: versionSchema, verdict: verdictRecordSchema }),
  z.object({
    kind: z.literal('settings'),
    version: versionSchema,
    vocabulary: z.object({ attributes: z.array(z.unknown()), synonyms: z.array(z.unknown()) }),
    codes: z.array(z.unknown()),
  }),
]);
export type Item = z.infer<typeof itemSchema>;

/** What a studio has queued. The hub applies each id once. */
export const changeSchema = z.discriminatedUnion('kind', [
  vote.extend({ kind: z.literal('vote'), id: z.uuid(), document: documentRefSchema, code: vote.shape.code.nullable() }),
  z.object({ kind: z.literal('draft'), id: z.uuid(), draft: sharedDraftSchema, base: draftStateSchema.nullable() }),
  z.object({ kind: z.literal('verdict'), id: z.uuid(), verdict: verdictRecordSchema }),
]);
export type Change = z.infer<typeof changeSchema>;

export const listingSchema = z.object({
  /** Of the buckets whose digest differs from the studio's. */
  buckets: z.array(z.object({ bucket: z.int(), versions: z.array(versionSchema) })),
  /** The sources that are not copied, but searched at the hub. */
  searched: z.array(z.object({ name: z.string().min(1).max(200), type: z.enum(DOCUMENT_TYPES) })),
});

export const sourceQuerySchema = searchTermsSchema.extend({
  ...searchRequestSchema.pick({ about: true, createdBefore: true, limit: true }).shape,
  source: z.string(),
  /** These two narrow what the user may see, for a studio that is switched to a customer's role. */
  audiences: z.array(z.object({ type: z.enum(DOCUMENT_TYPES), status: z.enum(DOCUMENT_STATUSES) })).max(100),
  confinedTo: z.string().optional(),
  /** To be counted beside the frequent values. */
  counted: z.array(attributeValueSchema).max(10_000).default([]),
});

export const sourceAnswerSchema = z.object({
  total: z.int(),
  isPartial: z.boolean().optional(),
  similar: z.int(),
  criterionCounts: z.array(z.int()),
  values: z.array(attributeValueSchema.extend({ count: z.int() })),
  termWeights: z.record(z.string(), z.number()),
  hits: z.array(z.object({ match: z.number(), document: solutionDocumentSchema })),
});

/** What a sync took out of the offline copy, and why. */
export interface Removal {
  time: string;
  text: string;
}

/** A studio's side of its link to a hub. */
export interface HubStatus {
  url: string;
  user: User;
  /** When it was last in step with the hub. */
  synced: string | null;
  /** Why the last attempt failed. */
  problem: string | null;
  needsLogin: boolean;
  documents: number;
  /** Ratings, verdicts, documents and transactions that the hub has yet to take. */
  waiting: number;
  refused: { what: string; reason: string }[];
  conflicts: number;
  /** The conversations that cannot move, each with the cause and what to do. */
  stalled: { incidentId: string; reason: string }[];
  /** Until they are dismissed. */
  removals: Removal[];
}

export function describeHubStatus(status: HubStatus): string {
  const { problem, needsLogin, waiting, conflicts, refused, stalled, removals } = status;
  const parts = [
    problem && (needsLogin ? 'Signed out' : 'Offline'),
    removals.length && (needsLogin ? 'Copy emptied' : 'Copy reduced'),
    stalled.length && `${stalled.length} stalled`,
    waiting && `${waiting} waiting`,
    refused.length && `${refused.length} refused`,
    conflicts && countOf(conflicts, 'conflict'),
  ];
  return parts.filter(Boolean).join(' · ') || 'Up to date';
}
