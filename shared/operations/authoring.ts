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
import { nothing, operation } from './operation.ts';

const draft = z.object({ id: z.string() });
const remark = z.string().trim().max(10_000);
/** The author or reviewer has looked at what the check found, and it may be shown to customers. */
const confirmed = z.boolean().default(false);

export const authoringOperations = {
  'authoring.list': operation<DraftSummary[]>()('read', nothing),
  'authoring.relatedOrigins': operation<Origin[]>()('read', documentRefSchema),
  'authoring.start': operation<{ id: string }>()(
    'write',
    z.object({
      type: z.enum(AUTHORED_TYPES),
      origins: z.array(documentRefSchema).max(LIMITS.originsPerDocument).default([]),
    }),
  ),
  'authoring.get': operation<Draft>()('read', draft),
  /** With `base`, an edit of an older version than the stored one becomes that editor's conflict. */
  'authoring.save': operation<{ version: string; isConflict: boolean }>()(
    'write',
    draft.extend({
      content: draftContentSchema.partial(),
      base: z.object({ version: z.string().max(64), editor: z.string().max(64) }).optional(),
    }),
  ),
  /** The text that is not chosen stays as a revision. */
  'authoring.resolve': operation()('write', draft.extend({ conflictId: z.string(), taken: z.boolean() })),
  'authoring.check': operation<DraftCheck>()('read', draft),
  'authoring.submit': operation()('write', draft.extend({ status: z.enum(PUBLISHED_STATUSES), confirmed })),
  'authoring.approve': operation()('write', draft.extend({ confirmed })),
  'authoring.sendBack': operation()('write', draft.extend({ remark })),
  'authoring.retire': operation()('write', draft),
  'authoring.revert': operation()('write', draft.extend({ revision: z.int().min(1) })),
  'authoring.delete': operation()('write', draft),
  'authoring.restore': operation()('write', draft),

  'knowledge.overview': operation<KnowledgeOverview>()('files', nothing),
  'knowledge.propose': operation()(
    'write',
    z.object({
      document: documentRefSchema,
      add: chosenAttributesSchema,
      remove: chosenAttributesSchema,
      reason: remark.default(''),
    }),
  ),
  'knowledge.proposals': operation<AttributeProposal[]>()('read', nothing),
  'knowledge.decide': operation()('write', z.object({ proposalId: z.int(), accepted: z.boolean() })),
};
