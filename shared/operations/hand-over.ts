import * as z from 'zod';
import type { OpenedFile, ReceivedPack } from '../hand-over.ts';
import { viewerSchema } from '../roles.ts';
import { ADMINISTER, AUDITED, audited, READ_INCIDENTS } from './access-policies.ts';
import { paths, target } from './file-fields.ts';
import { nothing, operation } from './operation.ts';
import { WORKSPACE_CONTENT } from './topics.ts';

export const handOverOperations = {
  'handOver.savePack': operation<{ documents: number; votes: number }>()({
    lane: 'files',
    input: z.object({
      target,
      name: z.string().trim().min(1).max(100).default('Knowledge pack'),
      audience: viewerSchema,
    }),
    accessPolicy: AUDITED,
    invalidates: [],
  }),
  'handOver.packs': operation<ReceivedPack[]>()({
    lane: 'read',
    input: nothing,
    leastRole: 'key-user',
    accessPolicy: ADMINISTER,
    reads: ['documents'],
  }),
  'handOver.saveRatings': operation<{ votes: number }>()({
    lane: 'files',
    /** The pack whose documents were rated. It can be left out where there is only one. */
    input: z.object({ target, pack: z.string().optional() }),
    leastRole: 'key-user',
    accessPolicy: audited(ADMINISTER),
    invalidates: [],
  }),
  'handOver.saveIncident': operation()({
    lane: 'files',
    input: viewerSchema.extend({ incidentId: z.string(), target, withInternal: z.boolean().default(false) }),
    leastRole: 'key-user',
    accessPolicy: audited(READ_INCIDENTS),
    invalidates: ['incidents'],
  }),
  'handOver.open': operation<OpenedFile[]>()({
    lane: 'import',
    input: viewerSchema.extend({ paths }),
    leastRole: 'key-user',
    accessPolicy: audited(ADMINISTER),
    invalidates: WORKSPACE_CONTENT,
  }),
};
