import { create } from 'zustand';
import type { User } from '#shared/access.ts';
import { explainCallRefusal } from '#shared/call-refusals.ts';
import { contract, type OperationName } from '#shared/contract.ts';
import { hasRightsOf, type Role } from '#shared/roles.ts';

/** Whose window this is. It is set once, as the page loads: switching loads the page anew, so that nothing is carried over. */
export const viewer: { role: Role; customer: string } = { role: 'engineer', customer: '' };

export const isEngineer = (): boolean => viewer.role === 'engineer';

/** On a hub, who has signed in. Like the viewer, it is set once. */
export const account: { user?: User } = {};

/** So that nothing is offered that would be refused. */
export const mayCall = (name: OperationName): boolean =>
  account.user ? !explainCallRefusal(account.user, name) : hasRightsOf(viewer.role, contract[name].leastRole);

/** True while a hub wants a login. */
export const useSignedOut = create(() => false);
