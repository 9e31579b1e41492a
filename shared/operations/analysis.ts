import * as z from 'zod';
import { type DefinitionRef, type DefinitionSummary, definitionRefSchema, type MappingTrial } from '../definitions.ts';
import type { IncidentModel } from '../incident-model.ts';
import { type Incident, incidentFieldsSchema } from '../incidents.ts';
import { LIMITS } from '../limits.ts';
import type { TreeRule } from '../tree-rules.ts';
import { ADMINISTER, audited, CHANGE_INCIDENTS, OPEN, READ_INCIDENTS } from './access-policies.ts';
import { paths } from './file-fields.ts';
import { nothing, operation, reading } from './operation.ts';

const definitionText = z.string().max(LIMITS.definitionChars);

export const analysisOperations = {
  'context.analyze': operation<IncidentModel & Partial<Pick<Incident, 'subject' | 'description'>>>()({
    lane: 'analysis',
    input: incidentFieldsSchema
      .pick({ subject: true, description: true, reported: true, timeZone: true, requester: true })
      .partial()
      .extend({ paths, baseline: paths.optional(), ...reading }),
    accessPolicy: READ_INCIDENTS,
    reads: ['definitions', 'classes'],
  }),
  'context.tryMapping': operation<MappingTrial>()({
    lane: 'analysis',
    input: z.object({ text: definitionText, paths }),
    accessPolicy: READ_INCIDENTS,
    reads: ['definitions', 'classes'],
  }),
  'context.providers': operation<{ name: string; label: string }[]>()({
    lane: 'read',
    input: nothing,
    accessPolicy: OPEN,
    reads: ['definitions'],
  }),

  'definitions.list': operation<DefinitionSummary[]>()({
    lane: 'read',
    input: nothing,
    accessPolicy: READ_INCIDENTS,
    reads: ['definitions'],
  }),
  'definitions.get': operation<{ text: string }>()({
    lane: 'read',
    input: definitionRefSchema,
    accessPolicy: READ_INCIDENTS,
    reads: ['definitions'],
  }),
  'definitions.put': operation<DefinitionRef>()({
    lane: 'write',
    input: z.object({ text: definitionText }),
    accessPolicy: CHANGE_INCIDENTS,
    invalidates: ['definitions'],
  }),
  'definitions.import': operation<DefinitionRef[]>()({
    lane: 'write',
    input: z.object({ paths }),
    accessPolicy: audited(ADMINISTER),
    invalidates: ['definitions'],
  }),
  'definitions.delete': operation()({
    lane: 'write',
    input: definitionRefSchema,
    accessPolicy: CHANGE_INCIDENTS,
    invalidates: ['definitions'],
  }),
  'definitions.treeRules': operation<TreeRule[]>()({
    lane: 'read',
    input: nothing,
    accessPolicy: READ_INCIDENTS,
    reads: ['definitions'],
  }),
};
