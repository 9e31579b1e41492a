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
import { nothing, operation, paths } from './operation.ts';

const named = z.object({ name: userNameSchema });
const withPassword = z.object({ user: userSchema, password: passwordSchema.optional() });
/** Only an administrator may name another user than the caller. */
const ofUser = z.object({ user: userNameSchema.optional() });
const withId = z.object({ id: z.string().min(1).max(200) });

/** Who gets in when the workspace is served as a hub. */
export const accessOperations = {
  /** Null where nobody has logged in, as on the desktop. A hub without a `protocol` has the first. */
  'account.get': operation<{ hub: string; user: User; protocol: number } | null>()('read', nothing, 'end-user'),

  'users.list': operation<ListedUser[]>()('read', nothing),
  'users.add': operation<{ warnings: string[] }>()('write', withPassword),
  'users.change': operation<{ warnings: string[] }>()('write', withPassword),
  'users.setPassword': operation()('write', named.extend({ password: passwordSchema })),
  'users.remove': operation()('write', named),

  'sessions.open': operation<{ token: string }>()('write', named),
  'sessions.close': operation()('write', z.object({ token: z.string() })),

  'tokens.list': operation<ApiToken[]>()('read', ofUser, 'end-user'),
  'tokens.create': operation<ApiToken & { token: string }>()(
    'write',
    ofUser.extend({ label: z.string().trim().min(1).max(200), days: z.int().min(1).max(3_650).optional() }),
    'end-user',
  ),
  'tokens.revoke': operation()('write', withId, 'end-user'),

  'trust.list': operation<TrustedCertificate[]>()('read', nothing),
  'trust.add': operation<TrustedCertificate[]>()('write', ofUser.extend({ paths })),
  /** The id is the fingerprint, or a start of it that no other has. */
  'trust.remove': operation()('write', withId),

  'crl.list': operation<RevocationList[]>()('read', nothing),
  'crl.add': operation<RevocationList[]>()('write', z.object({ paths })),
  'crl.remove': operation()('write', withId),

  /** The latest first. `before` is the number of the last entry of the page before. */
  'audit.list': operation<(AuditEntry & { number: number })[]>()(
    'read',
    z.object({
      user: z.string().max(200).optional(),
      before: z.int().optional(),
      limit: z.int().min(1).max(10_000).default(200),
    }),
  ),
  'audit.record': operation()('write', z.object({ entries: z.array(auditEntrySchema) })),
};
