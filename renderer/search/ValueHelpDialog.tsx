import { useState } from 'react';
import { attributeLabel } from '#shared/attributes.ts';
import type { CriterionMode } from '#shared/search.ts';
import type { ValueType } from '#shared/value-ranges.ts';
import { useOperation } from '../connection/useOperation.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { Field } from '../ui/Field.tsx';
import { Select } from '../ui/Select.tsx';
import { EmptyState, Pending } from '../ui/states.tsx';
import { VirtualList } from '../ui/VirtualList.tsx';
import { formatHits } from './counts.ts';
import type { SearchSession } from './search-session.ts';

const PAGE = 100;
const MOST_LISTED = 1_000;
const MODES: Record<Exclude<CriterionMode, 'off'>, string> = {
  required: 'Must have it',
  preferred: 'Rank higher with it',
  excluded: 'Must not have it',
};

function Values({ session, name, onChoose }: { session: SearchSession; name: string; onChoose(value: string): void }) {
  const [filter, setFilter] = useState('');
  const [limit, setLimit] = useState(PAGE);
  const [active, setActive] = useState<string>();
  const { value, error } = useOperation('attributes.values', {
    name,
    filter,
    limit,
    client: session.client,
    category: session.useStore.getState().category,
  });
  return (
    <>
      <input
        type="search"
        aria-label="Filter the values"
        placeholder="Filter the values"
        value={filter}
        onChange={({ target }) => setFilter(target.value)}
        onKeyDown={({ key }) => {
          if (key === 'Enter' && value?.values[0]) onChoose(value.values[0].value);
        }}
      />
      <div className="value-list">
        {!value && <Pending error={error} />}
        {value?.total === 0 && <EmptyState title="No such value" />}
        {!!value?.total && (
          <VirtualList
            label="Values"
            items={value.values}
            keyOf={(item) => item.value}
            activeKey={active}
            rowHeight={24}
            onActivate={(item, by) => {
              if (by === 'pointer') onChoose(item.value);
              else setActive(item.value);
            }}
            onOpen={(item) => onChoose(item.value)}
            onNearEnd={() => {
              if (value.values.length === limit) setLimit(Math.min(MOST_LISTED, limit + PAGE));
            }}
          >
            {(item) => (
              <div className="criterion">
                <span className="truncate grow">{item.value}</span>
                <span className="count">{formatHits(item.count, item.atLeast)}</span>
              </div>
            )}
          </VirtualList>
        )}
      </div>
    </>
  );
}

function Range({ type, onChoose }: { type: ValueType; onChoose(value: string): void }) {
  const [from, setFrom] = useState('');
  const [to, setTo] = useState('');
  const inputType = type === 'date' ? 'date' : 'text';
  return (
    <div className="row range">
      <Field label="From">
        <input type={inputType} value={from} onChange={({ target }) => setFrom(target.value)} />
      </Field>
      <Field label="Up to">
        <input type={inputType} value={to} onChange={({ target }) => setTo(target.value)} />
      </Field>
      <Button disabled={!from && !to} onClick={() => onChoose(`${from}..${to}`)}>
        Add range
      </Button>
    </div>
  );
}

/** Any value of any attribute, whether the incident has it or not. */
export function ValueHelpDialog({ session, onClose }: { session: SearchSession; onClose(): void }) {
  const { value: names, error } = useOperation('attributes.names', {
    client: session.client,
    category: session.useStore.getState().category,
  });
  const [chosenName, setName] = useState<string>();
  const [mode, setMode] = useState<keyof typeof MODES>('required');
  const attribute = names?.find(({ name }) => name === chosenName) ?? names?.[0];
  function onChoose(value: string): void {
    if (attribute) session.setMode({ name: attribute.name, value }, mode);
    onClose();
  }
  return (
    <Dialog title="Add an attribute" onClose={onClose}>
      {names && attribute ? (
        <div className="dialog-body">
          <div className="fields">
            <Field label="Attribute">
              <Select
                value={attribute.name}
                labels={Object.fromEntries(names.map(({ name }) => [name, attributeLabel(name)]))}
                onChange={setName}
              />
            </Field>
            <Field label="Documents">
              <Select value={mode} labels={MODES} onChange={setMode} />
            </Field>
          </div>
          {attribute.type !== 'text' && <Range key={attribute.type} type={attribute.type} onChoose={onChoose} />}
          {attribute.type !== 'date' && (
            <Values key={attribute.name} session={session} name={attribute.name} onChoose={onChoose} />
          )}
        </div>
      ) : (
        <Pending error={error} />
      )}
    </Dialog>
  );
}
