import * as z from 'zod';
import type { DocumentRef, DocumentType, Origin } from './documents.ts';
import type { ExchangeState } from './exchange/states.ts';
import type { AttachmentReport } from './incident-model.ts';
import { LIMITS } from './limits.ts';
import type { RatingSummary } from './ratings.ts';
import { ROLES, type Role } from './roles.ts';
import type { GivenAnswer } from './wizard.ts';

export const PRIORITIES = ['very-high', 'high', 'medium', 'low'] as const;
export type Priority = (typeof PRIORITIES)[number];
export const PRIORITY_LABELS: Record<Priority, string> = {
  'very-high': 'Very high',
  high: 'High',
  medium: 'Medium',
  low: 'Low',
};

export const INCIDENT_STATUSES = ['with-key-user', 'new', 'in-process', 'proposed', 'solved'] as const;
export type IncidentStatus = (typeof INCIDENT_STATUSES)[number];
export const INCIDENT_STATUS_LABELS: Record<IncidentStatus, string> = {
  'with-key-user': 'With key user',
  new: 'New',
  'in-process': 'In process',
  proposed: 'Solution proposed',
  solved: 'Solved',
};

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone }));
  } catch {
    return false;
  }
}

export const timeZoneSchema = z.string().refine(isTimeZone, 'is not a time zone such as Europe/Berlin');

export const messageSchema = z.string().trim().max(LIMITS.messageChars);

/** What the customer and the vendor both see. */
export const commonFieldsSchema = z.object({
  subject: z.string().max(1_000),
  description: z.string().max(LIMITS.queryChars),
  /** The customer's name. */
  requester: z.string().max(1_000),
  category: z.string().max(1_000),
  priority: z.enum(PRIORITIES),
  status: z.enum(INCIDENT_STATUSES),
  reported: z.iso.datetime(),
  /** Of the attachments' times that name no zone. */
  timeZone: timeZoneSchema,
});
export type CommonFields = z.infer<typeof commonFieldsSchema>;

export const incidentFieldsSchema = commonFieldsSchema.extend({
  cause: z.string().max(LIMITS.messageChars),
  fix: z.string().max(LIMITS.messageChars),
  /** The reply that is being written, in Markdown. */
  reply: z.string().max(LIMITS.messageChars),
});
export type IncidentFields = z.infer<typeof incidentFieldsSchema>;

export interface IncidentSummary extends Omit<CommonFields, 'description' | 'timeZone' | 'category'> {
  id: string;
  /** Where it is exchanged under a contract. `due` is when the provider has to respond. */
  exchange?: { state: ExchangeState; due?: string };
  /** For engineers, while the subject is blank: the likeliest cause. */
  standIn?: string;
}

/** The nodes and findings that the cause rests on. The label outlives the attachment. */
export const evidenceSchema = z
  .array(z.object({ kind: z.enum(['node', 'finding']), id: z.string(), label: z.string() }))
  .max(LIMITS.itemsPerIncident);
export type Evidence = z.infer<typeof evidenceSchema>[number];

export const activitySchema = z.object({
  /** The same in every workspace that the incident travels to. */
  id: z.string().min(1),
  time: z.iso.datetime(),
  by: z.enum(ROLES),
  /** The user's name, on a hub. */
  author: z.string().max(200).optional(),
  /** A note is internal. A message goes to the other side. */
  kind: z.enum(['event', 'note', 'message']),
  text: messageSchema,
  isInternal: z.boolean(),
});
export type Activity = z.infer<typeof activitySchema>;

export interface LookAlike {
  id: string;
  subject: string;
  why: string;
}

export interface DraftReply {
  markdown: string;
  /** The titles of the chosen solutions that this customer may not see. */
  leftOut: string[];
}

export interface StoredAttachment extends AttachmentReport {
  id: number;
  bytes: number;
  sha256: string;
  /** Where it differs from the incident's. */
  timeZone: string | null;
  /** The vendor added it, and it does not go to the customer. */
  isInternal: boolean;
  /** An engineer marked it as a healthy run, so what it holds is not the cause. Customers are not told. */
  isBaseline?: boolean;
}

/** The attachment of that name, with all that came out of an archive or a folder of that name. */
export function listWithin(attachments: StoredAttachment[], name: string): StoredAttachment[] {
  const folder = name.endsWith('/') ? name : `${name}/`;
  return attachments.filter((attachment) => attachment.name === name || attachment.name.startsWith(folder));
}

/** The outcome of analysing an incident again. */
export interface Rereading {
  read: number;
  /** The attachments that could not be read, and keep their earlier reading. */
  failures: { name: string; reason: string }[];
}

export interface CollectedSolution extends DocumentRef {
  title: string;
  type: DocumentType;
  addedBy: Role;
  /** The customer collected it, or was sent it. */
  isShared: boolean;
  rating: RatingSummary;
}

export interface Incident extends IncidentFields, IncidentSummary {
  attachments: StoredAttachment[];
  solutions: CollectedSolution[];
  evidence: Evidence[];
  /** What the end user told the wizard. */
  answers: GivenAnswer[];
  /** The documents that the customer has opened. */
  seen: Origin[];
  /** The oldest first. */
  activity: Activity[];
}

export const nameIncident = ({ subject, standIn }: Pick<IncidentSummary, 'subject' | 'standIn'>): string =>
  subject.trim() || standIn || 'Untitled incident';

export interface AttachmentPage {
  totalLines: number;
  lines: string[];
}
