import * as z from 'zod';
import { type CustomerIncident, DECISIONS } from '../customers.ts';
import { documentRefSchema } from '../documents.ts';
import { type IncidentSummary, incidentFieldsSchema, messageSchema } from '../incidents.ts';
import { LIMITS } from '../limits.ts';
import { type OpeningSearch, searchTermsSchema } from '../search.ts';
import { answersSchema, type WizardStep } from '../wizard.ts';
import { operation, paths } from './operation.ts';

const customer = z.object({ customer: z.string().trim().min(1).max(1_000) });
const ownIncident = customer.extend({ incidentId: z.string() });
const withDocument = ownIncident.extend({ document: documentRefSchema });

/** What a customer's own people do. An incident of another customer does not exist for them. */
export const customerOperations = {
  'wizard.step': operation<WizardStep>()(
    'read',
    customer.extend({ text: searchTermsSchema.shape.text, answers: answersSchema }),
    'end-user',
  ),
  'wizard.report': operation<{ incidentId: string }>()(
    'analysis',
    customer.extend({
      subject: incidentFieldsSchema.shape.subject.trim().min(1),
      ...incidentFieldsSchema.pick({ description: true, category: true, priority: true, timeZone: true }).partial()
        .shape,
      /** What was typed at the start of the wizard. */
      text: searchTermsSchema.shape.text,
      answers: answersSchema,
      seen: z.array(documentRefSchema).max(LIMITS.itemsPerIncident).default([]),
      paths: paths.optional(),
    }),
    'end-user',
  ),

  'customer.incidents': operation<IncidentSummary[]>()('read', customer, 'key-user'),
  'customer.incident': operation<CustomerIncident>()('read', ownIncident, 'key-user'),
  'customer.attach': operation()('analysis', ownIncident.extend({ paths }), 'key-user'),
  'customer.search': operation<OpeningSearch>()('files', ownIncident, 'key-user'),
  'customer.recordSearch': operation()(
    'write',
    ownIncident.extend({ terms: searchTermsSchema, total: z.int().min(0) }),
    'key-user',
  ),
  'customer.markSeen': operation()('write', withDocument, 'key-user'),
  'customer.setSolution': operation()('write', withDocument.extend({ kept: z.boolean() }), 'key-user'),
  'customer.decide': operation()(
    'write',
    ownIncident.extend({ decision: z.enum(DECISIONS), comment: messageSchema.default('') }),
    'key-user',
  ),
};
