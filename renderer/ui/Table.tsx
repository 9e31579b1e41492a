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
  rows: Row[];
  columns: Column<Row>[];
  keyOf(row: Row): string | number;
  /** Gives each row a menu at its end. */
  menu?: { nameOf(row: Row): string; itemsOf(row: Row): MenuItem[] };
}

export function Table<Row>({ label, rows, columns, keyOf, menu }: TableProps<Row>) {
  return (
    <table className="table" aria-label={label}>
      <thead>
        <tr>
          {columns.map(({ heading, className }) => (
            <th key={heading} className={className}>
              {heading}
            </th>
          ))}
          {menu && <td className="tight" />}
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
