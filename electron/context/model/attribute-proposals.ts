import { type AttributeValue, attributeKey, type ProposedAttribute } from '#shared/attributes.ts';
import { compareText, groupBy, uniqueBy } from '#shared/collections.ts';
import type { IncidentModel } from '#shared/incident-model.ts';

const MOST_VALUES_PER_NAME = 8;
const MOST_PROPOSALS = 60;
/** Where nothing says where the incident happened, these say best what happened. */
const SYMPTOMS = ['ExceptionType', 'ErrorCode', 'StackFrame'];

/** Core attributes fill the first search; extended ones are offered beside it, the most telling first. */
export function proposeAttributes(
  { release, nodes, findings }: Pick<IncidentModel, 'release' | 'nodes' | 'findings'>,
  collected: ProposedAttribute[],
): ProposedAttribute[] {
  const scope = collected.filter((attribute) => attribute.scope);
  // An inventory names hundreds of packages, and says nothing of which one matters.
  const ofNodes = nodes.flatMap(({ kind, attributes }) => (kind === 'Package' ? [] : attributes));
  const nodesById = new Map(nodes.map((node) => [node.id, node]));
  const ofFindings = findings.flatMap(({ attributes, nodeId }) => [
    ...attributes,
    ...(nodesById.get(nodeId)?.attributes ?? []),
  ]);
  const [likeliest] = findings;
  const leading = findings
    .slice(0, 3)
    .filter(({ severity }) => severity === likeliest?.severity)
    .flatMap(({ attributes }) => attributes);
  const symptoms = scope.length
    ? []
    : SYMPTOMS.flatMap((name) => leading.find((attribute) => attribute.name === name) ?? []);

  const proposed = (relevance: ProposedAttribute['relevance']) => (attribute: AttributeValue) => ({
    ...attribute,
    relevance,
  });
  const all = uniqueBy<ProposedAttribute>(
    [
      ...[...scope].sort((a, b) => compareText(attributeKey(a), attributeKey(b))),
      ...symptoms.map(proposed('core')),
      ...[...ofFindings, ...(release ? [{ name: 'Release', value: release }] : []), ...collected, ...ofNodes].map(
        proposed('extended'),
      ),
    ],
    attributeKey,
  );
  const kept = new Set(
    [...groupBy(all, ({ name }) => name).values()].flatMap((values) => values.slice(0, MOST_VALUES_PER_NAME)),
  );
  return all.filter((attribute) => kept.has(attribute)).slice(0, MOST_PROPOSALS);
}
