import type { ContextCollector, NodeFacts } from '../collector.ts';
import { hostNode } from '../infrastructure-nodes.ts';
import { type ObjectRef, WORKLOAD_KINDS } from './resources.ts';

function listAliases({ kind, name }: ObjectRef, address: string | undefined): (string | undefined)[] {
  if (WORKLOAD_KINDS.includes(kind)) return [`workload:${name}`, `service:${name}`];
  if (kind === 'Pod') return [`pod:${name}`, address && `address:${address}`];
  return kind === 'Service' ? [address && `address:${address}`] : [];
}

/** An object without a namespace joins the one of its kind and name that has one, if there is just one. */
export function objectNode(
  collector: ContextCollector,
  ref: ObjectRef,
  facts: NodeFacts & { address?: string } = {},
): string {
  const { name, namespace } = ref;
  if (ref.kind === 'Node') return hostNode(collector, name, facts);
  // `Service` already stands for a running program. Endpoints are a part of their service.
  const kind = ['Service', 'Endpoints'].includes(ref.kind) ? 'KubernetesService' : ref.kind;
  const inAnyNamespace = `cluster:${kind}/${name}`;
  return collector.object(kind, `${namespace ?? 'default'}/${name}`, {
    ...facts,
    label: name,
    answersTo: [...listAliases(ref, facts.address), namespace && inAnyNamespace],
    mayBe: namespace ? [] : [inAnyNamespace],
    properties: { Namespace: namespace, ...facts.properties },
    attributes: WORKLOAD_KINDS.includes(kind) ? { Service: name } : undefined,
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
