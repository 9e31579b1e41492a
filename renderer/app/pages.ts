import { BookOpen, Database, Inbox, LifeBuoy, type LucideIcon, Settings } from 'lucide-react';
import { isEngineer, mayCall, viewer } from '../connection/viewer.ts';
import { hasQueue } from '../incidents/queue.ts';
import type { Navigation } from '../navigation/navigation.ts';

const PAGES: { page: Navigation['page']; label: string; icon: LucideIcon; isOpen(): boolean }[] = [
  { page: 'incidents', label: 'Incidents', icon: Inbox, isOpen: hasQueue },
  { page: 'wizard', label: 'Get help', icon: LifeBuoy, isOpen: () => !isEngineer() },
  { page: 'knowledge', label: 'Knowledge', icon: BookOpen, isOpen: () => viewer.role !== 'end-user' },
  { page: 'sources', label: 'Sources', icon: Database, isOpen: isEngineer },
  {
    page: 'settings',
    label: 'Settings',
    icon: Settings,
    isOpen: () => mayCall('definitions.list') || mayCall('users.list'),
  },
];

export const listViewersPages = () => PAGES.filter(({ isOpen }) => isOpen());
