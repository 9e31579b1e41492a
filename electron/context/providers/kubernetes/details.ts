import type { ClusterResource } from '../../cluster/resources.ts';

/** The fields that only some kinds of object have. */
export type Details = Partial<ClusterResource>;

type Family = 'pod' | 'node' | 'workload' | 'service' | 'endpoints' | 'storage' | 'quota';

/** Every form of output has a reader for each family of kinds. */
export type DetailReaders<Source extends unknown[]> = Record<Family, (...source: Source) => Details>;

const FAMILIES = new Map<string, Family>([
  ['Pod', 'pod'],
  ['Node', 'node'],
  ['Deployment', 'workload'],
  ['ReplicaSet', 'workload'],
  ['StatefulSet', 'workload'],
  ['DaemonSet', 'workload'],
  ['Service', 'service'],
  ['Endpoints', 'endpoints'],
  ['PersistentVolumeClaim', 'storage'],
  ['PersistentVolume', 'storage'],
  ['ResourceQuota', 'quota'],
]);

export function readDetails<Source extends unknown[]>(
  readers: DetailReaders<Source>,
  kind: string,
  ...source: Source
): Details {
  const family = FAMILIES.get(kind);
  return family ? readers[family](...source) : {};
}
