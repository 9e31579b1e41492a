import * as z from 'zod';
import { type CustomerIncident, DECISIONS } from '../customers.ts';
import { documentRefSchema } from '../documents.ts';
import { type IncidentSummary, incidentFieldsSchema, messageSchema } from '../incidents.ts';
import { LIMITS } from '../limits.ts';
import { type OpeningSearch, searchTermsSchema } from '../search.ts';
import { answersSchema, type WizardStep } from '../wizard.ts';
import { audited, CUSTOMERS } from './access-policies.ts';
import { paths } from './file-fields.ts';
import { operation } from './operation.ts';
import { SEARCHED } from './topics.ts';

const customer = z.object({ customer: z.string().trim().min(1).max(1_000) });
const ownIncident = customer.extend({ incidentId: z.string() });
const withDocument = ownIncident.extend({ document: documentRefSchema });

/** What a customer's own people do. An incident of another customer does not exist for them. */
export const customerOperations = {
  'wizard.step': operation<WizardStep>()({
    lane: 'read',
    input: customer.extend({ text: searchTermsSchema.shape.text, answers: answersSchema }),
    leastRole: 'end-user',
    accessPolicy: CUSTOMERS,
    reads: SEARCHED,
  }),
  'wizard.report': operation<{ incidentId: string }>()({
    lane: 'analysis',
    input: customer.extend({
      subject: incidentFieldsSchema.shape.subject.trim().min(1),
      ...incidentFieldsSchema.pick({ description: true, category: true, priority: true, timeZone: true }).partial()
        .shape,
      /** What was typed at the start of the wizard. */
      text: searchTermsSchema.shape.text,
      answers: answersSchema,
      seen: z.array(documentRefSchema).max(LIMITS.itemsPerIncident).default([]),
      paths: paths.optional(),
    }),
    leastRole: 'end-user',
    accessPolicy: audited(CUSTOMERS),
    invalidates: ['incidents', 'analyses'],
  }),

  'customer.incidents': operation<IncidentSummary[]>()({
    lane: 'read',
    input: customer,
    leastRole: 'key-user',
    accessPolicy: CUSTOMERS,
    reads: ['incidents'],
  }),
  'customer.incident': operation<CustomerIncident>()({
    lane: 'read',
    input: ownIncident,
    leastRole: 'key-user',
    accessPolicy: audited(CUSTOMERS, 'session'),
    reads: ['incidents', 'documents', 'ratings', 'definitions'],
  }),
  'customer.attach': operation()({
    lane: 'analysis',
    input: ownIncident.extend({ paths }),
    leastRole: 'key-user',
    accessPolicy: audited(CUSTOMERS),
    invalidates: ['incidents', 'analyses'],
  }),
  'customer.search': operation<OpeningSearch>()({
    lane: 'files',
    input: ownIncident,
    leastRole: 'key-user',
    accessPolicy: CUSTOMERS,
    reads: ['incidents', 'analyses', 'documents', 'definitions'],
  }),
  'customer.recordSearch': operation()({
    lane: 'write',
    input: ownIncident.extend({ terms: searchTermsSchema, total: z.int().min(0) }),
    leastRole: 'key-user',
    accessPolicy: CUSTOMERS,
    invalidates: ['searchPaths'],
  }),
  'customer.markSeen': operation()({
    lane: 'write',
    input: withDocument,
    leastRole: 'key-user',
    accessPolicy: CUSTOMERS,
    invalidates: ['incidents'],
  }),
  'customer.setSolution': operation()({
    lane: 'write',
    input: withDocument.extend({ kept: z.boolean() }),
    leastRole: 'key-user',
    accessPolicy: audited(CUSTOMERS),
    invalidates: ['incidents'],
  }),
  'customer.decide': operation()({
    lane: 'write',
    input: ownIncident.extend({ decision: z.enum(DECISIONS), comment: messageSchema.default('') }),
    leastRole: 'key-user',
    accessPolicy: audited(CUSTOMERS),
    invalidates: ['incidents', 'documents'],
  }),
};
