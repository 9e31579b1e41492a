import { Check } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactElement } from 'react';

export interface MenuItem {
  label: string;
  hint?: string;
  /** Makes the item one of a choice. */
  checked?: boolean;
  onSelect(): unknown;
}

/** `children` is the button that opens it. */
export function Menu({ items, children }: { items: MenuItem[]; children: ReactElement }) {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{children}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align="end" sideOffset={4} collisionPadding={8}>
          {items.map(({ label, hint, checked, onSelect }) =>
            checked === undefined ? (
              <DropdownMenu.Item key={label} className="menu-item" onSelect={onSelect}>
                {label}
                {hint && <span className="count">{hint}</span>}
              </DropdownMenu.Item>
            ) : (
              <DropdownMenu.CheckboxItem key={label} className="menu-item" checked={checked} onSelect={onSelect}>
                {label}
                {checked && <Check />}
              </DropdownMenu.CheckboxItem>
            ),
          )}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
