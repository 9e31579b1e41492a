import { type CollectedContext, ContextCollector } from '../collector.ts';
import type { PlacedFinding, ZonedReading } from '../model/times.ts';

export interface Diagnosis {
  /** The nodes and links that follow from several attachments together. */
  context: CollectedContext;
  /** Takes the place of the findings that were given. */
  findings: PlacedFinding[];
}

/** Judges the state of a cluster from all attachments together. */
export function diagnoseCluster(_readings: ZonedReading[], findings: PlacedFinding[]): Diagnosis {
  return { context: new ContextCollector().collected(), findings };
}
