import * as z from 'zod';
import { documentRefSchema } from '../documents.ts';
import type { Evaluation } from '../evaluation.ts';
import type { RatingCode, RatingSummary, ReviewItem } from '../ratings.ts';
import { viewerSchema } from '../roles.ts';
import {
  askerSchema,
  type OfferedValue,
  type SearchResult,
  searchRequestSchema,
  searchTermsSchema,
} from '../search.ts';
import type { ValueType } from '../value-ranges.ts';
import { ADMINISTER, AUDITED, OPEN } from './access-policies.ts';
import { paths } from './file-fields.ts';
import { nothing, operation } from './operation.ts';
import { SEARCHED } from './topics.ts';

export const searchOperations = {
  'search.run': operation<SearchResult>()({
    lane: 'read',
    input: searchRequestSchema,
    leastRole: 'end-user',
    accessPolicy: OPEN,
    reads: SEARCHED,
  }),
  'search.similar': operation<{ id: string; hits: string[] }[]>()({
    lane: 'read',
    input: z.object({ paths, limit: searchRequestSchema.shape.limit }),
    accessPolicy: OPEN,
    reads: SEARCHED,
  }),
  'search.evaluate': operation<Evaluation>()({
    lane: 'analysis',
    // Both count the problems with a known answer, from the newest on.
    input: z.object({ skip: z.int().min(0).default(0), limit: z.int().min(1).default(1_000) }),
    accessPolicy: ADMINISTER,
    reads: [...SEARCHED, 'incidents'],
  }),
  'search.assist': operation<{ spelling?: string; attributes: OfferedValue[] }>()({
    lane: 'read',
    input: askerSchema.extend({ text: searchTermsSchema.shape.text }),
    leastRole: 'end-user',
    accessPolicy: OPEN,
    reads: ['documents', 'definitions'],
  }),
  'attributes.names': operation<{ name: string; type: ValueType }[]>()({
    lane: 'read',
    input: askerSchema,
    leastRole: 'end-user',
    accessPolicy: OPEN,
    reads: ['documents', 'definitions'],
  }),
  'attributes.values': operation<{ total: number; values: OfferedValue[] }>()({
    lane: 'read',
    input: askerSchema.extend({
      name: z.string(),
      filter: z.string().default(''),
      offset: z.int().min(0).default(0),
      limit: z.int().min(1).max(1_000).default(50),
    }),
    leastRole: 'end-user',
    accessPolicy: OPEN,
    reads: ['documents', 'definitions'],
  }),

  'ratings.vote': operation<RatingSummary>()({
    lane: 'write',
    input: viewerSchema.extend({
      document: documentRefSchema,
      code: z.string().nullable(),
      incidentId: z.string().optional(),
      /** What was searched for, where there is no incident. */
      text: searchTermsSchema.shape.text,
      /** For a program that passes on the votes of several people. */
      person: z.string().min(1).max(200).optional(),
    }),
    leastRole: 'end-user',
    accessPolicy: AUDITED,
    invalidates: ['ratings', 'hub'],
  }),
  'ratings.codes': operation<RatingCode[]>()({
    lane: 'read',
    input: nothing,
    leastRole: 'end-user',
    accessPolicy: OPEN,
    reads: ['definitions'],
  }),
  'ratings.reviewQueue': operation<ReviewItem[]>()({
    lane: 'read',
    input: nothing,
    accessPolicy: OPEN,
    reads: ['ratings', 'documents', 'definitions'],
  }),
  'ratings.setReviewed': operation()({
    lane: 'write',
    input: z.object({ document: documentRefSchema, reviewed: z.boolean() }),
    accessPolicy: AUDITED,
    invalidates: ['ratings'],
  }),
};
