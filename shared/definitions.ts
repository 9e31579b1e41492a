import * as z from 'zod';
import type { IncidentModel } from './incident-model.ts';

/** Files that teach the studio something without code. */
export const DEFINITION_KINDS = [
  'mapping',
  'metadata',
  'customer',
  'tree-rule',
  'catalogue',
  'routing',
  'ratings',
  'live-source',
  'opensearch',
] as const;
export type DefinitionKind = (typeof DEFINITION_KINDS)[number];

export const DEFINITION_LABELS: Record<DefinitionKind, string> = {
  mapping: 'Format mapping',
  metadata: 'Release metadata',
  customer: 'Customer',
  'tree-rule': 'Tree rule',
  catalogue: 'Attribute catalogue',
  routing: 'Source routing',
  ratings: 'Rating codes',
  'live-source': 'Live source',
  opensearch: 'OpenSearch source',
};

/** On a hub, the other kinds are an administrator's: they name servers to call, or decide who sees what. */
export const ENGINEERS_KINDS: DefinitionKind[] = ['mapping', 'metadata', 'customer', 'tree-rule'];

export const definitionRefSchema = z.object({ kind: z.enum(DEFINITION_KINDS), name: z.string() });
export type DefinitionRef = z.infer<typeof definitionRefSchema>;

export interface DefinitionSummary extends DefinitionRef {
  updated: string;
}

export interface RuleOutcome {
  rule: string;
  matches: number;
  /** Placeholders that no matched record had a value for. */
  unfilled: string[];
}

export interface MappingTrial {
  /** Whether the mapping would be chosen for the file without being asked for. */
  isDetected: boolean;
  rules: RuleOutcome[];
  model: IncidentModel;
}
