import { attributeKey } from '#shared/attributes.ts';
import { compareText, getOrCreate, groupBy, uniqueBy } from '#shared/collections.ts';
import type { ModelNode } from '#shared/incident-model.ts';
import { formatCount } from '#shared/wording.ts';
import type { CollectedNode } from '../collector.ts';

const MOST_CONFLICTING_VALUES = 5;
export const OTHER_NAMES = 'Also known as';

export interface Mention {
  node: CollectedNode;
  attachment: string;
}

function merged(id: string, mentions: Mention[]): ModelNode[] {
  const own = mentions.find(({ node }) => node.id === id)?.node;
  if (!own) return [];
  const values = new Map<string, Set<string>>();
  const counts = new Map<string, number>();
  for (const { node } of mentions) {
    const isOtherName = ![own.label, own.properties.Address, own.objectClass.name].some(
      (name) => name?.toLowerCase() === node.label.toLowerCase(),
    );
    const properties = isOtherName ? { ...node.properties, [OTHER_NAMES]: node.label } : node.properties;
    for (const [name, value] of Object.entries(properties)) getOrCreate(values, name, () => new Set()).add(value);
    for (const [name, count] of Object.entries(node.counts)) counts.set(name, (counts.get(name) ?? 0) + count);
  }
  // Where attachments disagree, each value is shown.
  const properties = [
    ...[...values].map(([name, all]) => [name, [...all].slice(0, MOST_CONFLICTING_VALUES).join('\n')]),
    ...[...counts].map(([name, count]) => [name, formatCount(count)]),
  ];
  return [
    {
      id,
      category: own.category,
      kind: own.objectClass.kind,
      label: own.label,
      classId: own.objectClass.id,
      properties: Object.fromEntries(properties),
      attributes: uniqueBy(
        mentions.flatMap(({ node }) => node.attributes),
        attributeKey,
      ),
      attachments: [...new Set(mentions.map(({ attachment }) => attachment).filter(Boolean))],
    },
  ];
}

/** One node for all the mentions of a thing. */
export const mergeMentions = (mentions: Mention[], resolveId: (id: string) => string): ModelNode[] =>
  [...groupBy(mentions, ({ node }) => resolveId(node.id))]
    .flatMap(([id, same]) => merged(id, same))
    .sort((a, b) => compareText(a.id, b.id));
