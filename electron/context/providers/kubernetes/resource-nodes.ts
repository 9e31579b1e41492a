import { containerNode, objectNode } from '../../cluster/object-nodes.ts';
import { type ClusterResource, type Container, inferOwner } from '../../cluster/resources.ts';
import type { ContextCollector } from '../../collector.ts';
import { isSecretName, REDACTED } from '../../extraction/secrets.ts';

const prefixNames = (prefix: string, values: Record<string, string>) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [prefix + name, value]));

function hideSecrets(container: Container): Container {
  const variables = Object.entries(container.env).filter(([, value]) => value);
  return {
    ...container,
    env: Object.fromEntries(variables.map(([name, value]) => [name, isSecretName(name) ? REDACTED : value])),
  };
}

function drawContainer(collector: ContextCollector, pod: ClusterResource, container: Container): void {
  const { name, image, state, waitingReason, exit, restarts } = container;
  containerNode(collector, pod, name, {
    properties: {
      Image: image,
      ...prefixNames('Limit of ', container.limits),
      ...prefixNames('$', container.env),
      State: waitingReason ?? (state === 'running' ? 'Running' : exit?.reason),
      Restarts: restarts?.toString(),
    },
    attributes: { Image: image },
  });
}

function drawOwners(collector: ContextCollector, resource: ClusterResource, nodeId: string): void {
  // Where an object is given in full and names no owner, it has none.
  const owner = resource.owner ?? (resource.conditions ? undefined : inferOwner(resource));
  if (!owner) return;
  const ownerId = objectNode(collector, owner);
  collector.link(ownerId, nodeId, 'owns');
  const deployment = inferOwner(owner, resource.labels?.['pod-template-hash']);
  collector.link(deployment && objectNode(collector, deployment), ownerId, 'owns');
}

function drawCreated(collector: ContextCollector, { events = [], namespace }: ClusterResource, nodeId: string): void {
  for (const { message } of events) {
    const [, isPod, name] = /^(?:Created (pod):|Scaled \w+ replica set) (\S+)/.exec(message) ?? [];
    const created = name && objectNode(collector, { kind: isPod ? 'Pod' : 'ReplicaSet', name, namespace });
    collector.link(nodeId, created, 'owns');
  }
}

function listProperties(resource: ClusterResource): Record<string, string | undefined> {
  const { kind, status, wanted, ready, ports, endpoints, selector } = resource;
  const isPod = kind === 'Pod';
  return {
    Phase: status,
    Address: resource.address,
    Replicas: isPod ? undefined : wanted?.toString(),
    'Ready replicas': isPod ? undefined : ready?.toString(),
    Version: resource.version,
    'Operating system': resource.operatingSystem,
    Selector: Object.entries(selector ?? {})
      .map((pair) => pair.join('='))
      .join(', '),
    Ports: ports?.map(({ number, protocol }) => `${number}/${protocol}`).join(', '),
    Endpoints: endpoints && (endpoints.join(', ') || 'None'),
    'Storage class': resource.storageClass,
    Capacity: resource.capacity,
  };
}

/** Draws an object, and keeps its state to be judged with that of the other attachments. */
export function collectResource(collector: ContextCollector, read: ClusterResource): void {
  const resource = {
    ...read,
    namespace: ['Node', 'PersistentVolume'].includes(read.kind) ? undefined : read.namespace,
    address: read.address === 'None' ? undefined : read.address,
    containers: read.containers?.map(hideSecrets),
  };
  const { address, node, nodeAddress, namespace, events } = resource;
  collector.resource(resource);
  const nodeId = objectNode(collector, resource, {
    // A pod on the host's network has the address of its node.
    address: address === nodeAddress ? undefined : address,
    properties: listProperties(resource),
    counts: events?.length ? { Events: events.length } : undefined,
  });
  collector.link(node && objectNode(collector, { kind: 'Node', name: node }, { address: nodeAddress }), nodeId, 'runs');
  for (const container of resource.containers ?? []) drawContainer(collector, resource, container);
  for (const name of resource.claims ?? []) {
    collector.link(nodeId, objectNode(collector, { kind: 'PersistentVolumeClaim', name, namespace }), 'mounts');
  }
  drawOwners(collector, resource, nodeId);
  drawCreated(collector, resource, nodeId);
}
