import { Tabs as Primitive } from 'radix-ui';
import type { ReactNode } from 'react';
import { formatCount } from '#shared/wording.ts';

interface TabsProps<Id extends string> {
  label: string;
  tabs: { id: Id; label: string; count?: number | string }[];
  value: Id;
  onChange(id: Id): void;
  /** Stands at the end of the tab bar. */
  tools?: ReactNode;
  children: ReactNode;
}

export function Tabs<Id extends string>({ label, tabs, value, onChange, tools, children }: TabsProps<Id>) {
  // Tabs are told apart by position, as an id may hold spaces, which an element's id may not.
  const position = String(tabs.findIndex(({ id }) => id === value));
  return (
    <Primitive.Root
      className="column"
      value={position}
      onValueChange={(next) => onChange(tabs[Number(next)]?.id ?? value)}
    >
      <div className="tab-bar">
        <Primitive.List className="tab-list" aria-label={label}>
          {tabs.map((tab, index) => (
            <Primitive.Trigger key={tab.id} className="tab" value={String(index)} title={tab.label}>
              <span className="truncate">{tab.label}</span>
              {tab.count !== undefined && (
                <span className="count"> {typeof tab.count === 'number' ? formatCount(tab.count) : tab.count}</span>
              )}
            </Primitive.Trigger>
          ))}
        </Primitive.List>
        {tools}
      </div>
      <Primitive.Content className="column" value={position} tabIndex={-1}>
        {children}
      </Primitive.Content>
    </Primitive.Root>
  );
}
