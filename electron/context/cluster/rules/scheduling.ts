import type { ClusterState } from '../cluster-state.ts';
import type { Evidence } from '../evidence.ts';
import { citeEvent, type Fault, findWarning, formatLabels, unwrap } from '../faults.ts';
import { type ClusterObject, MINUTE } from '../objects.ts';
import { nameObject } from '../resources.ts';

/** A scheduler that runs answers within a second or two. */
const SCHEDULER_PATIENCE = MINUTE / 4;

/** The node that last held the scheduler's lease, runs its pod, or is the only one of the control plane. */
function findSchedulerNode(state: ClusterState): string | undefined {
  const election = ['Lease', 'Service', 'ConfigMap']
    .flatMap((kind) => state.find({ kind, name: 'kube-scheduler' })?.events ?? [])
    .find(({ reason }) => reason === 'LeaderElection');
  const [master, second] = state
    .list('Node')
    .filter(({ roles }) => roles?.some((role) => /^(?:master|control-plane)$/.test(role)));
  return /^([^_\s]+)_/.exec(election?.message ?? '')?.[1] ?? (second ? undefined : master?.name);
}

function blameScheduler({ state, broken }: Evidence, pod: ClusterObject): Fault {
  const isDefault = (pod.scheduler ?? 'default-scheduler') === 'default-scheduler';
  const host = isDefault ? findSchedulerNode(state) : undefined;
  const scheduler = isDefault ? 'kube-scheduler' : `The scheduler ${pod.scheduler}`;
  const crashed = isDefault ? [...broken.keys()].find(({ name }) => name.startsWith('kube-scheduler')) : undefined;
  return {
    subject: pod,
    standing: crashed ? 'consequence' : 'foundation',
    root:
      crashed ?? state.findOrMention(host ? { kind: 'Node', name: host } : { kind: 'Scheduler', name: scheduler }, pod),
    headline: `${scheduler}${host ? ` on node ${host}` : ''} seems to be down`,
    detail: `pod ${pod.name} is Pending with no node, and no scheduler has tried to place it`,
  };
}

/** The broken node or claim that the scheduler's reason comes down to. */
function findObstacle({ state, broken }: Evidence, pod: ClusterObject, reason: string): ClusterObject | undefined {
  if (/node\.kubernetes\.io\/(?:unreachable|not-ready|\w+-pressure)/.test(reason))
    return state.list('Node').find((node) => broken.has(node));
  return pod.claims
    ?.map((name) => state.find({ kind: 'PersistentVolumeClaim', name, namespace: pod.namespace }))
    .find((claim) => claim && broken.has(claim));
}

/** Says why a pod has no node. */
export function judgeScheduling(evidence: Evidence, pod: ClusterObject): Fault | undefined {
  if (pod.status !== 'Pending' || pod.node || pod.events.some(({ reason }) => reason === 'Scheduled')) return undefined;
  const condition = pod.conditions.find(({ type }) => type === 'PodScheduled');
  if (condition?.status === 'True') return undefined;
  const event = findWarning(pod, /^FailedScheduling$/);
  if (!event && !condition) {
    // A table does not show that a pod lacks the scheduler's answer.
    const isOverdue = pod.containers.length > 0 && (pod.age || SCHEDULER_PATIENCE) >= SCHEDULER_PATIENCE;
    return isOverdue ? blameScheduler(evidence, pod) : undefined;
  }
  const reason = unwrap(condition?.message ?? event?.message);
  const obstacle = findObstacle(evidence, pod, reason);
  const selector = /selector/.test(reason) && formatLabels(pod.selector);
  const isCordoned = /available: \d+ node\(s\) were unschedulable\.?$/.test(reason);
  const remark = isCordoned ? ' Every node is cordoned.' : selector && ` Its node selector is ${selector}.`;
  return {
    subject: pod,
    ...(event ? citeEvent(event) : { place: condition, code: condition?.reason, times: [condition?.since] }),
    standing: obstacle ? 'consequence' : 'explained',
    root: obstacle,
    headline: `${nameObject(evidence.state.findWorkload(pod))} cannot be scheduled`,
    detail: (reason || (condition?.reason ?? '')) + (remark || ''),
  };
}
