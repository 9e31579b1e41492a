import type { ClusterState } from '../cluster-state.ts';
import type { Evidence, Rule } from '../evidence.ts';
import { citeEvent, type Fault, findWarning, isBroken, joinParts, unwrap } from '../faults.ts';
import { type ClusterObject, DAY, isPodReady, MINUTE } from '../objects.ts';
import { isSystemPart, nameObject } from '../resources.ts';
import { describeMemoryLimit, judgeContainers } from './containers.ts';
import { isNodeDown } from './nodes.ts';
import { explainProbe } from './probes.ts';
import { judgeScheduling } from './scheduling.ts';

const SETUP_FAILURE = /^(?:Failed(?:Mount|AttachVolume|MapVolume|CreatePod\w+|PostStartHook|Sync)|NetworkNotReady)$/;
const TIME_TO_START = MINUTE;
const MOST_OLD_FAULTS = 3;

/** The kubelet gave up on the pod as a whole, as in an eviction. */
function judgeRejection(state: ClusterState, pod: ClusterObject): Fault | undefined {
  const isRejected = /^(?:Evicted|OutOf\w+|NodeAffinity|UnexpectedAdmissionError|DeadlineExceeded)$/.test(
    pod.status ?? '',
  );
  const reason = pod.status === 'Failed' ? pod.reason : isRejected && pod.status;
  if (!reason) return undefined;
  return {
    subject: pod,
    standing: 'explained',
    headline: `A pod of ${nameObject(state.findWorkload(pod))} failed (${reason})`,
    detail: pod.message ?? findWarning(pod, /^Evicted$/)?.message,
    code: reason,
  };
}

/** Volumes and the sandbox come before any container. */
function judgeSetup(state: ClusterState, pod: ClusterObject): Fault | undefined {
  const hasStarted = pod.status === 'Running' || pod.containers.some((each) => each.state === 'running' || each.exit);
  const failures = pod.events.filter(({ reason }) => SETUP_FAILURE.test(reason));
  // The time-out only repeats that a volume failed.
  const event = failures.find(({ message }) => !message.startsWith('Unable to attach or mount')) ?? failures[0];
  if (hasStarted || !event) return undefined;
  const isSandbox = !/Mount|Volume/.test(event.reason);
  const isOutOfMemory = /OOM-killed/.test(event.message);
  const where = isSandbox && !isOutOfMemory && pod.node ? ` on node ${pod.node}` : '';
  return {
    subject: pod,
    ...citeEvent(event),
    standing: 'explained',
    headline: `${nameObject(state.findWorkload(pod))} cannot ${isSandbox ? 'start' : 'mount a volume'}${where} (${event.reason})`,
    detail: joinParts(unwrap(event.message), isOutOfMemory && describeMemoryLimit(pod.containers)),
  };
}

/** A kubelet reports on the containers of a new pod at once, well before its node is seen to be down. */
function judgeSilentKubelet(state: ClusterState, pod: ClusterObject): Fault | undefined {
  const { node, status, containers, events, age = 0 } = pod;
  const isUntouched =
    containers.length > 0 &&
    containers.every((each) => !each.state) &&
    events.every(({ reason }) => /Schedul/.test(reason));
  if (!node || status !== 'Pending' || !isUntouched || age < MINUTE / 2) return undefined;
  return {
    subject: pod,
    standing: 'explained',
    root: state.findOrMention({ kind: 'Node', name: node }, pod),
    headline: `The kubelet on node ${node} seems to be down`,
    detail: `pod ${pod.name} was assigned to it, and it has not reported on any container`,
  };
}

function judgeUnready({ state, logs }: Evidence, pod: ClusterObject): Fault {
  const owner = nameObject(state.findWorkload(pod));
  const probes = (['startup', 'readiness'] as const).map((kind) => explainProbe(pod, kind, owner));
  const probe = pod.status === 'Running' ? probes.find(Boolean) : undefined;
  const delays = pod.containers.flatMap(({ probes }) => probes.map(({ delaySeconds }) => 1000 * delaySeconds));
  const isYoung = pod.age !== undefined && pod.age < TIME_TO_START + Math.max(0, ...delays);
  // Without a failure to count, a probe that looks wrong may simply not have run yet.
  if (probe?.standing === 'explained' && (probe.count || !isYoung)) return probe;
  const init = pod.containers.find(({ isInit, state }) => isInit && state === 'running');
  const lastWords = logs.findLastWords(pod);
  const isStarting = isYoung && (probe?.count ?? 0) < 3;
  const waiting =
    init && pod.status === 'Pending' ? `it waits for init container ${init.name}` : `pod ${pod.name} is ${pod.status}`;
  return {
    subject: pod,
    ...probe,
    standing: isStarting ? 'notable' : 'unexplained',
    headline: probe?.headline ?? `${owner} is not ready`,
    detail: joinParts(probe?.detail ?? waiting, lastWords && `its log says: ${lastWords.message}`),
  };
}

function explainPod(evidence: Evidence, pod: ClusterObject): Fault[] {
  const { state } = evidence;
  const early = judgeRejection(state, pod) ?? judgeScheduling(evidence, pod) ?? judgeSilentKubelet(state, pod);
  if (early) return [early];
  const faults = judgeContainers(evidence, pod);
  if (faults.some(isBroken) || isPodReady(pod)) return faults;
  return [judgeSetup(state, pod) ?? judgeUnready(evidence, pod)];
}

/** A pod that has ended stays in the list after another has taken its place. */
function isReplaced(state: ClusterState, pod: ClusterObject): boolean {
  const hasEnded = /^(?:Failed|Evicted|Error|ContainerStatusUnknown|OutOf\w+|NodeAffinity)$/.test(pod.status ?? '');
  if (!hasEnded || (pod.restarts ?? 0) > 1) return false;
  const workload = state.findWorkload(pod);
  if (workload !== pod && workload.ready !== undefined) return workload.ready >= (workload.wanted ?? 0);
  return state
    .listPods(workload)
    .some((other) => (isPodReady(other) || hasSucceeded(other)) && (other.age ?? 0) < (pod.age ?? 1));
}

const hasSucceeded = ({ status }: ClusterObject): boolean => status === 'Succeeded' || status === 'Completed';

function putInContext({ state, broken }: Evidence, pod: ClusterObject, fault: Fault): Fault {
  const node = pod.node ? state.find({ kind: 'Node', name: pod.node }) : undefined;

  if (fault.standing === 'past') return fault;
  if (isReplaced(state, pod)) return { ...fault, standing: 'past' };
  // Pressure on a node evicts pods, but does not make one that stays crash or lose its image.
  if (node && broken.has(node) && (isNodeDown(node) || fault.code === 'Evicted'))
    return { ...fault, standing: 'consequence', root: node };
  if (pod.status === 'Terminating') return { ...fault, standing: 'notable' };
  if (isBroken(fault) && isSystemPart(pod) && fault.standing !== 'consequence')
    return { ...fault, standing: fault.standing === 'unexplained' ? 'failing' : 'foundation' };
  const hasNeverRun = pod.status !== 'Running' && !pod.restarts && (pod.age ?? 0) > 7 * DAY;
  return hasNeverRun ? { ...fault, grounds: [{ weight: -3, why: 'The pod has been there for over a week' }] } : fault;
}

/** After a reboot, every container has a restart behind it. Then one of them stands for all. */
function foldOldFaults(faults: Fault[]): Fault[] {
  const old = faults.filter(({ standing }) => standing === 'past');
  const [first] = old;
  if (!first || old.length <= MOST_OLD_FAULTS) return faults;
  const headline = `${first.headline}, like ${old.length - 1} others`;
  const folded = { ...first, headline, involves: old.map(({ subject }) => subject) };
  return [...faults.filter(({ standing }) => standing !== 'past'), folded];
}

function judgeSomePods(evidence: Evidence, areSystemParts: boolean): Fault[] {
  const faults = evidence.state
    .list('Pod')
    .filter((pod) => isSystemPart(pod) === areSystemParts)
    .filter((pod) => (pod.status || pod.containers.some(({ state }) => state)) && !hasSucceeded(pod))
    .flatMap((pod) => explainPod(evidence, pod).map((fault) => putInContext(evidence, pod, fault)));
  return foldOldFaults(faults);
}

export const judgeSystemPods: Rule = (evidence) => judgeSomePods(evidence, true);
export const judgePods: Rule = (evidence) => judgeSomePods(evidence, false);
