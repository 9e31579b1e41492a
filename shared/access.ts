import * as z from 'zod';
import { ROLES } from './roles.ts';

/** Each right includes those before it. */
export const RIGHTS = ['none', 'read', 'write'] as const;
export type Right = (typeof RIGHTS)[number];

export const RIGHT_LABELS: Record<Right, string> = { none: 'No access', read: 'Read', write: 'Read and write' };

/** Rights by the name of a source or a namespace, whatever its case. The name `*` stands for all that are not named. */
const rightsSchema = z.record(z.string().trim().min(1).max(200), z.enum(RIGHTS));
export type Rights = z.infer<typeof rightsSchema>;
export const ALL_OTHERS = '*';

export function grants(rights: Rights, name: string, wanted: Right): boolean {
  const held = Object.entries(rights).find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1];
  return RIGHTS.indexOf(held ?? rights[ALL_OTHERS] ?? 'write') >= RIGHTS.indexOf(wanted);
}

export const SHORTEST_PASSWORD = 12;
export const passwordSchema = z
  .string()
  .min(SHORTEST_PASSWORD, `must have at least ${SHORTEST_PASSWORD} characters`)
  .max(1_000);

export const userNameSchema = z
  .string()
  .trim()
  .regex(/^[A-Za-z\d][\w.@+-]{0,99}$/, 'must be letters, digits and . _ @ + -, and start with a letter or digit');

export const userSchema = z
  .object({
    name: userNameSchema,
    role: z.enum(ROLES),
    customer: z.string().trim().max(1_000).default(''),
    isAdministrator: z.boolean().default(false),
    isDisabled: z.boolean().default(false),
    /** Rights on sources. They narrow what the role may do, and never widen it. */
    sources: rightsSchema.default({}),
    /** Rights on the CIM broker's namespaces, which are checked as well as those on sources. */
    namespaces: rightsSchema.default({}),
  })
  .refine(({ role, customer }) => (role === 'engineer') === (customer === ''), {
    message: 'a key user or end user belongs to a customer, and an engineer to none',
  })
  .refine(({ role, isAdministrator }) => role === 'engineer' || !isAdministrator, {
    message: 'only an engineer can be an administrator',
  });
export type User = z.infer<typeof userSchema>;

export const loginSchema = z.object({
  name: z.string().trim().max(100),
  password: z.string().max(1_000),
  newPassword: passwordSchema.optional(),
});

/** `warnings` name the rights on sources and namespaces that do not exist. */
export type ListedUser = User & { hasPassword: boolean; warnings?: string[] };

export interface ApiToken {
  id: string;
  user: string;
  label: string;
  created: string;
  expires: string | null;
}

export interface TrustedCertificate {
  /** SHA-256. */
  fingerprint: string;
  subject: string;
  issuer: string;
  expires: string;
  isAuthority: boolean;
  /** The user whom it logs in. A certificate that it issued logs in the same user, unless that has its own entry. */
  user: string | null;
}

export interface RevocationList {
  id: string;
  issuer: string;
  issued: string;
  /** When the next list is due. The list is honoured after that, too. */
  due: string | null;
  revoked: number;
}

export const auditEntrySchema = z.object({
  time: z.iso.datetime(),
  /** Empty for whoever works on the hub's own machine. */
  user: z.string(),
  address: z.string(),
  action: z.string(),
  subject: z.string(),
  /** `done`, or the code of the error. */
  outcome: z.string(),
});
export type AuditEntry = z.infer<typeof auditEntrySchema>;

export function describeRights(rights: Rights): string {
  const named = Object.entries(rights).filter(([name, right]) => name !== ALL_OTHERS || right !== 'write');
  const described = named.map(
    ([name, right]) => `${name !== ALL_OTHERS ? name : named.length > 1 ? 'Others' : 'All'}: ${RIGHT_LABELS[right]}`,
  );
  return described.join(', ') || 'All';
}
