import { ChevronRight } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useMemo } from 'react';
import { VirtualList } from './VirtualList.tsx';

const INDENT = 14;

interface Branch<Item> {
  key: string;
  children(): Item[];
}

interface Row<Item> {
  item: Item;
  depth: number;
  parent?: Item;
}

interface TreeViewProps<Item> {
  label: string;
  roots: Item[];
  expanded: ReadonlySet<string>;
  onToggle(item: Item): void;
  activeKey?: string;
  onActivate(item: Item): void;
  /** A click or Enter on an item without children. */
  onChoose?(item: Item): void;
  children(item: Item): ReactNode;
}

function listVisibleRows<Item extends Branch<Item>>(roots: Item[], expanded: ReadonlySet<string>): Row<Item>[] {
  const rows: Row<Item>[] = [];
  function add(items: Item[], depth: number, parent?: Item): void {
    for (const item of items) {
      rows.push({ item, depth, parent });
      if (expanded.has(item.key)) add(item.children(), depth + 1, item);
    }
  }
  add(roots, 0);
  return rows;
}

/** Not inline, as the list lays out every row again when it gets another function. */
const keyOfRow = <Item extends Branch<Item>>({ item }: Row<Item>): string => item.key;

export function toggleKey(keys: ReadonlySet<string>, key: string): Set<string> {
  const next = new Set(keys);
  if (!next.delete(key)) next.add(key);
  return next;
}

export function TreeView<Item extends Branch<Item>>(props: TreeViewProps<Item>) {
  const { label, roots, expanded, onToggle, activeKey, onActivate, onChoose } = props;
  const rows = useMemo(() => listVisibleRows(roots, expanded), [roots, expanded]);
  const isLeaf = (item: Item) => item.children().length === 0;
  function press(item: Item): void {
    if (isLeaf(item)) onChoose?.(item);
    else onToggle(item);
  }

  function onKeyDown({ key }: KeyboardEvent, { item, parent }: Row<Item>): void {
    const [firstChild] = item.children();
    const isOpen = firstChild !== undefined && expanded.has(item.key);
    if (key === 'ArrowRight' && firstChild) {
      if (isOpen) onActivate(firstChild);
      else onToggle(item);
    } else if (key === 'ArrowLeft') {
      if (isOpen) onToggle(item);
      else if (parent) onActivate(parent);
    }
  }

  return (
    <VirtualList
      role="tree"
      label={label}
      items={rows}
      keyOf={keyOfRow}
      activeKey={activeKey}
      rowHeight={24}
      onActivate={({ item }, by) => {
        onActivate(item);
        if (by === 'pointer' && onChoose) press(item);
      }}
      onOpen={({ item }, by) => {
        if (by === 'keyboard' || !onChoose) press(item);
      }}
      onKeyDown={onKeyDown}
      ariaOf={({ item, depth }) => ({
        'aria-level': depth + 1,
        'aria-expanded': isLeaf(item) ? undefined : expanded.has(item.key),
      })}
    >
      {({ item, depth }) => (
        <div className="tree-row" style={{ paddingLeft: 4 + depth * INDENT }}>
          <span
            className="tree-twisty"
            aria-hidden
            onDoubleClick={(event) => event.stopPropagation()}
            onClick={(event) => {
              event.stopPropagation();
              press(item);
            }}
          >
            {!isLeaf(item) && <ChevronRight />}
          </span>
          {props.children(item)}
        </div>
      )}
    </VirtualList>
  );
}
