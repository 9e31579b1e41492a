import * as z from 'zod';
import { type ExportReview, type RedactionRule, redactionRuleSchema } from '../redaction.ts';
import { audited, CHANGE_INCIDENTS, OPEN, READ_INCIDENTS } from './access-policies.ts';
import { target } from './file-fields.ts';
import { nothing, operation } from './operation.ts';

const incident = z.object({ incidentId: z.string() });
const rule = z.object({ rule: redactionRuleSchema });

export const exportOperations = {
  'exports.report': operation()({
    lane: 'files',
    input: incident.extend({ target }),
    accessPolicy: audited(READ_INCIDENTS),
    invalidates: [],
  }),
  'exports.bundle': operation<{ leftOut: string[] }>()({
    lane: 'files',
    input: incident.extend({ target }),
    accessPolicy: audited(READ_INCIDENTS),
    invalidates: [],
  }),
  'exports.review': operation<ExportReview>()({
    lane: 'files',
    input: incident.extend({ isBundle: z.boolean().default(true) }),
    accessPolicy: audited(READ_INCIDENTS, 'session'),
    reads: ['incidents', 'analyses', 'definitions', 'redactionRules'],
  }),
  'exports.rules': operation<RedactionRule[]>()({
    lane: 'read',
    input: nothing,
    accessPolicy: READ_INCIDENTS,
    reads: ['redactionRules'],
  }),
  'exports.remember': operation<RedactionRule[]>()({
    lane: 'write',
    input: rule,
    accessPolicy: CHANGE_INCIDENTS,
    invalidates: ['redactionRules'],
  }),
  'exports.forget': operation<RedactionRule[]>()({
    lane: 'write',
    input: rule,
    accessPolicy: CHANGE_INCIDENTS,
    invalidates: ['redactionRules'],
  }),
  'exports.write': operation()({
    lane: 'files',
    input: z.object({ target, content: z.string(), encoding: z.enum(['utf8', 'base64']).default('utf8') }),
    leastRole: 'end-user',
    accessPolicy: OPEN,
    invalidates: [],
  }),
};
