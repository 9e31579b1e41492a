import { useMemo } from 'react';
import { attributeKey } from '#shared/attributes.ts';
import type { IncidentModel } from '#shared/incident-model.ts';
import { useSelection } from './selection.ts';

/** The nodes that the selected search result matches, by their own attributes or by those of their findings. */
export function useMatchedNodes({ nodes, findings }: IncidentModel): ReadonlySet<string> {
  const matched = useSelection((selection) => selection.matched);
  return useMemo(() => {
    const keys = new Set(matched.map(attributeKey));
    const holders = keys.size
      ? [...nodes, ...findings.map(({ nodeId, attributes }) => ({ id: nodeId, attributes }))]
      : [];
    return new Set(
      holders.filter(({ attributes }) => attributes.some((value) => keys.has(attributeKey(value)))).map(({ id }) => id),
    );
  }, [nodes, findings, matched]);
}
