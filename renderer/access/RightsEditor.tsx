import { Fragment, useId } from 'react';
import { ALL_OTHERS, RIGHT_LABELS, type Right, type Rights } from '#shared/access.ts';
import { uniqueBy } from '#shared/collections.ts';
import { Select } from '../ui/Select.tsx';

interface RightsEditorProps {
  /** What the rights are on, in the plural. */
  what: string;
  names: string[];
  rights: Rights;
  onChange(rights: Rights): void;
}

export function RightsEditor({ what, names, rights, onChange }: RightsEditorProps) {
  const id = useId();
  const named = uniqueBy([...Object.keys(rights), ...names], (name) => name.toLowerCase()).filter(
    (name) => name !== ALL_OTHERS,
  );
  function set(name: string, right: Right | ''): void {
    const { [name]: _, ...others } = rights;
    onChange(right ? { ...others, [name]: right } : others);
  }
  return (
    <fieldset className="plain-list rights" aria-label={`Rights on ${what}`}>
      <label className="strong" htmlFor={id}>
        All {what}
      </label>
      <Select
        id={id}
        value={rights[ALL_OTHERS] ?? 'write'}
        labels={RIGHT_LABELS}
        onChange={(right) => set(ALL_OTHERS, right)}
      />
      {named.sort().map((name, index) => (
        <Fragment key={name}>
          <label className="truncate" htmlFor={id + index}>
            {name}
          </label>
          <Select<Right | ''>
            id={id + index}
            value={rights[name] ?? ''}
            labels={{ '': 'As for all', ...RIGHT_LABELS }}
            onChange={(right) => set(name, right)}
          />
        </Fragment>
      ))}
    </fieldset>
  );
}
