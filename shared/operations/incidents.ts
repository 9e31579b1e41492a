import * as z from 'zod';
import { type AttributeChoice, chosenAttributesSchema } from '../attributes.ts';
import type { Disclosure } from '../authoring.ts';
import type { FactSheet } from '../customers.ts';
import { documentRefSchema } from '../documents.ts';
import type { IncidentModel } from '../incident-model.ts';
import {
  type AttachmentPage,
  type DraftReply,
  evidenceSchema,
  type Incident,
  type IncidentFields,
  type IncidentSummary,
  incidentFieldsSchema,
  type LookAlike,
  messageSchema,
  type Rereading,
  timeZoneSchema,
} from '../incidents.ts';
import { LIMITS } from '../limits.ts';
import { type OpeningSearch, type SearchPath, searchTermsSchema } from '../search.ts';
import { type ListedVerdict, verdictChoiceSchema } from '../verdicts.ts';
import { audited, CHANGE_INCIDENTS, READ_INCIDENTS, WORK_ON_INCIDENTS } from './access-policies.ts';
import { paths, target } from './file-fields.ts';
import { nothing, operation, reading, type Topic } from './operation.ts';

const incident = z.object({ incidentId: z.string() });
const attachment = incident.extend({ attachmentId: z.number().int() });

const ANALYSED_FIELDS = ['subject', 'description', 'reported', 'timeZone', 'requester'] as const;

/** Fields are saved while they are typed, so a draft reply must not have the model and the searches fetched again. */
function listTopicsOfFields(fields: Partial<IncidentFields>): Topic[] {
  const topics: Topic[] = [];
  if (ANALYSED_FIELDS.some((field) => field in fields)) topics.push('analyses');
  // A solved incident is a document.
  if (fields.status) topics.push('documents');
  return topics;
}

export const incidentOperations = {
  'incidents.list': operation<IncidentSummary[]>()({
    lane: 'read',
    input: nothing,
    accessPolicy: READ_INCIDENTS,
    reads: ['incidents', 'analyses'],
  }),
  'incidents.get': operation<Incident>()({
    lane: 'read',
    input: incident,
    accessPolicy: audited(READ_INCIDENTS, 'session'),
    reads: ['incidents', 'analyses', 'documents', 'ratings', 'definitions'],
  }),
  'incidents.model': operation<IncidentModel>()({
    lane: 'files',
    input: incident,
    accessPolicy: READ_INCIDENTS,
    reads: ['analyses', 'definitions', 'classes'],
  }),
  'incidents.create': operation<Incident>()({
    lane: 'write',
    input: incidentFieldsSchema.partial(),
    accessPolicy: CHANGE_INCIDENTS,
    invalidates: ['incidents'],
  }),
  'incidents.update': operation()({
    lane: 'write',
    input: incident.extend({ fields: incidentFieldsSchema.partial() }),
    accessPolicy: audited(WORK_ON_INCIDENTS, 'session'),
    invalidates: ['incidents'],
    alsoInvalidates: ({ fields }) => listTopicsOfFields(fields),
  }),
  'incidents.delete': operation()({
    lane: 'write',
    input: incident,
    accessPolicy: CHANGE_INCIDENTS,
    invalidates: ['incidents', 'analyses', 'documents'],
  }),
  'incidents.restore': operation()({
    lane: 'write',
    input: incident,
    accessPolicy: CHANGE_INCIDENTS,
    invalidates: ['incidents', 'analyses', 'documents'],
  }),
  'incidents.setSolution': operation()({
    lane: 'write',
    input: incident.extend({ document: documentRefSchema, kept: z.boolean() }),
    accessPolicy: CHANGE_INCIDENTS,
    invalidates: ['incidents'],
  }),
  'incidents.search': operation<OpeningSearch>()({
    lane: 'read',
    input: incident,
    accessPolicy: READ_INCIDENTS,
    reads: ['incidents', 'analyses', 'savedSearches', 'documents', 'definitions'],
  }),
  'incidents.saveSearch': operation()({
    lane: 'write',
    input: incident.extend({ terms: searchTermsSchema.nullable() }),
    accessPolicy: WORK_ON_INCIDENTS,
    invalidates: ['savedSearches'],
  }),

  'incidents.searchPaths': operation<SearchPath[]>()({
    lane: 'read',
    input: incident,
    accessPolicy: READ_INCIDENTS,
    reads: ['searchPaths'],
  }),
  'incidents.recordSearch': operation()({
    lane: 'write',
    input: incident.extend({ terms: searchTermsSchema, total: z.int().min(0) }),
    accessPolicy: WORK_ON_INCIDENTS,
    invalidates: ['searchPaths'],
  }),

  'incidents.lookAlikes': operation<Record<string, LookAlike[]>>()({
    lane: 'files',
    input: nothing,
    accessPolicy: READ_INCIDENTS,
    reads: ['incidents', 'analyses'],
  }),
  'incidents.customer': operation<FactSheet>()({
    lane: 'read',
    input: incident,
    accessPolicy: READ_INCIDENTS,
    reads: ['incidents', 'definitions'],
  }),
  'incidents.setEvidence': operation()({
    lane: 'write',
    input: incident.extend({ evidence: evidenceSchema }),
    accessPolicy: CHANGE_INCIDENTS,
    invalidates: ['incidents'],
  }),
  'incidents.addNote': operation()({
    lane: 'write',
    input: incident.extend({ text: messageSchema.min(1) }),
    accessPolicy: CHANGE_INCIDENTS,
    invalidates: ['incidents'],
  }),
  'incidents.setNoteDeleted': operation()({
    lane: 'write',
    input: incident.extend({ noteId: z.string(), deleted: z.boolean() }),
    accessPolicy: CHANGE_INCIDENTS,
    invalidates: ['incidents'],
  }),
  'incidents.attributes': operation<AttributeChoice[]>()({
    lane: 'read',
    input: incident,
    accessPolicy: READ_INCIDENTS,
    reads: ['incidents', 'analyses', 'definitions'],
  }),
  'incidents.close': operation()({
    lane: 'write',
    input: incident.extend({ attributes: chosenAttributesSchema.optional() }),
    accessPolicy: CHANGE_INCIDENTS,
    invalidates: ['incidents', 'documents'],
  }),
  'incidents.draftReply': operation<DraftReply>()({
    lane: 'read',
    input: incident,
    accessPolicy: READ_INCIDENTS,
    reads: ['incidents', 'documents'],
  }),
  'incidents.checkReply': operation<Disclosure[]>()({
    lane: 'read',
    input: incident.extend({ text: messageSchema }),
    accessPolicy: READ_INCIDENTS,
    reads: ['incidents', 'definitions'],
  }),
  'incidents.sendReply': operation()({
    lane: 'write',
    input: incident.extend({ text: messageSchema.min(1) }),
    accessPolicy: CHANGE_INCIDENTS,
    invalidates: ['incidents'],
  }),
  'customers.list': operation<string[]>()({
    lane: 'read',
    input: nothing,
    accessPolicy: READ_INCIDENTS,
    reads: ['incidents', 'definitions'],
  }),

  'verdicts.list': operation<ListedVerdict[]>()({
    lane: 'read',
    input: incident.partial(),
    accessPolicy: READ_INCIDENTS,
    reads: ['analyses'],
  }),
  'verdicts.give': operation<ListedVerdict>()({
    lane: 'write',
    input: incident
      .extend(verdictChoiceSchema.shape)
      .refine(({ verdict, scope }) => verdict === 'noise' || scope === 'incident', 'Only noise can be marked for good'),
    accessPolicy: CHANGE_INCIDENTS,
    invalidates: ['incidents', 'analyses', 'hub'],
  }),
  'verdicts.undo': operation()({
    lane: 'write',
    input: z.object({ verdictId: z.string() }),
    accessPolicy: CHANGE_INCIDENTS,
    invalidates: ['incidents', 'analyses', 'hub'],
  }),

  'attachments.add': operation()({
    lane: 'analysis',
    input: incident.extend({ paths, ...reading, isBaseline: z.boolean().optional() }),
    accessPolicy: CHANGE_INCIDENTS,
    invalidates: ['incidents', 'analyses'],
  }),
  'attachments.addText': operation()({
    lane: 'analysis',
    input: incident.extend({ text: z.string().min(1).max(LIMITS.documentChars) }),
    accessPolicy: CHANGE_INCIDENTS,
    invalidates: ['incidents', 'analyses'],
  }),
  'attachments.reread': operation()({
    lane: 'analysis',
    input: attachment.extend(reading),
    accessPolicy: CHANGE_INCIDENTS,
    invalidates: ['incidents', 'analyses'],
  }),
  'attachments.rereadAll': operation<Rereading>()({
    lane: 'analysis',
    input: incident,
    accessPolicy: CHANGE_INCIDENTS,
    invalidates: ['incidents', 'analyses'],
  }),
  'attachments.setBaseline': operation()({
    lane: 'analysis',
    input: incident.extend({
      attachmentIds: z.array(z.int()).min(1).max(LIMITS.filesPerImport),
      isBaseline: z.boolean(),
    }),
    accessPolicy: CHANGE_INCIDENTS,
    invalidates: ['incidents', 'analyses'],
  }),
  'attachments.delete': operation()({
    lane: 'analysis',
    input: attachment,
    accessPolicy: CHANGE_INCIDENTS,
    invalidates: ['incidents', 'analyses'],
  }),
  'attachments.restore': operation()({
    lane: 'analysis',
    input: attachment,
    accessPolicy: CHANGE_INCIDENTS,
    invalidates: ['incidents', 'analyses'],
  }),
  'attachments.lines': operation<AttachmentPage>()({
    lane: 'files',
    input: attachment.extend({ from: z.number().int().min(1), count: z.number().int().min(1).max(1_000) }),
    accessPolicy: READ_INCIDENTS,
    reads: ['analyses'],
  }),
  'attachments.find': operation<{ line: number | null }>()({
    lane: 'files',
    input: attachment.extend({ text: z.string().min(1).max(1_000), after: z.number().int().min(0) }),
    accessPolicy: READ_INCIDENTS,
    reads: ['analyses'],
  }),
  'attachments.picture': operation<{ dataUrl: string }>()({
    lane: 'files',
    input: attachment,
    accessPolicy: READ_INCIDENTS,
    reads: ['analyses'],
  }),
  'attachments.setTimeZone': operation()({
    lane: 'write',
    input: attachment.extend({ timeZone: timeZoneSchema.nullable() }),
    accessPolicy: CHANGE_INCIDENTS,
    invalidates: ['incidents', 'analyses'],
  }),
  'attachments.save': operation()({
    lane: 'files',
    input: attachment.extend({ target }),
    accessPolicy: audited(READ_INCIDENTS),
    invalidates: [],
  }),
};
