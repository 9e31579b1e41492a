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
import { nothing, operation } from './operation.ts';

export const MOST_ITEMS_FETCHED = 2_000;
export const MOST_CHANGES_PUSHED = 500;

const file = z.string().min(1).optional();

export const replicaOperations = {
  // What a hub answers to a studio.
  'replica.list': operation<z.infer<typeof listingSchema>>()(
    'files',
    // A studio of the first protocol cannot read a verdict.
    z.object({ digests: z.array(versionSchema).length(BUCKETS), withVerdicts: z.boolean().default(false) }),
    'end-user',
  ),
  /** Deals with as many of the versions as fit one answer. One that has since been replaced gives no item. */
  'replica.fetch': operation<{ items: Item[]; done: number }>()(
    'files',
    z.object({ versions: z.array(versionSchema).min(1).max(MOST_ITEMS_FETCHED) }),
    'end-user',
  ),
  'replica.push': operation<{ refused: { id: string; reason: string }[] }>()(
    'write',
    z.object({ changes: z.array(changeSchema).max(MOST_CHANGES_PUSHED) }),
    'end-user',
  ),
  'replica.search': operation<z.infer<typeof sourceAnswerSchema>>()('read', sourceQuerySchema, 'end-user'),

  // What a studio does with its hub.
  'hub.status': operation<HubStatus | null>()('files', nothing, 'end-user'),
  'hub.connect': operation()(
    'import',
    z.object({
      url: plainAddressSchema,
      /** With a password, an API token or a client certificate. */
      login: z.object({ name: userNameSchema, password: z.string().min(1) }).optional(),
      token: z.string().trim().min(1).optional(),
      /** PEM files. Their content is kept. */
      files: z.object({ authority: file, certificate: file, key: file }).default({}),
    }),
    'key-user',
  ),
  'hub.sync': operation<{ status: HubStatus | null; sent: number; received: number }>()('import', nothing, 'end-user'),
  /** Gives up refused changes, stops holding back lost transactions, and clears the list of removals. */
  'hub.dismissRefused': operation()('write', nothing, 'key-user'),
  /** Refused while changes are waiting, unless they are to be discarded. */
  'hub.leave': operation()('import', z.object({ discard: z.boolean().default(false) }), 'key-user'),
};
