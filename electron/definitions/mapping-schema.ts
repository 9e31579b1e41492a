import * as z from 'zod';
import { logFormatSchema } from './log-format-schema.ts';

const text = z.string().min(1);
const templates = z.record(text, z.string()).default({});
/** Each path's value must be the one given, or one of the several given, in any case. */
const condition = z.record(text, z.union([z.string(), z.array(z.string())])).default({});

const ruleSchema = z.strictObject({
  select: text,
  where: condition,
  node: z.strictObject({ kind: text, key: text, label: text.optional(), properties: templates, attributes: templates }),
  links: z
    .array(z.strictObject({ type: text, kind: text, key: text, direction: z.enum(['to', 'from']).default('to') }))
    .default([]),
  findings: z
    .array(
      z.strictObject({
        when: condition,
        severity: z.enum(['error', 'warning']).default('error'),
        message: text,
        time: text.optional(),
        attributes: templates,
      }),
    )
    .default([]),
});
export type MappingRule = z.infer<typeof ruleSchema>;

export const mappingSchema = z.discriminatedUnion('format', [
  z.strictObject({
    kind: z.literal('mapping'),
    name: text.max(100),
    format: z.enum(['xml', 'json']),
    detect: text,
    rules: z.array(ruleSchema).min(1).max(200),
  }),
  logFormatSchema,
]);
export type Mapping = z.infer<typeof mappingSchema>;
