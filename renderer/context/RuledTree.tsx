import { SlidersHorizontal } from 'lucide-react';
import { useState } from 'react';
import { uniqueBy } from '#shared/collections.ts';
import { BUILT_IN_TREE_RULES, DEFAULT_TREE_RULE } from '#shared/tree-rules.ts';
import { useChoice } from '../connection/preferences.ts';
import { useAnswer } from '../connection/useAnswer.ts';
import { Button } from '../ui/Button.tsx';
import { Select } from '../ui/Select.tsx';
import type { ContextProps } from './context-props.ts';
import { ModelTree } from './ModelTree.tsx';
import { TreeRuleEditor } from './TreeRuleEditor.tsx';

export function RuledTree(props: ContextProps) {
  const saved = useAnswer('definitions.treeRules', {});
  const rules = uniqueBy([...(saved.value ?? []), ...BUILT_IN_TREE_RULES], ({ name }) => name);
  const [name, choose] = useChoice('tree-rule', [DEFAULT_TREE_RULE.name, ...rules.map((rule) => rule.name)]);
  const [isEditing, setIsEditing] = useState(false);
  const rule = rules.find((candidate) => candidate.name === name) ?? DEFAULT_TREE_RULE;

  function onSaved(savedName: string): void {
    saved.reload();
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
