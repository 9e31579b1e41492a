import { attributeKey } from '#shared/attributes.ts';
import { compareText, entryOf, uniqueBy } from '#shared/collections.ts';
import type { IncidentModel, ModelNode } from '#shared/incident-model.ts';
import { formatCount } from '#shared/wording.ts';
import { proposeAttributes } from './attribute-proposals.ts';
import type { CollectedNode } from './collector.ts';
import { rankFindings } from './finding-order.ts';
import { PROVIDERS } from './providers/index.ts';
import type { Reading } from './read-attachment.ts';

const MOST_CONFLICTING_VALUES = 5;

const fixesRelease = ({ report }: Reading): boolean =>
  PROVIDERS.some(({ name, fixesRelease }) => fixesRelease && name === report.provider);

/** Joins what the attachments say into one model. The order in which they were given does not matter. */
export function buildModel(readings: Reading[]): IncidentModel {
  const ordered = [...readings].sort(
    (a, b) => Number(fixesRelease(b)) - Number(fixesRelease(a)) || compareText(a.report.name, b.report.name),
  );
  const mentions = new Map<string, Mention[]>();
  for (const { report, context } of ordered) {
    for (const node of context.nodes) entryOf(mentions, node.id, () => []).push({ node, attachment: report.name });
  }

  const nodes = [...mentions.values()].flatMap(mergeMentions).sort((a, b) => compareText(a.id, b.id));
  const linkKey = ({ from, to, type }: IncidentModel['links'][number]) => `${from}\n${to}\n${type}`;
  const links = uniqueBy(
    ordered.flatMap(({ context }) => context.links),
    linkKey,
  );
  const classes = uniqueBy(
    ordered.flatMap(({ context }) => context.nodes.map(({ objectClass }) => objectClass)),
    ({ id }) => id,
  );
  const findings = rankFindings(
    ordered.flatMap(({ report, context }) =>
      context.findings.map((finding) => ({ ...finding, attachment: report.name })),
    ),
  );
  const release = ordered.find(({ context }) => context.release)?.context.release ?? null;
  return {
    release,
    attachments: ordered.map(({ report }) => report),
    nodes,
    links: links.sort((a, b) => compareText(linkKey(a), linkKey(b))),
    classes: classes.sort((a, b) => compareText(a.id, b.id)),
    findings,
    attributes: proposeAttributes(
      { release, nodes, findings },
      ordered.flatMap(({ context }) => context.attributes),
    ),
  };
}

interface Mention {
  node: CollectedNode;
  attachment: string;
}

function mergeMentions(mentions: Mention[]): ModelNode[] {
  const first = mentions[0]?.node;
  if (!first) return [];
  const values = new Map<string, Set<string>>();
  const counts = new Map<string, number>();
  for (const { node } of mentions) {
    for (const [name, value] of Object.entries(node.properties)) entryOf(values, name, () => new Set()).add(value);
    for (const [name, count] of Object.entries(node.counts)) counts.set(name, (counts.get(name) ?? 0) + count);
  }
  // Where attachments disagree, each value is shown.
  const properties = [
    ...[...values].map(([name, all]) => [name, [...all].slice(0, MOST_CONFLICTING_VALUES).join('\n')]),
    ...[...counts].map(([name, count]) => [name, formatCount(count)]),
  ];
  return [
    {
      id: first.id,
      category: first.category,
      kind: first.objectClass.kind,
      label: first.label,
      classId: first.objectClass.id,
      properties: Object.fromEntries(properties),
      attributes: uniqueBy(
        mentions.flatMap(({ node }) => node.attributes),
        attributeKey,
      ),
      attachments: [...new Set(mentions.map(({ attachment }) => attachment))],
    },
  ];
}
