import { Command } from 'lucide-react';
import { IncidentQueue } from '../incidents/IncidentQueue.tsx';
import { IconButton } from '../ui/Button.tsx';
import { COMMANDS } from './commands.ts';
import { navigate, useNavigation } from './navigation.ts';
import { PAGES } from './pages.ts';

export function Sidebar() {
  const current = useNavigation(({ page }) => page);
  return (
    <nav className="column sidebar" aria-label="Studio">
      <div className="brand">
        <img src="/icon.svg" alt="" />
        <span className="grow truncate strong">Support Studio</span>
        <IconButton icon={Command} label="Commands and incidents" onClick={COMMANDS.palette} />
      </div>
      {PAGES.map(({ page, label, icon: Icon }) => (
        <button
          key={page}
          type="button"
          className="nav-item"
          aria-current={page === current ? 'page' : undefined}
          onClick={() => navigate({ page })}
        >
          <Icon />
          {label}
        </button>
      ))}
      <IncidentQueue />
    </nav>
  );
}
