import { Ellipsis } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from './Button.tsx';
import { Menu, type MenuItem } from './Menu.tsx';

export interface Column<Row> {
  heading: string;
  className?: string;
  cell(row: Row): ReactNode;
}

interface TableProps<Row> {
  label: string;
  /** Shows the label above it. */
  hasCaption?: boolean;
  className?: string;
  rows: Row[];
  columns: Column<NoInfer<Row>>[];
  keyOf(row: NoInfer<Row>): string | number;
  /** Each gives a row something at its end: buttons, or a menu. */
  actions?(row: Row): ReactNode;
  menu?: { nameOf(row: Row): string; itemsOf(row: Row): MenuItem[] };
}

export function Table<Row>({
  label,
  hasCaption,
  className = '',
  rows,
  columns,
  keyOf,
  actions,
  menu,
}: TableProps<Row>) {
  return (
    <table className={`table ${className}`} aria-label={label}>
      {hasCaption && <caption>{label}</caption>}
      <thead>
        <tr>
          {columns.map(({ heading, className }) => (
            <th key={heading} className={className}>
              {heading}
            </th>
          ))}
          {(actions ?? menu) && <td className="tight" />}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => {
          const items = menu?.itemsOf(row) ?? [];
          return (
            <tr key={keyOf(row)}>
              {columns.map(({ heading, className, cell }) => (
                <td key={heading} className={className}>
                  {cell(row)}
                </td>
              ))}
              {actions && <td>{actions(row)}</td>}
              {menu && (
                <td>
                  {items.length > 0 && (
                    <Menu items={items}>
                      <IconButton icon={Ellipsis} label={`Actions for ${menu.nameOf(row)}`} />
                    </Menu>
                  )}
                </td>
              )}
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
