import { z } from 'zod';
import { create } from 'zustand';
import { preferences } from '../connection/preferences.ts';

const navigationSchema = z.object({
  page: z.enum(['incidents', 'knowledge', 'sources', 'settings']).catch('incidents'),
  tab: z.enum(['solution', 'context', 'details']).catch('solution'),
  incidentId: z.string().nullable().catch(null),
});
export type Navigation = z.infer<typeof navigationSchema>;

export const useNavigation = create<Navigation>(() => navigationSchema.parse({}));

export const navigate = (to: Partial<Navigation>): void => useNavigation.setState(to);

export function restoreNavigation(): void {
  navigate(navigationSchema.parse(JSON.parse(preferences.getItem('navigation') ?? '{}')));
  useNavigation.subscribe((state) => preferences.setItem('navigation', JSON.stringify(state)));
}
