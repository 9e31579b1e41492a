import { BookOpen, Database, Inbox, LifeBuoy, type LucideIcon, Settings } from 'lucide-react';
import type { Role } from '#shared/roles.ts';
import { viewer } from '../connection/viewer.ts';
import type { Navigation } from './navigation.ts';

const PAGES: { page: Navigation['page']; label: string; icon: LucideIcon; roles: Role[] }[] = [
  { page: 'incidents', label: 'Incidents', icon: Inbox, roles: ['engineer', 'key-user'] },
  { page: 'wizard', label: 'Get help', icon: LifeBuoy, roles: ['key-user', 'end-user'] },
  { page: 'knowledge', label: 'Knowledge', icon: BookOpen, roles: ['engineer', 'key-user'] },
  { page: 'sources', label: 'Sources', icon: Database, roles: ['engineer'] },
  { page: 'settings', label: 'Settings', icon: Settings, roles: ['engineer'] },
];

export const pagesOfViewer = () => PAGES.filter(({ roles }) => roles.includes(viewer.role));
