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
  timeZoneSchema,
} from '../incidents.ts';
import { LIMITS } from '../limits.ts';
import { type OpeningSearch, type SearchPath, searchTermsSchema } from '../search.ts';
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

  'exports.report': operation()('files', incident.extend({ target })),
  'exports.bundle': operation<{ leftOut: string[] }>()('files', incident.extend({ target })),
  'exports.write': operation()(
    'files',
    z.object({ target, content: z.string(), encoding: z.enum(['utf8', 'base64']).default('utf8') }),
    'end-user',
  ),

  'attachments.add': operation()('analysis', incident.extend({ paths, ...reading })),
  'attachments.addText': operation()(
    'analysis',
    incident.extend({ text: z.string().min(1).max(LIMITS.documentChars) }),
  ),
  'attachments.reread': operation()('analysis', attachment.extend(reading)),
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
