import { BookOpen, Database, Inbox, type LucideIcon, Settings } from 'lucide-react';
import type { Navigation } from './navigation.ts';

export const PAGES: { page: Navigation['page']; label: string; icon: LucideIcon }[] = [
  { page: 'incidents', label: 'Incidents', icon: Inbox },
  { page: 'knowledge', label: 'Knowledge', icon: BookOpen },
  { page: 'sources', label: 'Sources', icon: Database },
  { page: 'settings', label: 'Settings', icon: Settings },
];
