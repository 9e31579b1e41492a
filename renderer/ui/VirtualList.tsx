import { useVirtualizer } from '@tanstack/react-virtual';
import { type AriaAttributes, type KeyboardEvent, type ReactNode, useCallback, useEffect, useId, useRef } from 'react';

export interface VirtualListProps<Item> {
  label: string;
  role?: 'listbox' | 'tree';
  items: Item[];
  keyOf(item: Item): string;
  activeKey?: string;
  /** An estimate: rows are measured once they show. */
  rowHeight: number;
  /** A click or an arrow key. */
  onActivate(item: Item, by: 'pointer' | 'keyboard'): void;
  /** A double click or Enter. */
  onOpen?(item: Item, by: 'pointer' | 'keyboard'): void;
  onKeyDown?(event: KeyboardEvent, item: Item): void;
  onNearEnd?(): void;
  ariaOf?(item: Item): AriaAttributes;
  children(item: Item): ReactNode;
}

const PAGE_ROWS = 10;

/** A list of any length with one tab stop. Only the rows in view exist. */
export function VirtualList<Item>(props: VirtualListProps<Item>) {
  const { label, role = 'listbox', items, keyOf, activeKey, rowHeight, onActivate, onOpen, onNearEnd } = props;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const virtualizer = useVirtualizer({
    count: items.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    // A row that moves is not measured again, so its height has to move with it.
    getItemKey: useCallback((index: number) => keyOf(items[index] as Item), [items, keyOf]),
    overscan: 12,
    useFlushSync: false,
  });
  const rows = virtualizer.getVirtualItems();
  const active = activeKey === undefined ? -1 : items.findIndex((item) => keyOf(item) === activeKey);
  const isNearEnd = rows.at(-1)?.index === items.length - 1;

  useEffect(() => {
    if (active >= 0) virtualizer.scrollToIndex(active);
  }, [active, virtualizer]);
  useEffect(() => {
    if (isNearEnd) onNearEnd?.();
  }, [isNearEnd, onNearEnd]);

  function onKeyDown(event: KeyboardEvent): void {
    const steps: Record<string, number> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: PAGE_ROWS,
      PageUp: -PAGE_ROWS,
      End: items.length,
      Home: -items.length,
    };
    const step = steps[event.key];
    const item = items[step ? Math.max(0, Math.min(items.length - 1, active + step)) : active];
    if (item === undefined) return;
    if (step) onActivate(item, 'keyboard');
    else if (event.key === 'Enter') onOpen?.(item, 'keyboard');
    else props.onKeyDown?.(event, item);
    if (step || event.key === 'Enter') event.preventDefault();
  }

  const listProps = {
    role,
    tabIndex: 0,
    onKeyDown,
    'aria-label': label,
    'aria-activedescendant': rows.some(({ index }) => index === active) ? `${id}${active}` : undefined,
  };
  return (
    <div ref={scroller} className="list" {...listProps}>
      <div role="none" className="list-body" style={{ height: virtualizer.getTotalSize() }}>
        {rows.map(({ index, start }) => {
          const item = items[index] as Item;
          const rowProps = {
            role: role === 'tree' ? 'treeitem' : 'option',
            onClick: () => onActivate(item, 'pointer'),
            onDoubleClick: () => onOpen?.(item, 'pointer'),
            'aria-selected': index === active,
            ...props.ariaOf?.(item),
          };
          return (
            <div
              key={keyOf(item)}
              id={`${id}${index}`}
              ref={virtualizer.measureElement}
              data-index={index}
              className="list-row"
              style={{ top: start }}
              {...rowProps}
            >
              {props.children(item)}
            </div>
          );
        })}
      </div>
    </div>
  );
}
