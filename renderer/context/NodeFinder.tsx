import { useMemo, useState } from 'react';
import type { IncidentModel } from '#shared/incident-model.ts';
import { formatCount } from '#shared/wording.ts';
import { selectNode, useSelection } from '../open-incident/selection.ts';

/** Finds nodes by label or value, folded ones too. Enter goes to the next. */
export function NodeFinder({ model }: { model: IncidentModel }) {
  const [text, setText] = useState('');
  const nodeId = useSelection((selection) => selection.nodeId);
  const found = useMemo(() => {
    const wanted = text.trim().toLowerCase();
    const has = (value: string) => value.toLowerCase().includes(wanted);
    if (!wanted) return [];
    return [
      ...model.nodes.filter(({ label }) => has(label)),
      ...model.nodes.filter(({ label, properties }) => !has(label) && Object.values(properties).some(has)),
    ];
  }, [model, text]);
  const position = found.findIndex(({ id }) => id === nodeId);

  return (
    <>
      <span className="count" role="status">
        {text.trim() && `${position >= 0 ? `${position + 1} of ` : ''}${formatCount(found.length)} found`}
      </span>
      <input
        type="search"
        className="compact node-finder"
        aria-label="Find a node"
        placeholder="Find a node"
        value={text}
        onChange={({ target }) => setText(target.value)}
        onKeyDown={({ key, shiftKey }) => {
          const next = found.at((position + (shiftKey ? -1 : 1)) % found.length);
          if (key === 'Enter' && next) selectNode(next.id);
        }}
      />
    </>
  );
}
