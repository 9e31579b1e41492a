import { z } from 'zod';
import type { DocumentRef, DocumentType } from './documents.ts';
import type { AttachmentReport } from './incident-model.ts';
import { LIMITS } from './limits.ts';
import type { RatingSummary } from './ratings.ts';

export const PRIORITIES = ['very-high', 'high', 'medium', 'low'] as const;
export type Priority = (typeof PRIORITIES)[number];
export const PRIORITY_LABELS: Record<Priority, string> = {
  'very-high': 'Very high',
  high: 'High',
  medium: 'Medium',
  low: 'Low',
};

export const INCIDENT_STATUSES = ['new', 'in-process', 'solved'] as const;
export type IncidentStatus = (typeof INCIDENT_STATUSES)[number];
export const INCIDENT_STATUS_LABELS: Record<IncidentStatus, string> = {
  new: 'New',
  'in-process': 'In process',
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

export const incidentFieldsSchema = z.object({
  subject: z.string().max(1_000),
  description: z.string().max(LIMITS.queryChars),
  requester: z.string().max(1_000),
  priority: z.enum(PRIORITIES),
  status: z.enum(INCIDENT_STATUSES),
  reported: z.iso.datetime(),
  /** Of the attachments' times that name no zone. */
  timeZone: timeZoneSchema,
});
export type IncidentFields = z.infer<typeof incidentFieldsSchema>;

export interface IncidentSummary extends Omit<IncidentFields, 'description' | 'timeZone'> {
  id: string;
}

export interface StoredAttachment extends AttachmentReport {
  id: number;
  bytes: number;
  sha256: string;
  /** Where it differs from the incident's. */
  timeZone: string | null;
}

export interface CollectedSolution extends DocumentRef {
  title: string;
  type: DocumentType;
  rating: RatingSummary;
}

export interface Incident extends IncidentFields {
  id: string;
  attachments: StoredAttachment[];
  solutions: CollectedSolution[];
}

export const subjectOf = (incident: { subject: string }): string => incident.subject.trim() || 'Untitled incident';

export interface AttachmentPage {
  totalLines: number;
  lines: string[];
}
