import { Plus } from 'lucide-react';
import { type KeyboardEvent, useId, useState } from 'react';
import {
  type AttributeValue,
  attributeKey,
  attributeLabel,
  attributeNameKey,
  withoutAttributes,
} from '#shared/attributes.ts';
import { uniqueBy } from '#shared/collections.ts';
import { useOperation } from '../connection/useOperation.ts';
import { IconButton } from './Button.tsx';
import { Check } from './Check.tsx';

interface AttributeChoicesProps {
  kept: AttributeValue[];
  offered: AttributeValue[];
  onChange(kept: AttributeValue[]): unknown;
}

function NewAttribute({ onAdd }: { onAdd(attribute: AttributeValue): void }) {
  const id = useId();
  const [typed, setTyped] = useState({ name: '', value: '' });
  const names = useOperation('attributes.names', {}).value ?? [];
  const name =
    names.find((known) => attributeNameKey(known.name) === attributeNameKey(typed.name))?.name ?? typed.name.trim();
  const values = useOperation('attributes.values', { name, filter: typed.value }).value?.values ?? [];
  const isComplete = name !== '' && typed.value.trim() !== '';

  function add(): void {
    if (!isComplete) return;
    onAdd({ name, value: typed.value.trim() });
    setTyped({ name: '', value: '' });
  }
  const inputProps = (part: keyof typeof typed) => ({
    className: 'compact',
    type: 'text',
    list: id + part,
    value: typed[part],
    onChange: ({ target }: { target: { value: string } }) => setTyped({ ...typed, [part]: target.value }),
    onKeyDown(event: KeyboardEvent): void {
      if (event.key !== 'Enter') return;
      // Enter would otherwise submit the form around it.
      event.preventDefault();
      add();
    },
  });
  return (
    <div className="row">
      <input {...inputProps('name')} aria-label="New attribute" placeholder="Attribute" />
      <input {...inputProps('value')} aria-label="Its value" placeholder="Value" />
      <IconButton icon={Plus} label="Add the attribute" disabled={!isComplete} onClick={add} />
      <datalist id={`${id}name`}>
        {names.map((known) =>
          known.type === 'date' ? null : <option key={known.name} value={attributeLabel(known.name)} />,
        )}
      </datalist>
      <datalist id={`${id}value`}>
        {values.map(({ value }) => (
          <option key={value} value={value} />
        ))}
      </datalist>
    </div>
  );
}

export function AttributeChoices({ kept, offered, onChange }: AttributeChoicesProps) {
  // A value keeps its place, and stays in the list, when it is unticked.
  const [listed, setListed] = useState<AttributeValue[]>([]);
  const all = uniqueBy([...listed, ...kept, ...offered], attributeKey);
  const keys = new Set(kept.map(attributeKey));
  function set({ name, value }: AttributeValue, isKept: boolean): void {
    setListed(all);
    onChange([...withoutAttributes(kept, [{ name, value }]), ...(isKept ? [{ name, value }] : [])]);
  }
  return (
    <fieldset className="plain-list attribute-choices" aria-label="Attributes">
      {all.map((attribute) => (
        <Check
          key={attributeKey(attribute)}
          title={attribute.value}
          checked={keys.has(attributeKey(attribute))}
          onChange={(isKept) => set(attribute, isKept)}
        >
          <span className="muted truncate">{attributeLabel(attribute.name)}</span>{' '}
          <span className="truncate">{attribute.value}</span>
        </Check>
      ))}
      <NewAttribute onAdd={(attribute) => set(attribute, true)} />
    </fieldset>
  );
}
