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
import { nothing, operation, paths } from './operation.ts';

export const searchOperations = {
  'search.run': operation<SearchResult>()('read', searchRequestSchema, 'end-user'),
  'search.similar': operation<{ id: string; hits: string[] }[]>()(
    'read',
    z.object({ paths, limit: searchRequestSchema.shape.limit }),
  ),
  'search.evaluate': operation<Evaluation>()(
    'analysis',
    /** Of the problems with a known answer, the newest first. */
    z.object({ skip: z.int().min(0).default(0), limit: z.int().min(1).default(1_000) }),
  ),
  'search.assist': operation<{ spelling?: string; attributes: OfferedValue[] }>()(
    'read',
    askerSchema.extend({ text: searchTermsSchema.shape.text }),
    'end-user',
  ),
  'attributes.names': operation<{ name: string; type: ValueType }[]>()('read', askerSchema, 'end-user'),
  'attributes.values': operation<{ total: number; values: OfferedValue[] }>()(
    'read',
    askerSchema.extend({
      name: z.string(),
      filter: z.string().default(''),
      offset: z.int().min(0).default(0),
      limit: z.int().min(1).max(1_000).default(50),
    }),
    'end-user',
  ),

  'ratings.vote': operation<RatingSummary>()(
    'write',
    viewerSchema.extend({
      document: documentRefSchema,
      code: z.string().nullable(),
      incidentId: z.string().optional(),
      /** What was searched for, where there is no incident. */
      text: searchTermsSchema.shape.text,
      /** For a program that passes on the votes of several people. */
      person: z.string().min(1).max(200).optional(),
    }),
    'end-user',
  ),
  'ratings.codes': operation<RatingCode[]>()('read', nothing, 'end-user'),
  'ratings.reviewQueue': operation<ReviewItem[]>()('read', nothing),
  'ratings.setReviewed': operation()('write', z.object({ document: documentRefSchema, reviewed: z.boolean() })),
};
