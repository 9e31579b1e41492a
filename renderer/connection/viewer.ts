import type { Role } from '#shared/roles.ts';

/** Whose window this is. It is set once, as the page loads: switching loads the page anew, so that nothing is carried over. */
export const viewer: { role: Role; customer: string } = { role: 'engineer', customer: '' };

export const isEngineer = (): boolean => viewer.role === 'engineer';
