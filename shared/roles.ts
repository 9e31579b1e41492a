import * as z from 'zod';
import { type AttributeValue, attributeNameKey, attributeValueKey } from './attributes.ts';
import type { DocumentStatus, DocumentType } from './documents.ts';

/** From the most rights to the fewest. */
export const ROLES = ['engineer', 'key-user', 'end-user'] as const;
export type Role = (typeof ROLES)[number];

export const hasRightsOf = (role: Role, other: Role): boolean => ROLES.indexOf(role) <= ROLES.indexOf(other);

export const ROLE_LABELS: Record<Role, string> = {
  engineer: 'Support engineer',
  'key-user': 'Key user',
  'end-user': 'End user',
};

/** Who is looking. Key users and end users belong to a customer. */
export const viewerSchema = z.object({
  role: z.enum(ROLES).default('engineer'),
  customer: z.string().trim().max(1_000).optional(),
});
export type Viewer = z.infer<typeof viewerSchema>;

/** A document with this attribute is about that customer, and no other customer sees it. */
export const CUSTOMER_ATTRIBUTE = 'Customer';

/** Undefined for an engineer, who is not confined to one. */
export const findConfiningCustomer = ({ role, customer = '' }: Viewer): string | undefined =>
  role === 'engineer' ? undefined : customer;

export const isSameCustomer = (one: string, other: string): boolean =>
  attributeValueKey(one.trim()) === attributeValueKey(other.trim());

export const namesOtherCustomer = ({ name, value }: AttributeValue, customer: string | undefined): boolean =>
  customer !== undefined &&
  attributeNameKey(name) === attributeNameKey(CUSTOMER_ATTRIBUTE) &&
  !isSameCustomer(value, customer);

export function maySee(role: Role, type: DocumentType, status: DocumentStatus): boolean {
  if (role === 'engineer') return true;
  return status === 'released' && (role === 'key-user' || type === 'help');
}
