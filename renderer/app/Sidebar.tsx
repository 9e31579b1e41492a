import { ChevronsUpDown, Command, UserRound } from 'lucide-react';
import { ROLE_LABELS } from '#shared/roles.ts';
import { AccountMenu } from '../access/AccountMenu.tsx';
import { account, isEngineer, viewer } from '../connection/viewer.ts';
import { HubButton } from '../hub/HubButton.tsx';
import { IncidentQueue } from '../incidents/IncidentQueue.tsx';
import { hasQueue } from '../incidents/queue.ts';
import { navigate, useNavigation } from '../navigation/navigation.ts';
import { IconButton } from '../ui/Button.tsx';
import { COMMANDS, runFromMenu } from './commands.ts';
import { listViewersPages } from './pages.ts';

function RoleButton() {
  return (
    <button type="button" className="nav-item role-switch" title="Switch role" onClick={COMMANDS['switch-role']}>
      <UserRound />
      <span className="column">
        <span className="truncate">{ROLE_LABELS[viewer.role]}</span>
        {!isEngineer() && <span className="truncate count">{viewer.customer}</span>}
      </span>
      <ChevronsUpDown />
    </button>
  );
}

export function Sidebar() {
  const current = useNavigation(({ page }) => page);
  return (
    <nav className="column sidebar" aria-label="Studio">
      <div className="brand">
        <img src="/icon.svg" alt="" />
        <span className="grow truncate strong">Support Studio</span>
        <IconButton icon={Command} label="Commands and incidents" onClick={COMMANDS.palette} />
      </div>
      {listViewersPages().map(({ page, label, icon: Icon }) => (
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
      {hasQueue() ? <IncidentQueue onNew={() => runFromMenu('new-incident')} /> : <div className="grow" />}
      <HubButton />
      {account.user ? <AccountMenu user={account.user} /> : <RoleButton />}
    </nav>
  );
}
