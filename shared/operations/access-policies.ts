import type { Right } from '../access.ts';
import { SOLVED_INCIDENTS, TEAM_KNOWLEDGE } from '../documents.ts';

/** What a hub asks of a caller, beside the operation's least role. Rights on the documents that it touches come on top. */
export interface AccessPolicy {
  only?: 'administrators' | 'customers';
  /** Asked of engineers. A customer's people reach their own incidents whatever their rights on sources. */
  needs?: { source: string; right: Right };
  /** Refusals are always audited. With `session`, a run of the same call, as while typing, is one entry. */
  audit?: 'each' | 'session';
}

/** A hub refuses it to everybody: it can be called only on the machine that holds the workspace. */
export const LOCAL = null;
export const OPEN: AccessPolicy = {};
export const AUDITED: AccessPolicy = { audit: 'each' };
export const ADMINISTER: AccessPolicy = { only: 'administrators' };
export const CUSTOMERS: AccessPolicy = { only: 'customers' };
export const READ_INCIDENTS: AccessPolicy = { needs: { source: SOLVED_INCIDENTS, right: 'read' } };
export const WORK_ON_INCIDENTS: AccessPolicy = { needs: { source: SOLVED_INCIDENTS, right: 'write' } };
export const READ_DRAFTS: AccessPolicy = { needs: { source: TEAM_KNOWLEDGE, right: 'read' } };
export const WRITE_DRAFTS: AccessPolicy = { needs: { source: TEAM_KNOWLEDGE, right: 'write' }, audit: 'each' };

export const audited = (policy: AccessPolicy, audit: AccessPolicy['audit'] = 'each'): AccessPolicy => ({
  ...policy,
  audit,
});
export const CHANGE_INCIDENTS = audited(WORK_ON_INCIDENTS);
