import { groupBy, uniqueBy } from '../collections.ts';
import type { ModelLink, ModelNode } from '../incident-model.ts';
import { ModelGraph } from '../model-graph.ts';
import { escapeMarkup } from '../wording.ts';

const PART = 'has part';

export interface BusinessObjectView {
  /** Business objects alone, with the associations between them. */
  graph: ModelGraph;
  /** Each object's deployment unit and process component, as far as they are known. */
  placementOf(id: string): { unit?: string; component?: string };
}

export const hasBusinessObjects = (nodes: ModelNode[]): boolean => nodes.some(({ kind }) => kind === 'BusinessObject');

/** Goes down each object to the links that leave it, and from their targets up to the root. */
export function businessObjectView(whole: ModelGraph): BusinessObjectView {
  const nodes = whole.model.nodes.filter(({ kind }) => kind === 'BusinessObject');
  const roots = new Map(nodes.map(({ id }) => [id, id]));
  // A map visits what is added while it is walked, and no part is added twice, so a cycle ends.
  for (const [id, root] of roots) {
    for (const { to, type } of whole.linksFrom(id)) if (type === PART && !roots.has(to)) roots.set(to, root);
  }
  const associations = whole.model.links.flatMap(({ from, to, type }): ModelLink[] => {
    const source = roots.get(from);
    const target = roots.get(to);
    return source && target && source !== target ? [{ from: source, to: target, type }] : [];
  });
  const findings = whole.model.findings.flatMap((finding) => {
    const nodeId = roots.get(finding.nodeId);
    return nodeId ? [{ ...finding, nodeId, involves: [] }] : [];
  });

  const findHolder = (id: string | undefined, kind: string) =>
    whole
      .linksTo(id ?? '')
      .map(({ from }) => whole.nodes.get(from))
      .find((node) => node?.kind === kind);
  return {
    graph: new ModelGraph({
      nodes,
      findings,
      links: uniqueBy(associations, ({ from, to, type }) => `${from}\n${to}\n${type}`),
    }),
    placementOf(id) {
      const component = findHolder(id, 'ProcessComponent');
      return { unit: findHolder(component?.id ?? id, 'DeploymentUnit')?.label, component: component?.label };
    },
  };
}

export function businessObjectXml({ graph, placementOf }: BusinessObjectView): string {
  const attributes = (values: Record<string, string | undefined>) =>
    Object.entries(values)
      .map(([name, value]) => (value ? ` ${name}="${escapeMarkup(value)}"` : ''))
      .join('');
  const within = (tag: string, name: string | undefined, lines: string[]) =>
    name ? [`<${tag}${attributes({ name })}>`, ...lines.map((line) => `  ${line}`), `</${tag}>`] : lines;
  const objects = [...groupBy(graph.model.nodes, ({ id }) => placementOf(id).unit)].flatMap(([unit, inUnit]) =>
    within(
      'DeploymentUnit',
      unit,
      [...groupBy(inUnit, ({ id }) => placementOf(id).component)].flatMap(([component, members]) =>
        within(
          'ProcessComponent',
          component,
          members.map(
            ({ id, label }) => `<BusinessObject${attributes({ id, name: label, severity: graph.severityOf(id) })}/>`,
          ),
        ),
      ),
    ),
  );
  const associations = graph.model.links.map(
    ({ from, to, type }) => `<Association${attributes({ source: from, target: to, name: type })}/>`,
  );
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<BusinessObjectView>',
    ...[...objects, ...associations].map((line) => `  ${line}`),
    '</BusinessObjectView>',
    '',
  ].join('\n');
}
