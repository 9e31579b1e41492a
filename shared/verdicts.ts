import * as z from 'zod';
import type { Verdict } from './incident-model.ts';

export const HEADLINE_CHARS = 300;

/** A finding is marked as noise for one incident or `always`. A cause is confirmed in one, and counts in others too. */
export const verdictChoiceSchema = z.object({
  signature: z.string().min(1).max(100),
  verdict: z.enum(['cause', 'noise'] satisfies Verdict[]),
  scope: z.enum(['incident', 'always']).default('incident'),
});
export type VerdictChoice = z.infer<typeof verdictChoiceSchema>;

/** A verdict as it is stored, and as it travels between a studio and its hub. */
export const verdictRecordSchema = verdictChoiceSchema.extend({
  id: z.uuid(),
  /** The uid of the incident in which it was given. */
  incident: z.string().min(1).max(200),
  /** The finding's headline. Empty once the incident or its customer has been erased. */
  headline: z.string().max(HEADLINE_CHARS),
  /** Whose incident the headline comes from, so that it can be erased with them. */
  customer: z.string().max(1_000),
  author: z.string().max(200).optional(),
  given: z.iso.datetime(),
  isUndone: z.boolean(),
});
export type VerdictRecord = z.infer<typeof verdictRecordSchema>;

export interface ListedVerdict extends Omit<VerdictRecord, 'incident' | 'customer' | 'isUndone'> {
  /** Absent where the incident is not in this workspace. */
  incidentId?: string;
}

export function describeVerdict({ verdict, scope }: Omit<VerdictChoice, 'signature'>): string {
  if (verdict === 'cause') return 'Confirmed as the cause';
  return scope === 'always' ? 'Marked as noise for good' : 'Marked as noise';
}

export const ERASED_HEADLINE = 'A finding of an erased incident';
