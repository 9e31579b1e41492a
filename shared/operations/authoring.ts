import * as z from 'zod';
import { chosenAttributesSchema } from '../attributes.ts';
import {
  type AttributeProposal,
  AUTHORED_TYPES,
  type Draft,
  type DraftCheck,
  type DraftSummary,
  draftContentSchema,
  type KnowledgeOverview,
  PUBLISHED_STATUSES,
} from '../authoring.ts';
import { documentRefSchema, type Origin } from '../documents.ts';
import { LIMITS } from '../limits.ts';
import { AUDITED, audited, OPEN, READ_DRAFTS, WRITE_DRAFTS } from './access-policies.ts';
import { nothing, operation } from './operation.ts';
import { SEARCHED } from './topics.ts';

const draft = z.object({ id: z.string() });
const remark = z.string().trim().max(10_000);
/** The author or reviewer has looked at what the check found, and it may be shown to customers. */
const confirmed = z.boolean().default(false);

export const authoringOperations = {
  'authoring.list': operation<DraftSummary[]>()({
    lane: 'read',
    input: nothing,
    accessPolicy: READ_DRAFTS,
    reads: ['drafts'],
  }),
  'authoring.relatedOrigins': operation<Origin[]>()({
    lane: 'read',
    input: documentRefSchema,
    accessPolicy: OPEN,
    reads: SEARCHED,
  }),
  'authoring.start': operation<{ id: string }>()({
    lane: 'write',
    input: z.object({
      type: z.enum(AUTHORED_TYPES),
      origins: z.array(documentRefSchema).max(LIMITS.originsPerDocument).default([]),
    }),
    accessPolicy: WRITE_DRAFTS,
    invalidates: ['drafts', 'hub'],
  }),
  'authoring.get': operation<Draft>()({
    lane: 'read',
    input: draft,
    accessPolicy: READ_DRAFTS,
    reads: ['drafts', 'documents', 'definitions'],
  }),
  /** With `base`, an edit of an older version than the stored one becomes that editor's conflict. */
  'authoring.save': operation<{ version: string; isConflict: boolean }>()({
    lane: 'write',
    input: draft.extend({
      content: draftContentSchema.partial(),
      base: z.object({ version: z.string().max(64), editor: z.string().max(64) }).optional(),
    }),
    accessPolicy: audited(WRITE_DRAFTS, 'session'),
    invalidates: ['drafts', 'hub'],
  }),
  /** The text that is not chosen stays as a revision. */
  'authoring.resolve': operation()({
    lane: 'write',
    input: draft.extend({ conflictId: z.string(), taken: z.boolean() }),
    accessPolicy: WRITE_DRAFTS,
    invalidates: ['drafts', 'hub'],
  }),
  'authoring.check': operation<DraftCheck>()({
    lane: 'read',
    input: draft,
    accessPolicy: READ_DRAFTS,
    reads: ['drafts', 'documents', 'definitions', 'incidents'],
  }),
  'authoring.submit': operation()({
    lane: 'write',
    input: draft.extend({ status: z.enum(PUBLISHED_STATUSES), confirmed }),
    accessPolicy: WRITE_DRAFTS,
    invalidates: ['drafts', 'documents', 'hub'],
  }),
  'authoring.approve': operation()({
    lane: 'write',
    input: draft.extend({ confirmed }),
    accessPolicy: WRITE_DRAFTS,
    invalidates: ['drafts', 'documents', 'hub'],
  }),
  'authoring.sendBack': operation()({
    lane: 'write',
    input: draft.extend({ remark }),
    accessPolicy: WRITE_DRAFTS,
    invalidates: ['drafts', 'hub'],
  }),
  'authoring.retire': operation()({
    lane: 'write',
    input: draft,
    accessPolicy: WRITE_DRAFTS,
    invalidates: ['drafts', 'documents', 'hub'],
  }),
  'authoring.revert': operation()({
    lane: 'write',
    input: draft.extend({ revision: z.int().min(1) }),
    accessPolicy: WRITE_DRAFTS,
    invalidates: ['drafts', 'hub'],
  }),
  'authoring.delete': operation()({
    lane: 'write',
    input: draft,
    accessPolicy: WRITE_DRAFTS,
    invalidates: ['drafts', 'documents', 'hub'],
  }),
  'authoring.restore': operation()({
    lane: 'write',
    input: draft,
    accessPolicy: WRITE_DRAFTS,
    invalidates: ['drafts', 'documents', 'hub'],
  }),

  'knowledge.overview': operation<KnowledgeOverview>()({
    lane: 'files',
    input: nothing,
    accessPolicy: OPEN,
    reads: SEARCHED,
  }),
  'knowledge.propose': operation()({
    lane: 'write',
    input: z.object({
      document: documentRefSchema,
      add: chosenAttributesSchema,
      remove: chosenAttributesSchema,
      reason: remark.default(''),
    }),
    accessPolicy: AUDITED,
    invalidates: ['proposals'],
  }),
  'knowledge.proposals': operation<AttributeProposal[]>()({
    lane: 'read',
    input: nothing,
    accessPolicy: OPEN,
    reads: ['proposals', 'documents'],
  }),
  'knowledge.decide': operation()({
    lane: 'write',
    input: z.object({ proposalId: z.int(), accepted: z.boolean() }),
    accessPolicy: AUDITED,
    invalidates: ['proposals', 'documents', 'drafts'],
  }),
};
