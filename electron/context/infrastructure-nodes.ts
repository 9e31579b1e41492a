import { isIP } from 'node:net';
import type { ContextCollector, NodeFacts } from './collector.ts';
import { requestKey } from './extraction/request-ids.ts';

/** A machine, whether it is known by a short name, a full name or an address. */
export function hostNode(
  collector: ContextCollector,
  written: string,
  { address, ...facts }: NodeFacts & { address?: string } = {},
): string {
  const label = written.trim();
  const name = label.toLowerCase();
  const properties = { ...facts.properties, Address: isIP(name) ? name : address };
  const [short, domain] = name.split('.');
  const identity = isIP(name)
    ? { mayBe: [`address:${name}`] }
    : {
        answersTo: [address && `address:${address}`, domain && `host:${short}`],
        mayBe: domain ? [] : [`pod:${name}`, `host:${name}`],
      };
  return collector.object('Host', name, {
    ...facts,
    ...identity,
    mayBe: [...identity.mayBe, ...(facts.mayBe ?? [])],
    label,
    properties,
  });
}

/** What something tried to reach. In a cluster, that name is a service's rather than a machine's. */
export function peerNode(collector: ContextCollector, name: string, address?: string): string {
  const service = /^([\w-]+)(?:\.[\w-]+\.svc(?:\..*)?)?$/.exec(name.toLowerCase())?.[1];
  return hostNode(collector, name, { address, mayBe: [service && `service:${service}`] });
}

/** A program, whether a log calls it a process or a trace calls it a service. */
export function serviceNode(collector: ContextCollector, written: string, facts: NodeFacts = {}): string {
  const name = written.trim().toLowerCase();
  const identity = { answersTo: [`service:${name}`], mayBe: [`workload:${name}`, `pod:${name}`] };
  return collector.object('Service', name, { label: written, attributes: { Service: written }, ...identity, ...facts });
}

/** One request, known by its trace or correlation ids or, failing those, by `facts.label`. */
export function requestNode(collector: ContextCollector, ids: string[], facts: NodeFacts & { label: string }): string {
  const keys = ids.map(requestKey).filter(Boolean);
  return collector.object('Request', keys[0] ?? facts.label, {
    ...facts,
    answersTo: keys.map((key) => `request:${key}`),
  });
}
