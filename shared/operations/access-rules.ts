import type { Right } from '../access.ts';
import { SOLVED_INCIDENTS, TEAM_KNOWLEDGE } from '../documents.ts';

/** What a hub asks of a caller, beside the operation's least role. Rights on the documents that it touches come on top. */
export interface Exposure {
  only?: 'administrators' | 'customers';
  /** Asked of engineers. A customer's people reach their own incidents whatever their rights on sources. */
  needs?: { source: string; right: Right };
  /** Refusals are always audited. With `session`, a run of the same call, as while typing, is one entry. */
  audit?: 'each' | 'session';
}

export const LOCAL = null;
export const OPEN: Exposure = {};
export const AUDITED: Exposure = { audit: 'each' };
export const ADMINISTER: Exposure = { only: 'administrators' };
export const CUSTOMERS: Exposure = { only: 'customers' };
export const READ_INCIDENTS: Exposure = { needs: { source: SOLVED_INCIDENTS, right: 'read' } };
export const WORK_ON_INCIDENTS: Exposure = { needs: { source: SOLVED_INCIDENTS, right: 'write' } };
export const READ_DRAFTS: Exposure = { needs: { source: TEAM_KNOWLEDGE, right: 'read' } };
export const WRITE_DRAFTS: Exposure = { needs: { source: TEAM_KNOWLEDGE, right: 'write' }, audit: 'each' };

export const audited = (exposure: Exposure, audit: Exposure['audit'] = 'each'): Exposure => ({ ...exposure, audit });
export const CHANGE_INCIDENTS = audited(WORK_ON_INCIDENTS);
