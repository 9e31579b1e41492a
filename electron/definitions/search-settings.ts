import * as z from 'zod';
import { DOCUMENT_TYPES } from '#shared/documents.ts';
import { ROLES } from '#shared/roles.ts';
import { CLIENTS } from '#shared/search.ts';

const text = z.string().trim().min(1);

export const routingSchema = z.strictObject({
  kind: z.literal('routing'),
  name: text,
  rules: z.array(
    z.strictObject({
      when: z
        .strictObject({ role: z.enum(ROLES).optional(), client: z.enum(CLIENTS).optional(), category: text.optional() })
        .default({}),
      sources: z.array(text).optional(),
      types: z.array(z.enum(DOCUMENT_TYPES)).optional(),
      except: z.array(text).default([]),
    }),
  ),
});
export type RoutingRule = z.infer<typeof routingSchema>['rules'][number];

export const ratingCodesSchema = z.strictObject({
  kind: z.literal('ratings'),
  name: text,
  codes: z
    .array(
      z.strictObject({
        code: text,
        label: text,
        weight: z.coerce.number().min(-1).max(1),
        review: z.stringbool().default(false),
      }),
    )
    .min(1)
    .max(20),
});
