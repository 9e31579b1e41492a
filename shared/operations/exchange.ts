import * as z from 'zod';
import {
  type ContractCoverage,
  type Conversation,
  type Defaults,
  type Entry,
  ROUTES,
  type Route,
} from '../exchange/conversation.ts';
import { contentSchema, TRANSACTION_TYPES } from '../exchange/transactions.ts';
import { LIMITS } from '../limits.ts';
import { viewerSchema } from '../roles.ts';
import { audited, CHANGE_INCIDENTS, READ_INCIDENTS } from './access-policies.ts';
import { paths, target } from './file-fields.ts';
import { operation } from './operation.ts';
import { EXCHANGED } from './topics.ts';

export const MOST_CONVERSATIONS_ASKED = 1_000;

const incident = viewerSchema.extend({ incidentId: z.string() });

export interface ConversationOffer {
  uid: string;
  /** The id of the last transaction that the caller may see. */
  last: string | null;
  /** How many transactions the caller may see. */
  logged: number;
  isClosed: boolean;
  cover?: ContractCoverage;
}

/** An engineer is the provider and a key user the requester. */
export const exchangeOperations = {
  /** `routes` are those on which the caller could start a conversation. */
  'exchange.get': operation<{ conversation: Conversation | null; routes: Route[]; defaults: Defaults }>()({
    lane: 'read',
    input: incident,
    leastRole: 'key-user',
    accessPolicy: READ_INCIDENTS,
    reads: ['incidents', 'definitions', 'hub'],
  }),
  /** A refusal is an answer, with its status. `leftOut` names the attachments that could not be redacted. */
  'exchange.send': operation<Entry & { leftOut: string[] }>()({
    lane: 'analysis',
    input: incident.extend({
      type: z.enum(TRANSACTION_TYPES),
      content: contentSchema.default({}),
      attachmentIds: z.array(z.int()).max(LIMITS.objectsPerTransaction).default([]),
      redact: z.boolean().default(false),
      /** Chosen with the first request of a conversation. */
      route: z.enum(ROUTES).optional(),
      /** A call that repeats an id gets the outcome of the first call. */
      id: z.string().min(1).max(200).optional(),
    }),
    leastRole: 'key-user',
    accessPolicy: CHANGE_INCIDENTS,
    invalidates: EXCHANGED,
  }),
  /** `handOver.open` takes the file in. */
  'exchange.save': operation()({
    lane: 'files',
    input: incident.extend({ target }),
    leastRole: 'key-user',
    accessPolicy: audited(READ_INCIDENTS),
    invalidates: ['incidents'],
  }),

  // What a studio asks of its hub.
  'exchange.offers': operation<ConversationOffer[]>()({
    lane: 'read',
    input: viewerSchema,
    leastRole: 'key-user',
    accessPolicy: READ_INCIDENTS,
    reads: ['incidents'],
  }),
  /** Asked about conversations that the hub no longer offers. Answers with those that a restore lost, not those erased. */
  'exchange.lost': operation<string[]>()({
    lane: 'read',
    input: z.object({
      conversations: z
        .array(z.object({ uid: z.string().max(200), moved: z.string().max(40) }))
        .max(MOST_CONVERSATIONS_ASKED),
    }),
    leastRole: 'key-user',
    accessPolicy: READ_INCIDENTS,
    reads: ['incidents'],
  }),
  'exchange.deliver': operation()({
    lane: 'analysis',
    input: viewerSchema.extend({ paths, target }),
    leastRole: 'key-user',
    accessPolicy: audited(READ_INCIDENTS),
    invalidates: EXCHANGED,
  }),
};
