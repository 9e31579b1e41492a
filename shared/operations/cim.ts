import * as z from 'zod';
import type { CimSchema, LoadedClasses, ResolvedClass } from '../cim.ts';
import { LIMITS } from '../limits.ts';
import { viewerSchema } from '../roles.ts';
import { audited, CHANGE_INCIDENTS, OPEN, READ_INCIDENTS } from './access-policies.ts';
import { paths } from './file-fields.ts';
import { nothing, operation } from './operation.ts';
import { EXCHANGED } from './topics.ts';

const named = z.object({ name: z.string().trim().min(1).max(200) });

/** A request that is no CIM operation is refused by HTTP, with DSP0200's name for the cause. */
export type BrokerAnswer = { xml: string } | { status: 400 | 501; cimError: string };

export const cimOperations = {
  /** Stores all the classes or, if a file is wrong, none. */
  'cim.load': operation<LoadedClasses>()({
    lane: 'import',
    input: z.object({ paths }),
    accessPolicy: CHANGE_INCIDENTS,
    invalidates: ['classes'],
  }),
  'cim.schemas': operation<CimSchema[]>()({
    lane: 'read',
    input: nothing,
    accessPolicy: READ_INCIDENTS,
    reads: ['classes'],
  }),
  'cim.classes': operation<string[]>()({
    lane: 'read',
    input: z.object({ text: z.string().trim().max(200).default(''), limit: z.int().min(1).max(100_000).default(100) }),
    accessPolicy: READ_INCIDENTS,
    reads: ['classes'],
  }),
  'cim.class': operation<ResolvedClass>()({
    lane: 'read',
    input: named,
    accessPolicy: READ_INCIDENTS,
    reads: ['classes'],
  }),
  /** The name is a schema's. */
  'cim.remove': operation()({
    lane: 'write',
    input: named,
    accessPolicy: CHANGE_INCIDENTS,
    invalidates: ['classes'],
  }),

  /** `name` and `object` are the headers CIMMethod and CIMObject. */
  'cim.answer': operation<BrokerAnswer>()({
    lane: 'files',
    input: viewerSchema.extend({
      xml: z.string().max(LIMITS.requestBytes),
      name: z.string(),
      object: z.string(),
      host: z.string(),
    }),
    leastRole: 'key-user',
    accessPolicy: audited(OPEN, 'session'),
    invalidates: EXCHANGED,
  }),
};
