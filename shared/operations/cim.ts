import * as z from 'zod';
import type { CimSchema, LoadedClasses, ResolvedClass } from '../cim.ts';
import { LIMITS } from '../limits.ts';
import { viewerSchema } from '../roles.ts';
import { nothing, operation, paths } from './operation.ts';

const named = z.object({ name: z.string().trim().min(1).max(200) });

/** A request that is no CIM operation is refused by HTTP, with DSP0200's name for the cause. */
export type BrokerAnswer = { xml: string } | { status: 400 | 501; cimError: string };

export const cimOperations = {
  /** Stores all the classes or, if a file is wrong, none. */
  'cim.load': operation<LoadedClasses>()('import', z.object({ paths })),
  'cim.schemas': operation<CimSchema[]>()('read', nothing),
  'cim.classes': operation<string[]>()(
    'read',
    z.object({ text: z.string().trim().max(200).default(''), limit: z.int().min(1).max(100_000).default(100) }),
  ),
  'cim.class': operation<ResolvedClass>()('read', named),
  /** The name is a schema's. */
  'cim.remove': operation()('write', named),

  /** `name` and `object` are the headers CIMMethod and CIMObject. */
  'cim.answer': operation<BrokerAnswer>()(
    'files',
    viewerSchema.extend({
      xml: z.string().max(LIMITS.requestBytes),
      name: z.string(),
      object: z.string(),
      host: z.string(),
    }),
    'key-user',
  ),
};
