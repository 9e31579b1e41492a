import * as z from 'zod';
import { DOCUMENT_STATUSES, DOCUMENT_TYPES, TEXT_FORMATS } from './documents.ts';
import { plainAddressSchema } from './links.ts';

const text = z.string().trim().min(1);

/** Which fields of an index that the studio did not make hold what. */
const fieldMappingSchema = z.strictObject({
  /** A keyword field. The default is the hit's `_id`. */
  id: text.optional(),
  title: text,
  body: text.optional(),
  resolution: text.optional(),
  created: text.optional(),
  updated: text.optional(),
  url: text.optional(),
  format: z.enum(TEXT_FORMATS).optional(),
  /** By attribute, its keyword field. */
  attributes: z.record(text, text).default({}),
});
export type FieldMapping = z.infer<typeof fieldMappingSchema>;

export const openSearchSourceSchema = z.strictObject({
  kind: z.literal('opensearch'),
  name: text.max(100),
  nodes: z.array(plainAddressSchema).min(1).max(100),
  index: text.regex(/^[a-z\d][a-z\d._-]{0,200}$/, 'must be lower-case letters, digits and . _ -'),
  /** Its password is the source's token. */
  user: text.optional(),
  /** A private authority's certificate, as PEM. */
  authority: text.optional(),
  timeoutSeconds: z.coerce.number().min(0.1).max(120).default(20),
  /** Shards and replicas matter only when the studio makes the index. */
  shards: z.coerce.number().int().min(1).max(1_024).default(3),
  replicas: z.coerce.number().int().min(0).max(10).default(1),
  /** With these, the index is searched as it is and never written to, and all its documents have one type and status. */
  fields: fieldMappingSchema.optional(),
  type: z.enum(DOCUMENT_TYPES).default('incident'),
  status: z.enum(DOCUMENT_STATUSES).default('internal'),
});
export type OpenSearchSource = z.infer<typeof openSearchSourceSchema>;

export interface ListedOpenSearchSource extends OpenSearchSource {
  /** Absent while the cluster does not answer. */
  documents?: number;
  problem?: string;
}
