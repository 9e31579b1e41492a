import type { ComponentProps } from 'react';

interface SelectProps<Value extends string> extends Omit<ComponentProps<'select'>, 'value' | 'onChange'> {
  value: Value;
  /** Each value's name, in the order shown. */
  labels: Record<Value, string>;
  onChange(value: Value): void;
}

export function Select<Value extends string>({ labels, onChange, ...props }: SelectProps<Value>) {
  return (
    <select {...props} onChange={({ target }) => onChange(target.value as Value)}>
      {Object.entries<string>(labels).map(([value, label]) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </select>
  );
}
