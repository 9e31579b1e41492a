import { Check } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactElement } from 'react';

export interface MenuItem {
  label: string;
  hint?: string;
  /** A second line. */
  detail?: string;
  /** Starts a group. */
  heading?: string;
  /** Makes the item one of a choice. */
  checked?: boolean;
  onSelect(): unknown;
}

function Item({ label, hint, detail, heading, checked, onSelect }: MenuItem) {
  if (checked !== undefined)
    return (
      <DropdownMenu.CheckboxItem className="menu-item" checked={checked} onSelect={onSelect}>
        {label}
        {checked && <Check />}
      </DropdownMenu.CheckboxItem>
    );
  return (
    <>
      {heading && <DropdownMenu.Label className="menu-heading">{heading}</DropdownMenu.Label>}
      <DropdownMenu.Item className="menu-item" onSelect={onSelect}>
        <span>
          {label}
          {detail && <span className="muted small clamp">{detail}</span>}
        </span>
        {hint && <span className="count">{hint}</span>}
      </DropdownMenu.Item>
    </>
  );
}

/** `children` is the button that opens it. */
export function Menu({ items, children }: { items: MenuItem[]; children: ReactElement }) {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{children}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align="end" sideOffset={4} collisionPadding={8}>
          {items.map((item, index) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: two items may have one label, and none holds state
            <Item key={index} {...item} />
          ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
