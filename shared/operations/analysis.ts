import * as z from 'zod';
import { type DefinitionRef, type DefinitionSummary, definitionRefSchema, type MappingTrial } from '../definitions.ts';
import type { IncidentModel } from '../incident-model.ts';
import { type Incident, incidentFieldsSchema } from '../incidents.ts';
import { LIMITS } from '../limits.ts';
import type { TreeRule } from '../tree-rules.ts';
import { nothing, operation, paths, reading } from './operation.ts';

const definitionText = z.string().max(LIMITS.definitionChars);

export const analysisOperations = {
  'context.analyze': operation<IncidentModel & Partial<Pick<Incident, 'subject' | 'description'>>>()(
    'analysis',
    incidentFieldsSchema
      .pick({ subject: true, description: true, reported: true, timeZone: true, requester: true })
      .partial()
      .extend({ paths, baseline: paths.optional(), ...reading }),
  ),
  'context.tryMapping': operation<MappingTrial>()('analysis', z.object({ text: definitionText, paths })),
  'context.providers': operation<{ name: string; label: string }[]>()('read', nothing),

  'definitions.list': operation<DefinitionSummary[]>()('read', nothing),
  'definitions.get': operation<{ text: string }>()('read', definitionRefSchema),
  'definitions.put': operation<DefinitionRef>()('write', z.object({ text: definitionText })),
  'definitions.import': operation<DefinitionRef[]>()('write', z.object({ paths })),
  'definitions.delete': operation()('write', definitionRefSchema),
  'definitions.treeRules': operation<TreeRule[]>()('read', nothing),
};
