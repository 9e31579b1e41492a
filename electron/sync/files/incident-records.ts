import * as z from 'zod';
import { chosenAttributesSchema } from '#shared/attributes.ts';
import { DOCUMENT_TYPES, originSchema } from '#shared/documents.ts';
import {
  activitySchema,
  commonFieldsSchema,
  evidenceSchema,
  incidentFieldsSchema,
  timeZoneSchema,
} from '#shared/incidents.ts';
import { LIMITS } from '#shared/limits.ts';
import { ROLES } from '#shared/roles.ts';
import { searchTermsSchema } from '#shared/search.ts';
import { givenAnswerSchema } from '#shared/wizard.ts';

const limitedList = <Item extends z.ZodType>(item: Item) => z.array(item).max(LIMITS.itemsPerIncident);

export const incidentRecordSchema = z.object({
  fields: incidentFieldsSchema.partial().extend(commonFieldsSchema.shape),
  changed: z.record(z.string(), z.iso.datetime()),
  answers: limitedList(givenAnswerSchema),
  evidence: evidenceSchema.optional(),
  attributes: chosenAttributesSchema.optional(),
  solutions: limitedList(
    originSchema.extend({ type: z.enum(DOCUMENT_TYPES), addedBy: z.enum(ROLES), isShared: z.boolean() }),
  ),
  seen: limitedList(originSchema),
  /** The oldest first. */
  paths: limitedList(
    z.object({ by: z.enum(ROLES), terms: searchTermsSchema, total: z.int().min(0), ran: z.iso.datetime() }),
  ),
  activity: limitedList(activitySchema),
});
export type IncidentRecord = z.infer<typeof incidentRecordSchema>;

export const attachmentRecordSchema = z.object({
  name: z.string().min(1).max(4_000),
  /** Empty for one that was refused, and has no bytes. */
  sha256: z.string().regex(/^([\da-f]{64})?$/),
  encoding: z.string().max(100).nullable(),
  timeZone: timeZoneSchema.nullable(),
  isInternal: z.boolean(),
  provider: z.string().max(1_000).nullable(),
  status: z.enum(['parsed', 'partial', 'unrecognized', 'failed']),
  records: z.int().min(0),
  message: z.string().optional(),
});
export type AttachmentRecord = z.infer<typeof attachmentRecordSchema>;

/** The incident comes first. Each attachment is followed by its bytes, in as many pieces as it takes. */
export const recordSchema = z
  .object({ incident: incidentRecordSchema, attachment: attachmentRecordSchema, bytes: z.base64() })
  .partial();
