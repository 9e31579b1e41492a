export interface ObjectRef {
  kind: string;
  name: string;
  /** Absent for a node, and where a table has no such column. */
  namespace?: string;
}

export type Labels = Record<string, string>;

export interface Condition {
  type: string;
  /** `True`, `False` or `Unknown`. */
  status: string;
  reason?: string;
  message?: string;
  since?: number;
  line: number;
}

export const PROBE_KINDS = ['startup', 'liveness', 'readiness'] as const;
export type ProbeKind = (typeof PROBE_KINDS)[number];

export interface Probe {
  kind: ProbeKind;
  /** As `describe` spells it: `http-get`, `tcp-socket`, `grpc` or `exec`. */
  method: string;
  port?: string;
  delaySeconds: number;
  periodSeconds: number;
  failures: number;
}

export interface Port {
  number: string;
  name?: string;
  protocol?: string;
  /** The port of its pods to which a service forwards. */
  target?: string;
}

export interface Exit {
  code?: number;
  reason?: string;
  message?: string;
  time?: number;
}

export interface Container {
  name: string;
  line: number;
  isInit: boolean;
  image?: string;
  ports: Port[];
  probes: Probe[];
  limits: Record<string, string>;
  env: Record<string, string>;
  state?: 'running' | 'waiting' | 'terminated';
  waitingReason?: string;
  waitingMessage?: string;
  isReady?: boolean;
  restarts?: number;
  /** How it ended, this time or the last. */
  exit?: Exit;
}

export interface ClusterEvent {
  isWarning: boolean;
  reason: string;
  message: string;
  count: number;
  line: number;
  container?: string;
  /** Milliseconds since it last happened. Text gives this, where JSON and YAML give `first` and `last`. */
  age?: number;
  first?: number;
  last?: number;
}

/**
 * What an attachment says of one object of a cluster, whether as JSON, YAML, a table's row or a description.
 * A field is absent where that form does not show it, which is not the same as empty.
 */
export interface ClusterResource extends ObjectRef {
  line: number;
  /** Only events speak of it, so it may be long gone. */
  isMention?: boolean;
  /** Its log was pasted into the same attachment. */
  hasLogBelow?: boolean;
  /** It is one of a list, so an object of its kind that the list lacks does not exist. */
  isListed?: boolean;
  /** Milliseconds since it was created. */
  age?: number;
  created?: number;
  /** The latest time that it states, which the state cannot be older than. */
  updated?: number;
  labels?: Labels;
  owner?: ObjectRef;
  /** A phase, or the word in a table's STATUS column. */
  status?: string;
  reason?: string;
  message?: string;
  conditions?: Condition[];
  events?: ClusterEvent[];
  address?: string;
  /** A workload's replicas, or a pod's containers. */
  wanted?: number;
  ready?: number;
  /** Replicas that have the newest template. */
  upToDate?: number;
  /** The pods that a service or workload picks, or the nodes that a pod does. */
  selector?: Labels;

  // Pods
  node?: string;
  nodeAddress?: string;
  scheduler?: string;
  containers?: Container[];
  claims?: string[];
  restarts?: number;
  restartAge?: number;

  // Nodes
  roles?: string[];
  isCordoned?: boolean;
  version?: string;
  operatingSystem?: string;

  // Services and their endpoints
  serviceType?: string;
  ports?: Port[];
  /** The ready ones, as `address:port`. */
  endpoints?: string[];
  /** Text shows only the first three. */
  hasMoreEndpoints?: boolean;
  /** Its selector finds pods, but they are not ready. */
  hasUnreadyEndpoints?: boolean;

  // Claims and volumes
  storageClass?: string;
  capacity?: string;
  /** Abbreviated, as in `RWO`. */
  accessModes?: string[];

  // Quotas
  usage?: { resource: string; used: string; hard: string }[];
}

export const WORKLOAD_KINDS = ['Deployment', 'StatefulSet', 'DaemonSet', 'CronJob'];

/** Kubernetes makes the random parts of names from these characters, so that they never spell a word. */
const RANDOM = '[bcdfghjklmnpqrstvwxz2456789]';
const TEMPLATE_HASH = new RegExp(`-(?!\\d{8}$)${RANDOM}{5,10}$`);
const POD_SUFFIX = new RegExp(`-${RANDOM}{5}$`);

/** A deployment names a replica set after itself and a hash, and that names its pods after itself and a suffix. */
export function inferOwner({ kind, name, namespace }: ObjectRef, hash?: string): ObjectRef | undefined {
  if (kind === 'ReplicaSet') {
    const stem = hash && name.endsWith(`-${hash}`) ? name.slice(0, -hash.length - 1) : name.replace(TEMPLATE_HASH, '');
    return stem === name ? undefined : { kind: 'Deployment', name: stem, namespace };
  }
  const stem = name.replace(POD_SUFFIX, '');
  const isReplica = kind === 'Pod' && stem !== name && TEMPLATE_HASH.test(stem);
  return isReplica ? { kind: 'ReplicaSet', name: stem, namespace } : undefined;
}

export const nameObject = ({ kind, name }: ObjectRef): string => `${kind} ${name}`;

const SYSTEM_PART =
  /^(?:coredns|kube-(?:dns|proxy|scheduler|apiserver|controller-manager|flannel)|etcd|node-local-dns|calico-node|cilium|aws-node)(?:-|$)/;

/** Whether it is a part of the cluster itself, without which no workload can be reached or started. */
export const isSystemPart = ({ name }: ObjectRef): boolean => SYSTEM_PART.test(name);
