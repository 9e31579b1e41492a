import type { ClusterResource, Condition, ObjectRef, Port } from '../../cluster/resources.ts';
import type { Row } from './columns.ts';
import { readDescribedContainers } from './described-containers.ts';
import { type DetailReaders, type Details, readDetails } from './details.ts';
import { type Entry, findEntry, findValue, findWholeValue, readSubtable } from './outline.ts';
import { readCount, readEndpoints, readLabels, readList, readTime, readValue, spellKind } from './spellings.ts';
import { readEventRow } from './table-rows.ts';

/** A description does not say its kind, so it is known by its fields. The first that fits is taken. */
const TELLING_FIELDS: [kind: string, ...keys: string[]][] = [
  ['Pod', 'Containers'],
  ['Node', 'Taints'],
  ['Deployment', 'StrategyType'],
  ['DaemonSet', 'Desired Number of Nodes Scheduled'],
  ['CronJob', 'Schedule'],
  ['Job', 'Parallelism'],
  ['StatefulSet', 'Replicas', 'Update Strategy'],
  ['ReplicaSet', 'Replicas', 'Pods Status'],
  ['Service', 'Selector', 'Type'],
  ['Endpoints', 'Subsets'],
  ['PersistentVolume', 'Reclaim Policy'],
  ['PersistentVolumeClaim', 'StorageClass', 'Volume'],
  ['StorageClass', 'Provisioner'],
  ['Ingress', 'Rules'],
  ['HorizontalPodAutoscaler', 'Min replicas'],
  ['ServiceAccount', 'Image pull secrets'],
];

function inferKind(root: Entry): string | undefined {
  const hasLine = (pattern: RegExp) => root.children.some(({ text }) => pattern.test(text));
  if (hasLine(/^Resource\s+Used\s+Hard/)) return 'ResourceQuota';
  if (hasLine(/^Type\s+Resource\s+Min/)) return 'LimitRange';
  if (hasLine(/^Data$/)) return findEntry(root, 'Type') ? 'Secret' : 'ConfigMap';
  return (
    findValue(root, 'Kind') ?? TELLING_FIELDS.find(([, ...keys]) => keys.every((key) => findEntry(root, key)))?.[0]
  );
}

function readPod(pod: Entry): Details {
  const [node, nodeAddress] = readValue(findValue(pod, 'Node'))?.split('/') ?? [];
  return {
    node,
    nodeAddress: readValue(nodeAddress),
    address: readValue(findValue(pod, 'IP')),
    selector: readLabels(findWholeValue(pod, 'Node-Selectors')),
    containers: readDescribedContainers(pod),
    claims: findEntry(pod, 'Volumes')?.children.flatMap((volume) => findValue(volume, 'ClaimName') ?? []),
  };
}

const readNode = (node: Entry): Details => ({
  address: findValue(findEntry(node, 'Addresses'), 'InternalIP'),
  roles: readList(findValue(node, 'Roles')),
  isCordoned: findValue(node, 'Unschedulable') === 'true',
  version: findValue(findEntry(node, 'System Info'), 'Kubelet Version'),
  operatingSystem: findValue(findEntry(node, 'System Info'), 'OS Image'),
  updated: readTime(findValue(findEntry(node, 'Lease'), 'RenewTime')),
});

function readWorkload(workload: Entry): Details {
  const counts = `${findValue(workload, 'Replicas')} ${findValue(workload, 'Pods Status')}`;
  const findCount = (word: string) => readCount(new RegExp(`\\b(\\d+) ${word}`).exec(counts)?.[1]);
  return {
    wanted: findCount('desired') ?? readCount(findValue(workload, 'Desired Number of Nodes Scheduled')),
    ready:
      findCount('available') ??
      readCount(findValue(workload, 'Number of Nodes Scheduled with Available Pods')) ??
      findCount('Running'),
    upToDate: findCount('updated'),
    selector: readLabels(findValue(workload, 'Selector')),
  };
}

function readService(service: Entry): Details {
  const listValues = (key: string) => service.children.filter((entry) => entry.key === key).map(({ value }) => value);
  const targets = listValues('TargetPort');
  const endpoints = listValues('Endpoints');
  return {
    serviceType: findValue(service, 'Type'),
    address: readValue(findValue(service, 'IP')),
    selector: readLabels(findValue(service, 'Selector')),
    ports: listValues('Port').map((text, index): Port => {
      const [number = '', protocol] = text.split(/\s+/).at(-1)?.split('/') ?? [];
      return { number, protocol, target: targets[index]?.split('/')[0] };
    }),
    endpoints: endpoints.length ? endpoints.flatMap(readEndpoints) : undefined,
  };
}

function readSubsets(endpoints: Entry): Details {
  const subsets = findEntry(endpoints, 'Subsets');
  const ports = readSubtable(findEntry(subsets, 'Ports')).map(({ row }) => `:${row.PORT}`);
  const listAddresses = (key: string) =>
    subsets?.children.filter((entry) => entry.key === key).flatMap(({ value }) => readList(value)) ?? [];
  return {
    endpoints: listAddresses('Addresses').flatMap((address) =>
      (ports.length ? ports : ['']).map((port) => address + port),
    ),
    hasUnreadyEndpoints: listAddresses('NotReadyAddresses').length > 0,
  };
}

function readStorage(storage: Entry): Details {
  const modes = readList(findValue(storage, 'Access Modes'));
  return {
    storageClass: findValue(storage, 'StorageClass'),
    capacity: readValue(findValue(storage, 'Capacity')),
    accessModes: modes.length ? modes : undefined,
  };
}

const readQuota = (quota: Entry): Details => ({
  usage: quota.children.flatMap(({ text }) => {
    const [, resource, used = '', hard = ''] = /^(\S+)\s+(\d\S*)\s+(\d\S*)$/.exec(text) ?? [];
    return resource ? { resource, used, hard } : [];
  }),
});

const DETAIL_READERS: DetailReaders<[Entry]> = {
  pod: readPod,
  node: readNode,
  workload: readWorkload,
  service: readService,
  endpoints: readSubsets,
  storage: readStorage,
  quota: readQuota,
};

/** A custom resource lists its conditions field by field, in the order of the alphabet, so each ends with `Type`. */
function readListedConditions(list: Entry | undefined): Condition[] {
  const conditions: Condition[] = [];
  let fields: Partial<Record<string, string>> = {};
  for (const { key, value, line } of list?.children ?? []) {
    fields[key] = value;
    if (key !== 'Type') continue;
    conditions.push({ type: value, status: fields.Status ?? '', reason: fields.Reason, message: fields.Message, line });
    fields = {};
  }
  return conditions;
}

const readConditionRow = ({ row, line }: { row: Row; line: number }): Condition => ({
  type: row.TYPE ?? '',
  status: row.STATUS ?? '',
  reason: readValue(row.REASON),
  message: readValue(row.MESSAGE),
  since: readTime(row.LASTTRANSITIONTIME),
  line,
});

const readConditions = (root: Entry): Condition[] => [
  ...readSubtable(findEntry(root, 'Conditions')).map(readConditionRow),
  ...readListedConditions(findEntry(findEntry(root, 'Status'), 'Conditions')),
];

/** Reads one object of `kubectl describe`. Undefined for other text that begins with `Name:`. */
export function readDescription(root: Entry, commandKind: string | undefined): ClusterResource | undefined {
  const name = findValue(root, 'Name');
  const namespace = readValue(findValue(root, 'Namespace'));
  const hasMetadata = findEntry(root, 'Labels') && findEntry(root, 'Annotations');
  const kind = inferKind(root) ?? commandKind ?? (hasMetadata && 'Object');
  if (!name || !kind || !(namespace || findEntry(root, 'Labels') || commandKind)) return undefined;
  const [ownerKind = '', ownerName] = findValue(root, 'Controlled By')?.split('/') ?? [];
  const events = findEntry(root, 'Events');
  return {
    kind: spellKind(kind),
    name,
    namespace,
    line: root.line,
    created: readTime(findValue(root, 'CreationTimestamp') ?? findValue(root, 'Start Time')),
    labels: readLabels(findWholeValue(root, 'Labels')),
    owner: ownerName ? { kind: ownerKind, name: ownerName, namespace } : undefined,
    status: readValue(findValue(root, 'Status')?.split(' ')[0]),
    reason: readValue(findValue(root, 'Reason')),
    message: readValue(findWholeValue(root, 'Message')),
    conditions: readConditions(root),
    events: events && readSubtable(events).map(({ row, line }) => readEventRow(row, line)),
    ...readDetails(DETAIL_READERS, kind, root),
  };
}

/** Events or conditions without their description are of the pod that they say was placed, or of what was asked for. */
export function readLoneTable(table: Entry, asked: Partial<ObjectRef>): ClusterResource | undefined {
  const rows = readSubtable(table);
  const events = rows.filter(({ row }) => row.AGE).map(({ row, line }) => readEventRow(row, line));
  const conditions = rows.filter(({ row }) => row.STATUS).map(readConditionRow);
  const placed = events.map(({ message }) => /^Successfully assigned (\S+)\/(\S+) to /.exec(message)).find(Boolean);
  const { kind, namespace, name } = placed ? { kind: 'Pod', namespace: placed[1], name: placed[2] } : asked;
  if (!kind || !name) return undefined;
  return { kind, namespace, name, line: table.line, ...(events.length ? { isMention: true, events } : { conditions }) };
}
