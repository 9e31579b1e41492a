import { SlidersHorizontal } from 'lucide-react';
import { useState } from 'react';
import { uniqueBy } from '#shared/collections.ts';
import { BUILT_IN_TREE_RULES, DEFAULT_TREE_RULE } from '#shared/tree-rules.ts';
import { useOperation } from '../connection/useOperation.ts';
import type { ContextProps } from '../open-incident/context-props.ts';
import { Button } from '../ui/Button.tsx';
import { useChoice } from '../ui/preferences.ts';
import { Select } from '../ui/Select.tsx';
import { ModelTree } from './ModelTree.tsx';
import { TreeRuleEditor } from './TreeRuleEditor.tsx';

export function RuledTree(props: ContextProps) {
  const saved = useOperation('definitions.treeRules', {});
  const rules = uniqueBy([...(saved.value ?? []), ...BUILT_IN_TREE_RULES], ({ name }) => name);
  const [name, choose] = useChoice('tree-rule', [DEFAULT_TREE_RULE.name, ...rules.map((rule) => rule.name)]);
  const [isEditing, setIsEditing] = useState(false);
  const rule = rules.find((candidate) => candidate.name === name) ?? DEFAULT_TREE_RULE;

  function onSaved(savedName: string): void {
    choose(savedName);
    setIsEditing(false);
  }

  return (
    <>
      <div className="view-tools">
        <Select
          className="compact"
          aria-label="Tree rule"
          value={name}
          labels={Object.fromEntries(rules.map((each) => [each.name, each.name]))}
          onChange={choose}
        />
        <Button variant="quiet" icon={SlidersHorizontal} onClick={() => setIsEditing(true)}>
          Edit rule
        </Button>
      </div>
      <ModelTree {...props} rule={rule} />
      {isEditing && <TreeRuleEditor {...props} start={rule} onSaved={onSaved} onClose={() => setIsEditing(false)} />}
    </>
  );
}
