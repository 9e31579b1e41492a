import { unfenced } from '../../../intake/copied-text.ts';
import { hasJsonKeys, readJsonOrYaml } from '../../../intake/data-document.ts';
import { isJsonObject, type JsonObject, objectsAt, textAt } from '../../../intake/json.ts';
import { definedValues } from '../../collector.ts';
import { isoMoment, occurredAt, occurrencesAt } from '../../occurrences.ts';
import type { ContextProvider } from '../../provider.ts';
import { collectFailure } from '../../trace-nodes.ts';
import { containerNode, knownKind, type ObjectRef, objectNode, type Reader, refOf, refTo } from './objects.ts';
import { collectPod } from './pods.ts';

/** Conditions that are bad when true. All others are bad when false. */
const BAD_WHEN_TRUE =
  /Pressure$|^(NetworkUnavailable|Failed|ReplicaFailure|Degraded|KernelDeadlock|ReadonlyFilesystem)$/;
const BAD_WHEN_FALSE = /^(Ready|Available|Progressing|PodScheduled)$/;

function collectEvent({ collector, lineOf }: Reader, event: JsonObject, namespace: string | undefined): void {
  const subject = [event.involvedObject, event.regarding].find(isJsonObject);
  if (!subject) return;
  const ref = refTo(subject, namespace);
  const object = objectNode(collector, ref, { counts: { Events: 1 } });
  const host = textAt(event, 'source.host');
  if (ref.kind === 'Pod' && host) collector.link(objectNode(collector, { kind: 'Node', name: host }), object, 'runs');
  const [, created, name] =
    /^(?:Created (pod):|Scaled \w+ replica set) (\S+)/.exec(textAt(event, 'message', 'note') ?? '') ?? [];
  if (name)
    collector.link(
      object,
      objectNode(collector, { kind: created ? 'Pod' : 'ReplicaSet', name, namespace: ref.namespace }),
      'owns',
    );
  if (event.type !== 'Warning') return;

  const container = /ontainers\{(.+)\}/.exec(textAt(subject, 'fieldPath') ?? '')?.[1];
  const reason = textAt(event, 'reason');
  const times = [
    textAt(event, 'firstTimestamp', 'eventTime', 'deprecatedFirstTimestamp', 'metadata.creationTimestamp'),
    textAt(event, 'lastTimestamp', 'series.lastObservedTime', 'deprecatedLastTimestamp'),
  ];
  collectFailure(collector, {
    severity: 'warning',
    message: [reason, textAt(event, 'message', 'note')].filter(Boolean).join(': '),
    count: Number(textAt(event, 'count', 'series.count', 'deprecatedCount')) || 1,
    nodeId: container ? containerNode(collector, ref, container) : object,
    involves: [object],
    // `Failed` and its like say what went wrong; `BackOff` and `Error: …` only repeat that something did.
    causeDepth: Number(/^Failed/.test(reason ?? '') && !textAt(event, 'message', 'note')?.startsWith('Error: ')),
    line: lineOf(event),
    occurrences: occurrencesAt([...new Set(times)].map(isoMoment)),
    attributes: definedValues({ ErrorCode: /^(Failed|BackOff)$/.test(reason ?? '') ? undefined : reason }),
  });
}

function collectConditions({ collector, lineOf }: Reader, object: JsonObject, ref: ObjectRef, nodeId: string): void {
  const isExplainedByContainers =
    ref.kind === 'Pod' &&
    objectsAt(object, 'status.containerStatuses').some((status) => !textAt(status, 'state.running.startedAt'));
  for (const condition of objectsAt(object, 'status.conditions')) {
    const [type = '', status, reason] = ['type', 'status', 'reason'].map((field) => textAt(condition, field));
    const isTrue = status?.toLowerCase() === 'true';
    if (!(isTrue ? BAD_WHEN_TRUE : BAD_WHEN_FALSE).test(type) || isExplainedByContainers) continue;
    const detail = [reason, textAt(condition, 'message')].filter(Boolean).join(': ');
    collectFailure(collector, {
      severity: ref.kind === 'Node' || /^(PodScheduled|Failed)$/.test(type) ? 'error' : 'warning',
      message: `${ref.kind} ${ref.name} ${isTrue ? `has ${type}` : `is not ${type.replace('Pod', '').toLowerCase()}`}${detail && ` (${detail})`}`,
      nodeId,
      line: lineOf(condition),
      occurrences: occurredAt(isoMoment(textAt(condition, 'lastTransitionTime'))),
      attributes: definedValues({ ErrorCode: reason }),
    });
  }
}

function collectOwners({ collector }: Reader, object: JsonObject, ref: ObjectRef, nodeId: string): void {
  for (const reference of objectsAt(object, 'metadata.ownerReferences')) {
    const owner = refTo(reference, ref.namespace);
    collector.link(objectNode(collector, owner), nodeId, 'owns');
    // A deployment names its replica sets after itself and the hash of their template.
    const suffix = `-${textAt(object, 'metadata.labels.pod-template-hash')}`;
    if (owner.kind !== 'ReplicaSet' || !owner.name.endsWith(suffix)) continue;
    const deployment = { ...owner, kind: 'Deployment', name: owner.name.slice(0, -suffix.length) };
    collector.link(objectNode(collector, deployment), objectNode(collector, owner), 'owns');
  }
}

function collectObject(reader: Reader, object: JsonObject, kind: string): void {
  const ref = refOf(kind, object.metadata);
  if (kind === 'Event') {
    collectEvent(reader, object, ref.namespace);
    return;
  }
  if (kind === 'Pod') collectPod(reader, object, ref);
  // Only named fields are taken, so the data of a Secret or a ConfigMap never is.
  const nodeId = objectNode(reader.collector, ref, {
    address:
      kind === 'Node'
        ? textAt(
            objectsAt(object, 'status.addresses').find(({ type }) => type === 'InternalIP'),
            'address',
          )
        : undefined,
    properties: {
      Replicas: textAt(object, 'spec.replicas'),
      'Ready replicas': textAt(object, 'status.readyReplicas'),
      Phase: textAt(object, 'status.phase'),
      Version: textAt(object, 'status.nodeInfo.kubeletVersion'),
      'Operating system': textAt(object, 'status.nodeInfo.osImage'),
    },
  });
  collectOwners(reader, object, ref, nodeId);
  collectConditions(reader, object, ref, nodeId);
}

export const kubernetesProvider: ContextProvider = {
  name: 'kubernetes',
  label: 'Kubernetes objects',
  detects: ({ head }) =>
    (hasJsonKeys(head, 'apiVersion', 'kind', 'metadata') && !hasJsonKeys(head, '(?:level|msg)')) ||
    hasJsonKeys(head, 'items', 'metadata', 'resourceVersion') ||
    (/^apiVersion:[ \u00A0]/m.test(head) &&
      /^(- | {2})?kind:[ \u00A0]/m.test(head) &&
      /^(?:\s*(?:#.*|---)?\n)*[\w-]+:/.test(unfenced(head.slice(0, 2_000)))),

  async read(file, collector) {
    const { values, lineOf, isWhole, damage } = await readJsonOrYaml(file);
    let records = 0;
    for (const value of values.flat().filter(isJsonObject)) {
      // The API leaves the kind out of the items of a PodList and its like.
      const listedKind = textAt(value, 'kind')?.replace(/List$/i, '');
      for (const object of (Array.isArray(value.items) ? objectsAt(value, 'items') : [value]).filter(isWhole)) {
        collectObject({ collector, lineOf }, object, knownKind(textAt(object, 'kind') ?? (listedKind || 'Object')));
        records++;
      }
    }
    return { records, damage };
  },
};
