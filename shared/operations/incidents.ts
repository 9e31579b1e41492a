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
import { audited, CHANGE_INCIDENTS, READ_INCIDENTS, WORK_ON_INCIDENTS } from './access-rules.ts';
import { nothing, operation, paths, reading, target } from './operation.ts';

const incident = z.object({ incidentId: z.string() });
const attachment = incident.extend({ attachmentId: z.number().int() });

export const incidentOperations = {
  'incidents.list': operation<IncidentSummary[]>()('read', nothing),
  'incidents.get': operation<Incident>()('read', incident),
  'incidents.model': operation<IncidentModel>()('files', incident),
  'incidents.create': operation<Incident>()('write', incidentFieldsSchema.partial()),
  'incidents.update': operation()('write', incident.extend({ fields: incidentFieldsSchema.partial() })),
  'incidents.delete': operation()('write', incident),
  'incidents.restore': operation()('write', incident),
  'incidents.setSolution': operation()('write', incident.extend({ document: documentRefSchema, kept: z.boolean() })),
  'incidents.search': operation<OpeningSearch>()('read', incident),
  'incidents.saveSearch': operation()('write', incident.extend({ terms: searchTermsSchema.nullable() })),

  'incidents.searchPaths': operation<SearchPath[]>()('read', incident),
  'incidents.recordSearch': operation()('write', incident.extend({ terms: searchTermsSchema, total: z.int().min(0) })),

  'incidents.lookAlikes': operation<Record<string, LookAlike[]>>()('files', nothing),
  'incidents.customer': operation<FactSheet>()('read', incident),
  'incidents.setEvidence': operation()('write', incident.extend({ evidence: evidenceSchema })),
  'incidents.addNote': operation()('write', incident.extend({ text: messageSchema.min(1) })),
  'incidents.setNoteDeleted': operation()('write', incident.extend({ noteId: z.string(), deleted: z.boolean() })),
  'incidents.attributes': operation<AttributeChoice[]>()('read', incident),
  'incidents.close': operation()('write', incident.extend({ attributes: chosenAttributesSchema.optional() })),
  'incidents.draftReply': operation<DraftReply>()('read', incident),
  'incidents.checkReply': operation<Disclosure[]>()('read', incident.extend({ text: messageSchema })),
  'incidents.sendReply': operation()('write', incident.extend({ text: messageSchema.min(1) })),
  'customers.list': operation<string[]>()('read', nothing),

  'verdicts.list': operation<ListedVerdict[]>()('read', incident.partial()),
  'verdicts.give': operation<ListedVerdict>()(
    'write',
    incident
      .extend(verdictChoiceSchema.shape)
      .refine(({ verdict, scope }) => verdict === 'noise' || scope === 'incident', 'Only noise can be marked for good'),
  ),
  'verdicts.undo': operation()('write', z.object({ verdictId: z.string() })),

  'attachments.add': operation()(
    'analysis',
    incident.extend({ paths, ...reading, isBaseline: z.boolean().optional() }),
  ),
  'attachments.addText': operation()(
    'analysis',
    incident.extend({ text: z.string().min(1).max(LIMITS.documentChars) }),
  ),
  'attachments.reread': operation()('analysis', attachment.extend(reading)),
  'attachments.rereadAll': operation<Rereading>()('analysis', incident),
  'attachments.setBaseline': operation()(
    'analysis',
    incident.extend({ attachmentIds: z.array(z.int()).min(1).max(LIMITS.filesPerImport), isBaseline: z.boolean() }),
  ),
  'attachments.delete': operation()('analysis', attachment),
  'attachments.restore': operation()('analysis', attachment),
  'attachments.lines': operation<AttachmentPage>()(
    'files',
    attachment.extend({ from: z.number().int().min(1), count: z.number().int().min(1).max(1_000) }),
  ),
  'attachments.find': operation<{ line: number | null }>()(
    'files',
    attachment.extend({ text: z.string().min(1).max(1_000), after: z.number().int().min(0) }),
  ),
  'attachments.picture': operation<{ dataUrl: string }>()('files', attachment),
  'attachments.setTimeZone': operation()('write', attachment.extend({ timeZone: timeZoneSchema.nullable() })),
  'attachments.save': operation()('files', attachment.extend({ target })),
};

export const incidentExposure = {
  'incidents.list': READ_INCIDENTS,
  'incidents.get': audited(READ_INCIDENTS, 'session'),
  'incidents.model': READ_INCIDENTS,
  'incidents.create': CHANGE_INCIDENTS,
  'incidents.update': audited(WORK_ON_INCIDENTS, 'session'),
  'incidents.delete': CHANGE_INCIDENTS,
  'incidents.restore': CHANGE_INCIDENTS,
  'incidents.setSolution': CHANGE_INCIDENTS,
  'incidents.search': READ_INCIDENTS,
  'incidents.saveSearch': WORK_ON_INCIDENTS,
  'incidents.searchPaths': READ_INCIDENTS,
  'incidents.recordSearch': WORK_ON_INCIDENTS,
  'incidents.lookAlikes': READ_INCIDENTS,
  'incidents.customer': READ_INCIDENTS,
  'incidents.setEvidence': CHANGE_INCIDENTS,
  'incidents.addNote': CHANGE_INCIDENTS,
  'incidents.setNoteDeleted': CHANGE_INCIDENTS,
  'incidents.attributes': READ_INCIDENTS,
  'incidents.close': CHANGE_INCIDENTS,
  'incidents.draftReply': READ_INCIDENTS,
  'incidents.checkReply': READ_INCIDENTS,
  'incidents.sendReply': CHANGE_INCIDENTS,
  'customers.list': READ_INCIDENTS,
  'verdicts.list': READ_INCIDENTS,
  'verdicts.give': CHANGE_INCIDENTS,
  'verdicts.undo': CHANGE_INCIDENTS,
  'attachments.rereadAll': CHANGE_INCIDENTS,
  'attachments.setBaseline': CHANGE_INCIDENTS,
  'attachments.add': CHANGE_INCIDENTS,
  'attachments.addText': CHANGE_INCIDENTS,
  'attachments.reread': CHANGE_INCIDENTS,
  'attachments.delete': CHANGE_INCIDENTS,
  'attachments.restore': CHANGE_INCIDENTS,
  'attachments.lines': READ_INCIDENTS,
  'attachments.find': READ_INCIDENTS,
  'attachments.picture': READ_INCIDENTS,
  'attachments.setTimeZone': CHANGE_INCIDENTS,
  'attachments.save': audited(READ_INCIDENTS),
};
