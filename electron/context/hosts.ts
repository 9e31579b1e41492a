import { isIP } from 'node:net';
import type { ContextCollector, NodeFacts } from './collector.ts';

export function hostNode(collector: ContextCollector, name: string, facts: NodeFacts = {}): string {
  const properties = { ...facts.properties, ...(isIP(name) ? { Address: name } : {}) };
  return collector.object('Host', name.toLowerCase(), { ...facts, label: name, properties });
}

/** A program, whether a log calls it a process or a trace calls it a service. */
export const serviceNode = (collector: ContextCollector, name: string, facts: NodeFacts = {}): string =>
  collector.object('Service', name.toLowerCase(), { label: name, attributes: { Service: name }, ...facts });
