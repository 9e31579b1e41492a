import { describe, expect, it } from 'vitest';
import type { Finding, IncidentModel, ModelNode } from '../incident-model.ts';
import { ModelGraph } from '../model-graph.ts';
import { type TreeRule, treeRuleSchema } from '../tree-rules.ts';
import { businessObjectView, businessObjectXml } from './business-objects.ts';
import { compareModels } from './comparison.ts';
import { openingNodes } from './neighbourhood.ts';
import { projectTree, type TreeItem } from './tree.ts';

/** From links such as `Host:a runs Service:b`. */
function modelOf(
  links: string[],
  failing: Record<string, string> = {},
  properties: Record<string, ModelNode['properties']> = {},
): IncidentModel {
  const parsed = links
    .map((link) => link.split(' '))
    .map((words) => ({ from: words[0] ?? '', type: words.slice(1, -1).join(' '), to: words.at(-1) ?? '' }));
  const nodes = [...new Set(parsed.flatMap(({ from, to }) => [from, to]))].map((id): ModelNode => {
    const [kind = '', label = ''] = id.split(':');
    return {
      id,
      kind,
      label,
      category: 'object',
      classId: kind,
      properties: properties[id] ?? {},
      attributes: [],
      attachments: [],
    };
  });
  const findings = Object.entries(failing).map(
    ([nodeId, message]): Finding => ({
      id: nodeId,
      nodeId,
      message,
      severity: 'error',
      count: 1,
      involves: [],
      attachment: '',
      times: [],
      attributes: [],
      why: [],
    }),
  );
  return {
    nodes,
    links: parsed,
    findings,
    release: null,
    attachments: [],
    classes: [],
    attributes: [],
    timeAssumptions: [],
  };
}

describe('the tree', () => {
  const model = modelOf(
    [
      'Host:h runs Service:a',
      'Host:h runs Service:b',
      'Service:b raises Exception:e',
      'Job:x calls Job:y',
      'Job:y calls Job:x',
    ],
    { 'Exception:e': 'boom' },
  );
  const outline = (items: TreeItem[]): string =>
    items.map(({ label, children }) => (children().length ? `${label}(${outline(children())})` : label)).join(' ');

  it.each<[Partial<TreeRule>, string]>([
    [{}, 'h(b(e) a) x(y)'],
    [{ onlyFailing: true }, 'h(b(e))'],
    [{ roots: ['Exception'], direction: 'backward' }, 'e(b(h))'],
    [{ roots: ['Host'], links: ['runs'] }, 'h(a b)'],
    [{ hiddenKinds: ['Host', 'Job'], groupBy: 'kind' }, 'Service(b(e) a)'],
  ])('follows the rule %j', (rule, expected) =>
    expect(outline(projectTree(model, treeRuleSchema.parse({ name: 'Rule', ...rule })))).toBe(expected),
  );
});

it('goes down to a link that leaves a business object and up to its target’s root, through cycles', () => {
  const view = businessObjectView(
    new ModelGraph(
      modelOf(
        [
          'BusinessObject:order has part ObjectNode:item',
          'ObjectNode:item has part ObjectNode:line',
          'ObjectNode:line has part ObjectNode:item',
          'ObjectNode:line ships as ObjectNode:parcel',
          'BusinessObject:<delivery> has part ObjectNode:parcel',
          'ProcessComponent:Sales contains BusinessObject:order',
          'DeploymentUnit:CRM contains ProcessComponent:Sales',
        ],
        { 'ObjectNode:line': 'late' },
      ),
    ),
  );
  expect(view.graph.model.links).toEqual([
    { from: 'BusinessObject:order', to: 'BusinessObject:<delivery>', type: 'ships as' },
  ]);
  expect(businessObjectXml(view)).toMatch(
    /<DeploymentUnit name="CRM">\s*<ProcessComponent name="Sales">\s*<BusinessObject [^>]*name="order" severity="error"/,
  );
  expect(businessObjectXml(view)).not.toContain('<delivery>');
});

it('opens a large graph on its failing neighbourhood', () => {
  const shown = openingNodes(
    new ModelGraph(
      modelOf(
        Array.from({ length: 5_000 }, (_, n) => `Host:h runs Job:${n}`),
        { 'Job:4321': 'boom' },
      ),
    ),
  );
  expect([...shown].slice(0, 2)).toEqual(['Job:4321', 'Host:h']);
  expect(shown.size).toBeLessThan(25);
});

it('compares versions, settings and findings', () => {
  const links = ['Container:app contains Package:zlib'];
  const incident = (version: string, pool: string, failing: Record<string, string>) =>
    modelOf(links, failing, {
      'Package:zlib': { Version: version },
      'Container:app': { $POOL: pool, $MODE: 'a', Restarts: pool },
    });
  expect(
    compareModels(
      incident('1.2', '20', { 'Container:app': 'Job 1 lost' }),
      incident('1.3', '5', { 'Container:app': 'Job <*> lost', 'Package:zlib': 'Bad header' }),
    ),
  ).toEqual({
    versions: [{ subject: 'zlib', left: '1.2', right: '1.3' }],
    settings: [{ subject: 'app: $POOL', left: '20', right: '5' }],
    findings: [{ subject: 'Bad header', right: '1 error' }],
    sharedFindings: 1,
  });
});
