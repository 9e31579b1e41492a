import * as z from 'zod';
import { type ExportReview, type RedactionRule, redactionRuleSchema } from '../redaction.ts';
import { audited, CHANGE_INCIDENTS, OPEN, READ_INCIDENTS } from './access-rules.ts';
import { nothing, operation, target } from './operation.ts';

const incident = z.object({ incidentId: z.string() });
const rule = z.object({ rule: redactionRuleSchema });

export const exportOperations = {
  'exports.report': operation()('files', incident.extend({ target })),
  'exports.bundle': operation<{ leftOut: string[] }>()('files', incident.extend({ target })),
  'exports.review': operation<ExportReview>()('files', incident.extend({ isBundle: z.boolean().default(true) })),
  'exports.rules': operation<RedactionRule[]>()('read', nothing),
  'exports.remember': operation<RedactionRule[]>()('write', rule),
  'exports.forget': operation<RedactionRule[]>()('write', rule),
  'exports.write': operation()(
    'files',
    z.object({ target, content: z.string(), encoding: z.enum(['utf8', 'base64']).default('utf8') }),
    'end-user',
  ),
};

export const exportExposure = {
  'exports.report': audited(READ_INCIDENTS),
  'exports.bundle': audited(READ_INCIDENTS),
  'exports.review': audited(READ_INCIDENTS, 'session'),
  'exports.rules': READ_INCIDENTS,
  'exports.remember': CHANGE_INCIDENTS,
  'exports.forget': CHANGE_INCIDENTS,
  'exports.write': OPEN,
};
