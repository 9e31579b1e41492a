import { countOf } from '#shared/wording.ts';
import type { ClusterState } from '../cluster-state.ts';
import type { Rule } from '../evidence.ts';
import { type Fault, findWarning, joinParts, unwrap } from '../faults.ts';
import { type ClusterObject, DAY, isPodReady } from '../objects.ts';

const BAD_WHEN_TRUE = /Pressure$|^(?:NetworkUnavailable|KernelDeadlock|ReadonlyFilesystem)$|Unhealthy$/;

const findUnreadiness = ({ conditions }: ClusterObject) =>
  conditions.find(({ type, status }) => type === 'Ready' && status.toLowerCase() !== 'true');

export const isNodeDown = (node: ClusterObject): boolean =>
  findUnreadiness(node) !== undefined || node.status === 'NotReady' || node.status === 'Unknown';

function judgeReadiness(node: ClusterObject): Fault | undefined {
  if (!isNodeDown(node)) return undefined;
  const condition = findUnreadiness(node);
  const runtime = findWarning(node, /^(?:ContainerGCFailed|ImageGCFailed|SystemOOM)$/);
  return {
    subject: node,
    place: condition,
    standing: 'foundation',
    headline: `Node ${node.name} is NotReady`,
    detail: joinParts(condition?.reason, condition?.message, runtime && unwrap(runtime.message)),
    code: condition?.reason,
    times: [condition?.since],
  };
}

const judgeConditions = (node: ClusterObject): Fault[] =>
  node.conditions
    .filter(({ type, status }) => BAD_WHEN_TRUE.test(type) && status.toLowerCase() === 'true')
    .map((condition) => ({
      subject: node,
      place: condition,
      standing: 'foundation',
      headline: `Node ${node.name} has ${condition.type}`,
      detail: joinParts(condition.reason, condition.message),
      code: condition.reason,
      times: [condition.since],
    }));

/** A sick node that harms no pod is less likely to be what the ticket is about. */
function weighHarm(state: ClusterState, fault: Fault, troubled: ClusterObject[]): Fault {
  const harmed = troubled.filter(({ node }) => node === fault.subject.name);
  if (harmed.length)
    return { ...fault, grounds: [{ weight: 0.5, why: `${countOf(harmed.length, 'pod')} on it failing` }] };
  const [since = state.now] = fault.times ?? [];
  const isOld = state.now - since > DAY;
  const isHarmless = isOld && troubled.every(({ node }) => node);
  return isHarmless
    ? { ...fault, grounds: [{ weight: -5, why: 'Has been so for days, with no pod on it failing' }] }
    : fault;
}

export const judgeNodes: Rule = ({ state }) => {
  const troubled = state
    .list('Pod')
    .filter((pod) => !isPodReady(pod) && !/^(?:Succeeded|Completed)$/.test(pod.status ?? ''));
  return state
    .list('Node')
    .flatMap((node) => judgeReadiness(node) ?? judgeConditions(node))
    .map((fault) => weighHarm(state, fault, troubled));
};
