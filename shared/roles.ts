import type { DocumentStatus, DocumentType } from './documents.ts';

export const ROLES = ['engineer', 'key-user', 'end-user'] as const;
export type Role = (typeof ROLES)[number];

export function maySee(role: Role, type: DocumentType, status: DocumentStatus): boolean {
  if (role === 'engineer') return true;
  return status === 'released' && (role === 'key-user' || type === 'help');
}
