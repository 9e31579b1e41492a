import { nameKey } from '#shared/wording.ts';
import type { Definition } from '../../definitions/schemas.ts';
import { type CollectedContext, type CollectedNode, ContextCollector } from '../collector.ts';
import { hostNode } from '../infrastructure-nodes.ts';
import type { PlacedFinding } from './times.ts';

export interface RecentIncident {
  id: string;
  subject: string;
  requester: string;
  reported: string;
  status: string;
  solutions: string[];
  failingNodes: string[];
}

export interface CustomerFacts {
  customer?: Definition<'customer'>;
  /** The same requester's. */
  recentIncidents?: RecentIncident[];
}

/** What is known of the customer and no attachment says. Where an attachment does say, it is believed. */
export function customerContext(
  nodes: CollectedNode[],
  findings: PlacedFinding[],
  { customer, recentIncidents = [] }: CustomerFacts,
): CollectedContext {
  const collector = new ContextCollector();
  const name = customer?.name ?? recentIncidents[0]?.requester;
  if (!name || nodes.length === 0) return collector.collected();
  const customerNode = collector.object('Customer', name.toLowerCase(), {
    label: name,
    properties: customer?.configuration,
  });
  const present = new Set(nodes.map(({ id }) => id));

  const all = customer?.systems ?? [];
  const named = all.filter(({ id, host }) => present.has(`System:${id}`) || present.has(`Host:${host?.toLowerCase()}`));
  const systems = named.length ? named : all;
  if (systems.length === 1) collector.release = systems[0]?.release;
  for (const { id, host, release, components } of systems) {
    const system = collector.object('System', id, { properties: { 'Release on record': release } });
    collector.link(customerNode, system, 'operates');
    collector.link(host && hostNode(collector, host), system, 'runs');
    for (const [component, version] of Object.entries(components)) {
      const isCollected = present.has(`SoftwareComponent:${nameKey(component)}`);
      const properties = { [isCollected ? 'Version on record' : 'Version']: version };
      collector.link(
        system,
        collector.object('SoftwareComponent', nameKey(component), { label: component, properties }),
        'has installed',
      );
    }
  }

  const failing = new Set(findings.filter(({ severity }) => severity === 'error').map(({ nodeId }) => nodeId));
  for (const { id, subject, reported, status, solutions, failingNodes } of recentIncidents) {
    const properties = { Reported: reported.slice(0, 10), Status: status, Solutions: solutions.join('\n') };
    const incident = collector.object('EarlierIncident', id, { label: `${id} ${subject}`, properties });
    collector.link(customerNode, incident, 'reported');
    for (const nodeId of failingNodes) if (failing.has(nodeId)) collector.link(incident, nodeId, 'also failed at');
  }
  return collector.collected();
}
