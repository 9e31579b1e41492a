import * as z from 'zod';
import {
  type ApiToken,
  type AuditEntry,
  auditEntrySchema,
  type ListedUser,
  passwordSchema,
  type RevocationList,
  type TrustedCertificate,
  type User,
  userNameSchema,
  userSchema,
} from '../access.ts';
import { ADMINISTER, LOCAL, OPEN } from './access-policies.ts';
import { paths } from './file-fields.ts';
import { nothing, operation } from './operation.ts';

const named = z.object({ name: userNameSchema });
const withPassword = z.object({ user: userSchema, password: passwordSchema.optional() });
/** Only an administrator may name another user than the caller. */
const ofUser = z.object({ user: userNameSchema.optional() });
const withId = z.object({ id: z.string().min(1).max(200) });

/**
 * Who gets in when the workspace is served as a hub. Those that change something write their own audit entries,
 * as they are also called on the hub's own machine.
 */
export const accessOperations = {
  /** Null where nobody has logged in, as on the desktop. A hub without a `protocol` has the first. */
  'account.get': operation<{ hub: string; user: User; protocol: number } | null>()({
    lane: 'read',
    input: nothing,
    leastRole: 'end-user',
    accessPolicy: OPEN,
    reads: ['users'],
  }),

  'users.list': operation<ListedUser[]>()({
    lane: 'read',
    input: nothing,
    accessPolicy: ADMINISTER,
    reads: ['users', 'documents', 'definitions'],
  }),
  'users.add': operation<{ warnings: string[] }>()({
    lane: 'write',
    input: withPassword,
    accessPolicy: ADMINISTER,
    invalidates: ['users'],
  }),
  'users.change': operation<{ warnings: string[] }>()({
    lane: 'write',
    input: withPassword,
    accessPolicy: ADMINISTER,
    invalidates: ['users'],
  }),
  'users.setPassword': operation()({
    lane: 'write',
    input: named.extend({ password: passwordSchema }),
    accessPolicy: LOCAL,
    invalidates: ['users'],
  }),
  'users.remove': operation()({
    lane: 'write',
    input: named,
    accessPolicy: ADMINISTER,
    invalidates: ['users'],
  }),

  'sessions.open': operation<{ token: string }>()({
    lane: 'write',
    input: named,
    accessPolicy: LOCAL,
    invalidates: [],
  }),
  'sessions.close': operation()({
    lane: 'write',
    input: z.object({ token: z.string() }),
    accessPolicy: LOCAL,
    invalidates: [],
  }),

  'tokens.list': operation<ApiToken[]>()({
    lane: 'read',
    input: ofUser,
    leastRole: 'end-user',
    accessPolicy: OPEN,
    reads: ['users'],
  }),
  'tokens.create': operation<ApiToken & { token: string }>()({
    lane: 'write',
    input: ofUser.extend({ label: z.string().trim().min(1).max(200), days: z.int().min(1).max(3_650).optional() }),
    leastRole: 'end-user',
    accessPolicy: OPEN,
    invalidates: ['users'],
  }),
  'tokens.revoke': operation()({
    lane: 'write',
    input: withId,
    leastRole: 'end-user',
    accessPolicy: OPEN,
    invalidates: ['users'],
  }),

  'trust.list': operation<TrustedCertificate[]>()({
    lane: 'read',
    input: nothing,
    accessPolicy: ADMINISTER,
    reads: ['users'],
  }),
  'trust.add': operation<TrustedCertificate[]>()({
    lane: 'write',
    input: ofUser.extend({ paths }),
    accessPolicy: ADMINISTER,
    invalidates: ['users'],
  }),
  /** The id is the fingerprint, or a start of it that no other has. */
  'trust.remove': operation()({
    lane: 'write',
    input: withId,
    accessPolicy: ADMINISTER,
    invalidates: ['users'],
  }),

  'crl.list': operation<RevocationList[]>()({
    lane: 'read',
    input: nothing,
    accessPolicy: ADMINISTER,
    reads: ['users'],
  }),
  'crl.add': operation<RevocationList[]>()({
    lane: 'write',
    input: z.object({ paths }),
    accessPolicy: ADMINISTER,
    invalidates: ['users'],
  }),
  'crl.remove': operation()({
    lane: 'write',
    input: withId,
    accessPolicy: ADMINISTER,
    invalidates: ['users'],
  }),

  /** The latest first. `before` is the number of the last entry of the page before. */
  'audit.list': operation<(AuditEntry & { number: number })[]>()({
    lane: 'read',
    input: z.object({
      user: z.string().max(200).optional(),
      before: z.int().optional(),
      limit: z.int().min(1).max(10_000).default(200),
    }),
    accessPolicy: ADMINISTER,
    reads: ['users'],
  }),
  'audit.record': operation()({
    lane: 'write',
    input: z.object({ entries: z.array(auditEntrySchema) }),
    accessPolicy: LOCAL,
    invalidates: [],
  }),
};
