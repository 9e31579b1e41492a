import * as z from 'zod';
import {
  type Conversation,
  type Cover,
  type Defaults,
  type Entry,
  ROUTES,
  type Route,
} from '../exchange/conversation.ts';
import { contentSchema, TRANSACTION_TYPES } from '../exchange/transactions.ts';
import { LIMITS } from '../limits.ts';
import { viewerSchema } from '../roles.ts';
import { operation, paths, target } from './operation.ts';

export const MOST_CONVERSATIONS_ASKED = 1_000;

const incident = viewerSchema.extend({ incidentId: z.string() });

export interface ConversationOffer {
  uid: string;
  /** The id of the last transaction that the caller may see. */
  last: string | null;
  /** How many transactions the caller may see. */
  logged: number;
  isClosed: boolean;
  cover?: Cover;
}

/** An engineer is the provider and a key user the requester. */
export const exchangeOperations = {
  /** `routes` are those on which the caller could start one. */
  'exchange.get': operation<{ conversation: Conversation | null; routes: Route[]; defaults: Defaults }>()(
    'read',
    incident,
    'key-user',
  ),
  /** A refusal is an answer, with its status. `leftOut` names the attachments that could not be redacted. */
  'exchange.send': operation<Entry & { leftOut: string[] }>()(
    'analysis',
    incident.extend({
      type: z.enum(TRANSACTION_TYPES),
      content: contentSchema.default({}),
      attachmentIds: z.array(z.int()).max(LIMITS.objectsPerTransaction).default([]),
      redact: z.boolean().default(false),
      /** Of the first request. */
      route: z.enum(ROUTES).optional(),
      /** Given again, it gets the first outcome. */
      id: z.string().min(1).max(200).optional(),
    }),
    'key-user',
  ),
  /** `handOver.open` takes the file in. */
  'exchange.save': operation()('files', incident.extend({ target }), 'key-user'),

  // What a studio asks of its hub.
  'exchange.offers': operation<ConversationOffer[]>()('read', viewerSchema, 'key-user'),
  /** Of conversations that are not offered, the uids of those that a restore has lost. The others were taken away. */
  'exchange.lost': operation<string[]>()(
    'read',
    z.object({
      conversations: z
        .array(z.object({ uid: z.string().max(200), moved: z.string().max(40) }))
        .max(MOST_CONVERSATIONS_ASKED),
    }),
    'key-user',
  ),
  'exchange.deliver': operation()('analysis', viewerSchema.extend({ paths, target }), 'key-user'),
};
