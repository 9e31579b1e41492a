import { countOf } from '#shared/wording.ts';
import type { ClusterState } from '../cluster-state.ts';
import type { Evidence } from '../evidence.ts';
import { citeEvent, type Fault, findWarning, joinParts, unwrap } from '../faults.ts';
import { type ClusterObject, isPodReady, MINUTE, type Placed } from '../objects.ts';
import { type Container, nameObject } from '../resources.ts';
import { explainProbe, findProbeFailure, findProbeKill } from './probes.ts';

const ORDINARY =
  /^(?:ContainerCreating|PodInitializing|Running|Pending|Completed|Succeeded|Terminating|NotReady|\d+\/\d+|)$/;
const ENDED = /^(?:Error|OOMKilled|StartError|ContainerCannotRun|ExitCode:\d+|Signal:\d+)$/;
const IMAGE_TROUBLE = /Image|Registry/;
const OUT_OF_MEMORY = /OOM-?killed/i;
const RECENTLY = 10 * MINUTE;

type PodContainer = Placed<Container>;

/** A table has one status for all containers of a pod, so it is read as that of a single one without a name. */
function listContainers(pod: ClusterObject): PodContainer[] {
  if (pod.containers.some(({ state }) => state)) return pod.containers;
  const { attachment, line, restarts, status = '' } = pod;
  const reason = status.replace(/^Init:/, '');
  const blank = {
    name: '',
    attachment,
    line,
    restarts,
    isInit: reason !== status,
    ports: [],
    probes: [],
    limits: {},
    env: {},
  };
  if (ENDED.test(reason)) return [{ ...blank, state: 'terminated', exit: { reason } }];
  return [
    ORDINARY.test(reason) ? { ...blank, state: 'running' } : { ...blank, state: 'waiting', waitingReason: reason },
  ];
}

function nameContainer(state: ClusterState, pod: ClusterObject, { name, isInit }: Container): string {
  const workload = nameObject(state.findWorkload(pod));
  if (!name) return isInit ? `An init container of ${workload}` : workload;
  return `${isInit ? 'Init container' : 'Container'} ${name} of ${workload}`;
}

export function describeMemoryLimit(containers: Container[]): string | undefined {
  const limits = containers.flatMap(({ limits }) => limits.memory ?? []);
  return limits.length ? `the memory limit is ${limits.join(' and ')}` : undefined;
}

function describeExit({ exit }: Container): string | undefined {
  const reason = exit?.reason && exit.reason !== 'Error' ? ` (${exit.reason})` : '';
  return exit?.code === undefined ? exit?.reason : `exited with code ${exit.code}${reason}`;
}

/** For a container that cannot be started at all, the kubelet's event says more than its state. */
function explainWaiting(pod: ClusterObject, container: Container, owner: string): Partial<Fault> {
  const { waitingReason = '', waitingMessage, image } = container;
  const isImage = IMAGE_TROUBLE.test(waitingReason);
  const event = pod.events.find(
    ({ reason, message }) => /^(?:Failed|InspectFailed)$/.test(reason) && !/^Error: \w+$/.test(message),
  );
  const secret = isImage ? findWarning(pod, /^FailedToRetrieveImagePullSecret$/) : undefined;
  const said = unwrap(event?.message ?? waitingMessage) || image;
  return {
    ...(event && citeEvent(event)),
    standing: said || isImage ? 'explained' : 'failing',
    headline: isImage ? `${owner} cannot pull its image` : `${owner} is in ${waitingReason}`,
    detail: joinParts(isImage && waitingReason, secret?.message.split(';')[0], said),
    code: waitingReason,
  };
}

function explainCrash({ logs }: Evidence, pod: ClusterObject, container: Container, owner: string): Partial<Fault> {
  const { exit, waitingReason, state, restarts = 0 } = container;
  const stopped = state === 'running' ? `was restarted ${countOf(restarts, 'time')}` : 'has stopped';
  const headline = `${owner} ${waitingReason ? `is in ${waitingReason}` : stopped}`;
  if (OUT_OF_MEMORY.test(`${exit?.reason} ${exit?.message}`)) {
    const detail = joinParts(describeExit(container), unwrap(exit?.message), describeMemoryLimit([container]));
    return {
      standing: 'explained',
      headline: `${headline}, out of memory`,
      detail,
      code: waitingReason ?? 'OOMKilled',
    };
  }
  const lastWords = logs.findLastWords(pod);
  const said = unwrap(exit?.message) || (lastWords && `its log says: ${lastWords.message}`);
  return {
    standing: /^(?:StartError|ContainerCannotRun)$/.test(exit?.reason ?? '') ? 'explained' : 'failing',
    headline,
    detail: joinParts(describeExit(container), said),
    code: waitingReason,
    grounds: said ? [{ weight: 1, why: 'Says why it stopped' }] : [],
  };
}

/** A container has recovered once it has run for longer than it did between its restarts. */
function isRestartingNow(pod: ClusterObject, { restarts = 0 }: Container): boolean {
  const uptime = pod.restartAge ?? findWarning(pod, /^BackOff$/)?.age;
  if (restarts < 3 || uptime === undefined || pod.age === undefined) return false;
  const cycle = (pod.age - uptime) / restarts;
  // A few restarts in many days came with reboots of the node.
  return uptime <= Math.min(cycle, RECENTLY) && cycle <= 6 * RECENTLY;
}

/** A container that a probe kills looks healthy between the kills. */
function judgeKillingProbe(state: ClusterState, pod: ClusterObject): Fault | undefined {
  const restarts = Math.max(pod.restarts ?? 0, ...pod.containers.map((container) => container.restarts ?? 0));
  for (const kind of ['startup', 'liveness'] as const) {
    const kill = findProbeKill(pod, kind);
    const failure = findProbeFailure(pod, kind);
    const isKilled = kill || (restarts > 0 && (failure?.count ?? 0) >= 3);
    const isFailingNow = ((failure ?? kill)?.age ?? 0) <= Math.min(3, kill?.count ?? 1) * MINUTE;
    const isGoingOn = !isPodReady(pod) || isFailingNow || (kill?.count ?? 0) >= 5;
    if (isKilled && isGoingOn) return explainProbe(pod, kind, nameObject(state.findWorkload(pod)));
  }
  return undefined;
}

function judgeContainer(evidence: Evidence, pod: ClusterObject, container: PodContainer): Fault | undefined {
  const { name, state, waitingReason = '', exit, restarts = 0 } = container;
  const owner = nameContainer(evidence.state, pod, container);
  const fault: Fault = {
    subject: pod,
    place: container,
    container: name || undefined,
    standing: 'failing',
    headline: owner,
    count: Math.max(1, restarts),
    times: [exit?.time ?? pod.created],
  };
  if (state === 'waiting' && waitingReason !== 'CrashLoopBackOff')
    return ORDINARY.test(waitingReason) ? undefined : { ...fault, ...explainWaiting(pod, container, owner) };

  const hasFailed = exit !== undefined && exit.code !== 0;
  const isRecent = exit?.time !== undefined && evidence.state.now - exit.time <= RECENTLY;
  const isBetweenCrashes = hasFailed && isRecent && container.isReady === false && restarts > 1;
  const isDown = state === 'waiting' || (state === 'terminated' && hasFailed) || isBetweenCrashes;
  const crash = { ...fault, ...explainCrash(evidence, pod, container, owner) };
  if (isDown || (state === 'running' && isRestartingNow(pod, container))) return crash;
  if (!hasFailed) return undefined;
  if (exit.reason !== 'OOMKilled') return { ...crash, standing: 'past' };
  return isRecent && (restarts > 1 || !isPodReady(pod)) ? crash : { ...crash, standing: 'telling' };
}

/** A pod's phase says `Running` while its containers crash, so it is their states that are read. */
export function judgeContainers(evidence: Evidence, pod: ClusterObject): Fault[] {
  const faults = listContainers(pod).flatMap((container) => judgeContainer(evidence, pod, container) ?? []);
  const probe = faults.some(({ standing }) => standing === 'explained')
    ? undefined
    : judgeKillingProbe(evidence.state, pod);
  return probe ? [{ ...probe, code: faults[0]?.code }] : faults;
}
