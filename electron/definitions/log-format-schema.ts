import { RE2JS } from 're2js';
import * as z from 'zod';
import { describeError } from '#shared/errors.ts';

const MOST_RULES = 50;

/** What a line does other than start a record. docs/logs.md describes each. */
const LINE_ROLES = ['heading', 'detail', 'cause', 'context', 'prefix'] as const;
export type LineRole = (typeof LINE_ROLES)[number];

const text = z.string().min(1);
const level = z.enum(['error', 'warning', 'info', 'debug']);

/** RE2, as no pattern of its can take more than linear time. */
const re2Pattern = (neededGroup?: string) =>
  text.superRefine((source, context) => {
    try {
      const groups = RE2JS.compile(source).namedGroups();
      if (neededGroup && !(neededGroup in groups)) context.addIssue(`needs a group (?<${neededGroup}>…)`);
    } catch (error) {
      context.addIssue(describeError(error));
    }
  });

const part = z.enum([
  'message',
  'time',
  'date',
  'level',
  'priority',
  'host',
  'process',
  'component',
  'requestId',
  'stack',
  'status',
  'method',
  'path',
]);
export type Part = z.infer<typeof part>;

const templates = z.partialRecord(part, text).optional();

const lineRule = z.strictObject({
  pattern: re2Pattern(),
  role: z.enum(LINE_ROLES).optional(),
  set: templates,
  weak: z.stringbool().optional(),
});
export type LineRule = z.infer<typeof lineRule>;

const expectedRecord = z.partialRecord(
  z.enum(['message', 'time', 'level', 'host', 'process', 'component', 'requestId']),
  z.string(),
);

/** Stored mappings are not parsed again, so no key that an earlier release lacked may rely on a default. */
export const logFormatSchema = z
  .strictObject({
    kind: z.literal('mapping'),
    name: text.max(100),
    format: z.literal('log'),
    detect: z.union([text, z.array(text).min(1).max(MOST_RULES)]).optional(),
    pattern: re2Pattern('message').optional(),
    lines: z.array(lineRule).min(1).max(MOST_RULES).optional(),
    set: templates,
    carry: z.array(text).optional(),
    continuation: z.enum(['any', 'indented']).optional(),
    unescape: z.record(text, z.string()).optional(),
    levels: z.record(text, level).default({}),
    levelRules: z
      .array(z.strictObject({ match: re2Pattern(), from: level.optional(), level }))
      .max(MOST_RULES)
      .optional(),
    samples: z
      .array(z.strictObject({ text, records: z.array(expectedRecord) }))
      .max(MOST_RULES)
      .optional(),
  })
  .refine(({ pattern, lines }) => Boolean(pattern) !== Boolean(lines), 'needs either a pattern or lines');

export type LogFormat = z.infer<typeof logFormatSchema>;
