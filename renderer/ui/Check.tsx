import type { ReactNode } from 'react';

interface CheckProps {
  /** Makes it one radio button of the group with this name. */
  group?: string;
  checked: boolean;
  onChange(checked: boolean): unknown;
  title?: string;
  children: ReactNode;
}

export function Check({ group, checked, onChange, title, children }: CheckProps) {
  return (
    <label className="check" title={title}>
      <input
        type={group ? 'radio' : 'checkbox'}
        name={group}
        checked={checked}
        onChange={({ target }) => onChange(target.checked)}
      />
      {children}
    </label>
  );
}
