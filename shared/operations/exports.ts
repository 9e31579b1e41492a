import * as z from 'zod';
import { audited, OPEN, READ_INCIDENTS } from './access-rules.ts';
import { operation, target } from './operation.ts';

const incident = z.object({ incidentId: z.string() });

export const exportOperations = {
  'exports.report': operation()('files', incident.extend({ target })),
  'exports.bundle': operation<{ leftOut: string[] }>()('files', incident.extend({ target })),
  'exports.write': operation()(
    'files',
    z.object({ target, content: z.string(), encoding: z.enum(['utf8', 'base64']).default('utf8') }),
    'end-user',
  ),
};

export const exportExposure = {
  'exports.report': audited(READ_INCIDENTS),
  'exports.bundle': audited(READ_INCIDENTS),
  'exports.write': OPEN,
};
