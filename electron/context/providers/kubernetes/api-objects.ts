import { isJsonObject, type JsonObject, objectsAt, textAt, textsAt, valueAt } from '../../../intake/json.ts';
import type { ClusterResource, Condition, ObjectRef } from '../../cluster/resources.ts';
import { type LineFinder, readApiContainers, readTexts } from './api-containers.ts';
import { type DetailReaders, type Details, readDetails } from './details.ts';
import { abbreviateAccessMode, findLatest, readCount, readTime, spellKind } from './spellings.ts';

const countAt = (holder: unknown, ...paths: string[]) => readCount(textAt(holder, ...paths));
const timeAt = (holder: unknown, ...paths: string[]) => readTime(textAt(holder, ...paths));

const readReference = (reference: JsonObject, namespace: string | undefined): ObjectRef => ({
  kind: spellKind(textAt(reference, 'kind') ?? 'Object'),
  name: textAt(reference, 'name') ?? 'unnamed',
  namespace: textAt(reference, 'namespace') ?? namespace,
});

function readEvent(event: JsonObject, line: number): ClusterResource | undefined {
  const subject = [event.involvedObject, event.regarding].find(isJsonObject);
  if (!subject) return undefined;
  const ref = readReference(subject, textAt(event, 'metadata.namespace'));
  const first = timeAt(event, 'firstTimestamp', 'eventTime', 'deprecatedFirstTimestamp', 'metadata.creationTimestamp');
  const last = timeAt(event, 'lastTimestamp', 'series.lastObservedTime', 'deprecatedLastTimestamp') ?? first;
  return {
    ...ref,
    line,
    isMention: true,
    updated: last,
    node: ref.kind === 'Pod' ? textAt(event, 'source.host') : undefined,
    events: [
      {
        isWarning: event.type === 'Warning',
        reason: textAt(event, 'reason') ?? '',
        message: textAt(event, 'message', 'note') ?? '',
        count: countAt(event, 'count', 'series.count', 'deprecatedCount') || 1,
        line,
        container: /ontainers\{([^}]+)\}/.exec(textAt(subject, 'fieldPath') ?? '')?.[1],
        first,
        last,
      },
    ],
  };
}

function readPod(pod: JsonObject, lineOf: LineFinder): Details {
  return {
    address: textAt(pod, 'status.podIP'),
    node: textAt(pod, 'spec.nodeName'),
    nodeAddress: textAt(pod, 'status.hostIP'),
    scheduler: textAt(pod, 'spec.schedulerName'),
    selector: readTexts(pod, 'spec.nodeSelector'),
    containers: readApiContainers(pod, lineOf),
    claims: objectsAt(pod, 'spec.volumes').flatMap((volume) => textAt(volume, 'persistentVolumeClaim.claimName') ?? []),
    ...(textAt(pod, 'metadata.deletionTimestamp') && { status: 'Terminating' }),
  };
}

function readNode(node: JsonObject): Details {
  const internal = objectsAt(node, 'status.addresses').find(({ type }) => type === 'InternalIP');
  return {
    address: textAt(internal, 'address'),
    roles: Object.keys(readTexts(node, 'metadata.labels')).flatMap(
      (label) => /^node-role\.kubernetes\.io\/(.+)/.exec(label)?.[1] ?? [],
    ),
    isCordoned: valueAt(node, 'spec.unschedulable') === true,
    version: textAt(node, 'status.nodeInfo.kubeletVersion'),
    operatingSystem: textAt(node, 'status.nodeInfo.osImage'),
  };
}

function readWorkload(workload: JsonObject): Details {
  // A manifest that was never applied has no status, and so is short of nothing.
  const isApplied = Object.keys(readTexts(workload, 'status')).length > 0;
  return {
    wanted: countAt(workload, 'spec.replicas', 'status.desiredNumberScheduled'),
    ready: isApplied ? (countAt(workload, 'status.readyReplicas', 'status.numberReady') ?? 0) : undefined,
    upToDate: countAt(workload, 'status.updatedReplicas', 'status.updatedNumberScheduled'),
    selector: readTexts(workload, 'spec.selector.matchLabels'),
  };
}

function readService(service: JsonObject): Details {
  return {
    serviceType: textAt(service, 'spec.type'),
    address: textAt(service, 'spec.clusterIP'),
    selector: readTexts(service, 'spec.selector'),
    ports: objectsAt(service, 'spec.ports').map((port) => ({
      number: textAt(port, 'port') ?? '',
      protocol: textAt(port, 'protocol') ?? 'TCP',
      target: textAt(port, 'targetPort', 'port'),
    })),
  };
}

function readEndpoints(endpoints: JsonObject): Details {
  const subsets = objectsAt(endpoints, 'subsets');
  return {
    endpoints: subsets.flatMap((subset) =>
      objectsAt(subset, 'addresses').flatMap((address) => {
        const ports = objectsAt(subset, 'ports').map((port) => `:${textAt(port, 'port')}`);
        return (ports.length ? ports : ['']).map((port) => textAt(address, 'ip') + port);
      }),
    ),
    hasUnreadyEndpoints: subsets.some((subset) => objectsAt(subset, 'notReadyAddresses').length > 0),
  };
}

function readStorage(storage: JsonObject): Details {
  return {
    storageClass: textAt(storage, 'spec.storageClassName') ?? '',
    capacity: textAt(storage, 'spec.resources.requests.storage', 'spec.capacity.storage'),
    accessModes: textsAt(storage, 'spec.accessModes').map(abbreviateAccessMode),
  };
}

function readQuota(quota: JsonObject): Details {
  const used = readTexts(quota, 'status.used');
  const limits = Object.entries(readTexts(quota, 'status.hard'));
  return { usage: limits.map(([resource, hard]) => ({ resource, hard, used: used[resource] ?? '0' })) };
}

/** Only named fields are taken, so the data of a Secret or a ConfigMap never is. */
const DETAIL_READERS: DetailReaders<[JsonObject, LineFinder]> = {
  pod: readPod,
  node: readNode,
  workload: readWorkload,
  service: readService,
  endpoints: readEndpoints,
  storage: readStorage,
  quota: readQuota,
};

const readCondition = (condition: JsonObject, line: number): Condition => ({
  type: textAt(condition, 'type') ?? '',
  status: textAt(condition, 'status') ?? '',
  reason: textAt(condition, 'reason'),
  message: textAt(condition, 'message', 'error'),
  since: timeAt(condition, 'lastTransitionTime'),
  line,
});

/** Reads an object as the API gives it, in JSON or YAML. */
export function readApiObject(object: JsonObject, kind: string, lineOf: LineFinder): ClusterResource | undefined {
  if (kind === 'Event') return readEvent(object, lineOf(object));
  const namespace = textAt(object, 'metadata.namespace');
  const [owner] = objectsAt(object, 'metadata.ownerReferences');
  const conditions = objectsAt(object, 'status.conditions');
  return {
    kind,
    name: textAt(object, 'metadata.name', 'metadata.generateName') ?? 'unnamed',
    namespace,
    line: lineOf(object),
    created: timeAt(object, 'metadata.creationTimestamp', 'status.startTime'),
    updated: findLatest(conditions.map((condition) => timeAt(condition, 'lastHeartbeatTime', 'lastTransitionTime'))),
    labels: readTexts(object, 'metadata.labels'),
    owner: owner && readReference(owner, namespace),
    status: textAt(object, 'status.phase'),
    reason: textAt(object, 'status.reason'),
    message: textAt(object, 'status.message'),
    conditions: conditions.map((condition) => readCondition(condition, lineOf(condition))),
    ...readDetails(DETAIL_READERS, kind, object, lineOf),
  };
}
