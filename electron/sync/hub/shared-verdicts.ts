import { grants, type Right, type User } from '#shared/access.ts';
import { SOLVED_INCIDENTS } from '#shared/documents.ts';

/** A verdict quotes a finding of an incident, so it goes with the right on incidents, and never to a customer. */
export const sharesVerdicts = ({ role, sources }: User, right: Right): boolean =>
  role === 'engineer' && grants(sources, SOLVED_INCIDENTS, right);
