import * as z from 'zod';
import type { OpenedFile, ReceivedPack } from '../hand-over.ts';
import { viewerSchema } from '../roles.ts';
import { nothing, operation, paths, target } from './operation.ts';

export const handOverOperations = {
  'handOver.savePack': operation<{ documents: number; votes: number }>()(
    'files',
    z.object({ target, name: z.string().trim().min(1).max(100).default('Knowledge pack'), audience: viewerSchema }),
  ),
  'handOver.packs': operation<ReceivedPack[]>()('read', nothing, 'key-user'),
  'handOver.saveRatings': operation<{ votes: number }>()(
    'files',
    /** The pack whose documents were rated. It can be left out where there is only one. */
    z.object({ target, pack: z.string().optional() }),
    'key-user',
  ),
  'handOver.saveIncident': operation()(
    'files',
    viewerSchema.extend({ incidentId: z.string(), target, withInternal: z.boolean().default(false) }),
    'key-user',
  ),
  'handOver.open': operation<OpenedFile[]>()('import', viewerSchema.extend({ paths }), 'key-user'),
};
