import { type JsonObject, textAt } from '../../../intake/json.ts';
import type { ContextCollector, NodeFacts } from '../../collector.ts';
import { hostNode } from '../../infrastructure-nodes.ts';

const WORKLOADS = ['Deployment', 'StatefulSet', 'DaemonSet', 'CronJob'];

const KNOWN_KINDS = [...WORKLOADS, 'Pod', 'Node', 'Event', 'Service', 'ReplicaSet'];

/** A file that was typed or edited by hand may have a kind in another case. */
export const knownKind = (kind: string): string =>
  KNOWN_KINDS.find((known) => known.toLowerCase() === kind.toLowerCase()) ?? kind;

export interface ObjectRef {
  kind: string;
  name: string;
  namespace?: string;
}

export interface Reader {
  collector: ContextCollector;
  lineOf(value: object): number;
}

export const refOf = (kind: string, holder: unknown, namespace?: string): ObjectRef => ({
  kind,
  name: textAt(holder, 'name', 'generateName') ?? 'unnamed',
  namespace: textAt(holder, 'namespace') ?? namespace,
});

export const refTo = (reference: JsonObject, namespace?: string): ObjectRef =>
  refOf(knownKind(textAt(reference, 'kind') ?? 'Object'), reference, namespace);

export function objectNode(
  collector: ContextCollector,
  { kind, name, namespace = 'default' }: ObjectRef,
  facts: NodeFacts & { address?: string } = {},
): string {
  if (kind === 'Node') return hostNode(collector, name, facts);
  const isWorkload = WORKLOADS.includes(kind);
  const answersTo =
    kind === 'Pod'
      ? [`pod:${name}`, facts.address && `address:${facts.address}`]
      : isWorkload
        ? [`workload:${name}`, `service:${name}`]
        : [];
  // `Service` already stands for a running program.
  return collector.object(kind === 'Service' ? 'KubernetesService' : kind, `${namespace}/${name}`, {
    ...facts,
    label: name,
    answersTo,
    properties: { Namespace: namespace, ...facts.properties },
    attributes: isWorkload ? { Service: name } : undefined,
  });
}

export function containerNode(
  collector: ContextCollector,
  pod: ObjectRef,
  name: string,
  facts: NodeFacts = {},
): string {
  const container = collector.object('Container', `${pod.namespace ?? 'default'}/${pod.name}/${name}`, {
    label: name,
    ...facts,
  });
  collector.link(objectNode(collector, pod), container, 'contains');
  return container;
}
