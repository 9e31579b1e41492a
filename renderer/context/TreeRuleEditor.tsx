import { useMemo, useState } from 'react';
import { BUILT_IN_TREE_RULES, type TreeRule } from '#shared/tree-rules.ts';
import { sentenceCase } from '#shared/wording.ts';
import { saveContent, studio } from '../connection/studio.ts';
import type { ContextProps } from '../open-incident/context-props.ts';
import { Button } from '../ui/Button.tsx';
import { Check } from '../ui/Check.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { Field } from '../ui/Field.tsx';
import { Select } from '../ui/Select.tsx';
import { toggleKey } from '../ui/TreeView.tsx';
import { ModelTree } from './ModelTree.tsx';

const DIRECTIONS = { forward: 'Along the links', backward: 'Against the links', both: 'Both ways' };
const GROUPINGS = {
  none: 'No grouping',
  kind: 'By kind',
  class: 'By class',
  attachment: 'By attachment',
  severity: 'By severity',
};

function Choices({
  legend,
  offered,
  chosen,
  onChange,
}: {
  legend: string;
  offered: string[];
  chosen: string[];
  onChange(chosen: string[]): void;
}) {
  return (
    <fieldset className="field">
      <legend>{legend}</legend>
      <div className="chips">
        {[...new Set([...offered, ...chosen])].sort().map((value) => (
          <button
            key={value}
            type="button"
            className="chip"
            aria-pressed={chosen.includes(value)}
            onClick={() => onChange([...toggleKey(new Set(chosen), value)])}
          >
            {sentenceCase(value)}
          </button>
        ))}
      </div>
    </fieldset>
  );
}

interface EditorProps extends ContextProps {
  start: TreeRule;
  onSaved(name: string): void;
  onClose(): void;
}

export function TreeRuleEditor({ start, onSaved, onClose, ...context }: EditorProps) {
  const [rule, setRule] = useState(
    BUILT_IN_TREE_RULES.includes(start) ? { ...start, name: `${start.name} (own)` } : start,
  );
  const { model } = context;
  const kinds = useMemo(() => [...new Set(model.nodes.map(({ kind }) => kind))], [model]);
  const linkTypes = useMemo(() => [...new Set(model.links.map(({ type }) => type))], [model]);
  const set =
    <Key extends keyof TreeRule>(key: Key) =>
    (value: TreeRule[Key]) =>
      setRule({ ...rule, [key]: value });
  const text = JSON.stringify({ kind: 'tree-rule', ...rule }, null, 2);
  const isNamed = rule.name.trim() !== '';

  return (
    <Dialog title="Tree rule" size="large" onClose={onClose}>
      <div className="editor">
        <div className="dialog-body">
          <Field label="Name">
            <input
              data-autofocus
              maxLength={100}
              value={rule.name}
              onChange={({ target }) => set('name')(target.value)}
            />
          </Field>
          <Choices
            legend="Start from (none chosen: whatever has no parent)"
            offered={kinds}
            chosen={rule.roots}
            onChange={set('roots')}
          />
          <Choices
            legend="Links that give children (none chosen: all)"
            offered={linkTypes}
            chosen={rule.links}
            onChange={set('links')}
          />
          <div className="fields">
            <Field label="Direction">
              <Select value={rule.direction} labels={DIRECTIONS} onChange={set('direction')} />
            </Field>
            <Field label="Grouping">
              <Select value={rule.groupBy} labels={GROUPINGS} onChange={set('groupBy')} />
            </Field>
          </div>
          <Choices legend="Hide" offered={kinds} chosen={rule.hiddenKinds} onChange={set('hiddenKinds')} />
          <Check checked={rule.onlyFailing} onChange={set('onlyFailing')}>
            Only branches that lead to a finding
          </Check>
        </div>
        <div className="column">
          <h3 className="pane-title">Preview</h3>
          <ModelTree {...context} rule={rule} />
        </div>
      </div>
      <footer className="dialog-footer">
        <Button disabled={!isNamed} onClick={() => saveContent(`${rule.name}.json`, text)}>
          Share as a file…
        </Button>
        <Button
          variant="primary"
          disabled={!isNamed}
          onClick={async () => onSaved((await studio.call('definitions.put', { text })).name)}
        >
          Save rule
        </Button>
      </footer>
    </Dialog>
  );
}
