import * as z from 'zod';
import { DOCUMENT_STATUSES, DOCUMENT_TYPES, TEXT_FORMATS } from './documents.ts';
import { plainAddressSchema } from './links.ts';

const text = z.string().trim().min(1);

/** How a common attribute is called in the source, and the source's own codes for its values. */
const nativeAttribute = z.strictObject({
  field: text,
  path: text.optional(),
  values: z.record(text, z.array(text)).default({}),
});
export type NativeAttribute = z.infer<typeof nativeAttribute>;

const common = {
  kind: z.literal('live-source'),
  name: text.max(100),
  url: plainAddressSchema,
  type: z.enum(DOCUMENT_TYPES).default('incident'),
  status: z.enum(DOCUMENT_STATUSES).default('internal'),
  timeoutSeconds: z.coerce.number().min(0.1).max(120).default(8),
  /** With a user, the token is sent as their password. */
  user: text.optional(),
  attributes: z.record(text, nativeAttribute).default({}),
};

export const liveSourceSchema = z.discriminatedUnion('adapter', [
  z.strictObject({ ...common, adapter: z.enum(['jira-cloud', 'jira-data-center']), scope: text.optional() }),
  z.strictObject({ ...common, adapter: z.literal('github'), scope: text }),
  z.strictObject({
    ...common,
    adapter: z.literal('http'),
    /** Names of query parameters. */
    request: z.strictObject({
      text,
      size: text.optional(),
      page: text.optional(),
      offset: text.optional(),
      fixed: z.record(text, z.string()).default({}),
      tokenHeader: text.optional(),
    }),
    /** Dotted paths. */
    response: z.strictObject({
      items: text.optional(),
      total: text.optional(),
      id: text,
      title: text,
      body: text.optional(),
      resolution: text.optional(),
      created: text.optional(),
      url: text.optional(),
      stars: text.optional(),
      format: z.enum(TEXT_FORMATS).optional(),
    }),
  }),
]);
export type LiveSource = z.infer<typeof liveSourceSchema>;

export const nameTokenVariable = (sourceName: string): string =>
  `SUPPORT_STUDIO_TOKEN_${sourceName.toUpperCase().replace(/[^A-Z\d]+/g, '_')}`;
