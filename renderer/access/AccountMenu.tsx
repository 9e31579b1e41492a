import { ChevronsUpDown, UserRound } from 'lucide-react';
import { useState } from 'react';
import type { User } from '#shared/access.ts';
import { ROLE_LABELS } from '#shared/roles.ts';
import { signOut } from '../connection/browser.ts';
import { Menu } from '../ui/Menu.tsx';
import { PasswordDialog } from './SignIn.tsx';
import { TokensDialog } from './TokensDialog.tsx';

export function AccountMenu({ user: { name, role, customer } }: { user: User }) {
  const [open, setOpen] = useState<'password' | 'tokens'>();
  const close = () => setOpen(undefined);
  const items = [
    { label: 'API tokens…', onSelect: () => setOpen('tokens') },
    { label: 'Change password…', onSelect: () => setOpen('password') },
    { label: 'Sign out', onSelect: signOut },
  ];
  return (
    <>
      <Menu items={items}>
        <button type="button" className="nav-item role-switch" title="Account">
          <UserRound />
          <span className="column">
            <span className="truncate">{name}</span>
            <span className="truncate count">{[ROLE_LABELS[role], customer].filter(Boolean).join(' · ')}</span>
          </span>
          <ChevronsUpDown />
        </button>
      </Menu>
      {open === 'password' && <PasswordDialog name={name} onClose={close} />}
      {open === 'tokens' && <TokensDialog user={name} onClose={close} />}
    </>
  );
}
