import { grants, type Right, type User } from './access.ts';
import { contract, type OperationName } from './contract.ts';
import { hasRightsOf, ROLE_LABELS } from './roles.ts';

export const describeMissingRight = (source: string, right: Right): string =>
  `You have no right to ${right === 'write' ? 'change' : 'read'} ${source}.`;

/** Why a hub refuses this user the operation. Undefined if it does not. */
export function explainCallRefusal(user: User, name: OperationName): string | undefined {
  const { accessPolicy, leastRole } = contract[name];
  if (!accessPolicy) return `${name} cannot be called over the network.`;
  const { only, needs } = accessPolicy;
  const isEngineer = user.role === 'engineer';
  if (!hasRightsOf(user.role, leastRole) || (only === 'customers' && isEngineer))
    return `The role ${ROLE_LABELS[user.role].toLowerCase()} may not call ${name}.`;
  if (only === 'administrators' && !user.isAdministrator) return `Only an administrator may call ${name}.`;
  if (needs && isEngineer && !grants(user.sources, needs.source, needs.right))
    return describeMissingRight(needs.source, needs.right);
  return undefined;
}
