import * as z from 'zod';
import { userNameSchema } from '../access.ts';
import { plainAddressSchema } from '../links.ts';
import {
  BUCKETS,
  changeSchema,
  type HubStatus,
  type Item,
  type listingSchema,
  type sourceAnswerSchema,
  sourceQuerySchema,
  versionSchema,
} from '../replica.ts';
import { AUDITED, audited, LOCAL, OPEN } from './access-policies.ts';
import { fileToRead } from './file-fields.ts';
import { nothing, operation } from './operation.ts';
import { SEARCHED, WORKSPACE_CONTENT } from './topics.ts';

export const MOST_ITEMS_FETCHED = 2_000;
export const MOST_CHANGES_PUSHED = 500;

const file = fileToRead.optional();

export const replicaOperations = {
  // What a hub answers to a studio.
  'replica.list': operation<z.infer<typeof listingSchema>>()({
    lane: 'files',
    // A studio of the first protocol cannot read a verdict.
    input: z.object({ digests: z.array(versionSchema).length(BUCKETS), withVerdicts: z.boolean().default(false) }),
    leastRole: 'end-user',
    accessPolicy: OPEN,
    reads: ['documents', 'ratings', 'definitions', 'drafts', 'analyses'],
  }),
  /** Deals with as many of the versions as fit one answer. One that has since been replaced gives no item. */
  'replica.fetch': operation<{ items: Item[]; done: number }>()({
    lane: 'files',
    input: z.object({ versions: z.array(versionSchema).min(1).max(MOST_ITEMS_FETCHED) }),
    leastRole: 'end-user',
    accessPolicy: audited(OPEN, 'session'),
    reads: ['documents', 'ratings', 'definitions', 'drafts', 'analyses'],
  }),
  'replica.push': operation<{ refused: { id: string; reason: string }[] }>()({
    lane: 'write',
    input: z.object({ changes: z.array(changeSchema).max(MOST_CHANGES_PUSHED) }),
    leastRole: 'end-user',
    accessPolicy: AUDITED,
    invalidates: WORKSPACE_CONTENT,
  }),
  'replica.search': operation<z.infer<typeof sourceAnswerSchema>>()({
    lane: 'read',
    input: sourceQuerySchema,
    leastRole: 'end-user',
    accessPolicy: OPEN,
    reads: SEARCHED,
  }),

  // What a studio does with its hub.
  'hub.status': operation<HubStatus | null>()({
    lane: 'files',
    input: nothing,
    leastRole: 'end-user',
    accessPolicy: LOCAL,
    reads: ['hub'],
  }),
  'hub.connect': operation()({
    lane: 'import',
    input: z.object({
      url: plainAddressSchema,
      /** With a password, an API token or a client certificate. */
      login: z.object({ name: userNameSchema, password: z.string().min(1) }).optional(),
      token: z.string().trim().min(1).optional(),
      /** PEM files. Their content is kept. */
      files: z.object({ authority: file, certificate: file, key: file }).default({}),
    }),
    leastRole: 'key-user',
    accessPolicy: LOCAL,
    invalidates: WORKSPACE_CONTENT,
  }),
  'hub.sync': operation<{ status: HubStatus | null; sent: number; received: number }>()({
    lane: 'import',
    input: nothing,
    leastRole: 'end-user',
    accessPolicy: LOCAL,
    invalidates: WORKSPACE_CONTENT,
  }),
  /** Gives up refused changes, stops holding back lost transactions, and clears the list of removals. */
  'hub.dismissRefused': operation()({
    lane: 'write',
    input: nothing,
    leastRole: 'key-user',
    accessPolicy: LOCAL,
    invalidates: ['hub', 'incidents', 'drafts'],
  }),
  /** Refused while changes are waiting, unless they are to be discarded. */
  'hub.leave': operation()({
    lane: 'import',
    input: z.object({ discard: z.boolean().default(false) }),
    leastRole: 'key-user',
    accessPolicy: LOCAL,
    invalidates: WORKSPACE_CONTENT,
  }),
};
