import * as z from 'zod';
import { create } from 'zustand';
import { isEngineer, viewer } from '../connection/viewer.ts';
import { preferences } from '../ui/preferences.ts';

const PAGE_IDS = ['incidents', 'wizard', 'knowledge', 'sources', 'settings'] as const;

const navigationSchema = z.object({
  page: z.enum(PAGE_IDS).catch('incidents'),
  tab: z.enum(['solution', 'context', 'details', 'customer', 'cause', 'conversation']).catch('solution'),
  incidentId: z.string().nullable().catch(null),
  knowledgeTab: z.enum(['search', 'overview', 'documents', 'reviews']).catch('search'),
  /** The document that is open in the editor. */
  draftId: z.string().nullable().catch(null),
});
export type Navigation = z.infer<typeof navigationSchema>;

export const useNavigation = create<Navigation>(() => navigationSchema.parse({}));

export const navigate = (to: Partial<Navigation>): void => useNavigation.setState(to);

/** Each role, and each customer, comes back to where they were. */
export function restoreNavigation(open: Navigation['page'][]): void {
  const key = isEngineer() ? 'navigation' : `navigation ${viewer.role} ${viewer.customer}`.slice(0, 200);
  navigate(navigationSchema.parse(JSON.parse(preferences.getItem(key) ?? '{}')));
  if (!open.includes(useNavigation.getState().page)) navigate({ page: open[0] });
  useNavigation.subscribe((state) => preferences.setItem(key, JSON.stringify(state)));
}
