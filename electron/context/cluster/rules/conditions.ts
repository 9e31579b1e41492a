import type { ClusterState } from '../cluster-state.ts';
import { findRoot, type Rule } from '../evidence.ts';
import { type Fault, findWarning, joinParts } from '../faults.ts';
import { type ClusterObject, DAY } from '../objects.ts';
import { type Condition, nameObject } from '../resources.ts';

function isBad({ kind }: ClusterObject, { type, status }: Condition): boolean {
  if (status.toLowerCase() === 'true') return /^(?:Failed|Degraded|Stalled)$/.test(type);
  // Only of a deployment does it mean a stuck rollout. An operator that is not progressing is at rest.
  if (type === 'Progressing') return kind === 'Deployment' && status === 'False';
  // Whether a deployment is available has been judged by its replicas and pods.
  if (kind === 'Deployment') return false;
  return status.toLowerCase() === 'false' && /^(?:Ready|Available|Healthy|ScalingActive)$/.test(type);
}

/** A failed job stays in the list long after it mattered. */
function isOutdated(state: ClusterState, job: ClusterObject): boolean {
  const isComplete = ({ status, conditions }: ClusterObject) =>
    status === 'Complete' || conditions.some((each) => each.type === 'Complete' && each.status === 'True');
  const siblings = state.listParts(state.findWorkload(job));
  return (
    job.kind === 'Job' &&
    ((job.age ?? 0) > 7 * DAY || siblings.some((other) => isComplete(other) && (other.age ?? 0) < (job.age ?? 0)))
  );
}

function judgeObject(object: ClusterObject): Fault | undefined {
  const bad = object.conditions.filter((each) => isBad(object, each));
  const condition = bad.find(({ type }) => type !== 'Available') ?? bad[0];
  if (condition) {
    const { type, status, reason, message, since } = condition;
    const state = status.toLowerCase() === 'true' ? `is ${type}` : `is not ${type}`;
    const headline = `${nameObject(object)} ${type === 'Failed' ? 'has failed' : state}`;
    const standing = type === 'Available' && !message ? 'unexplained' : 'failing';
    return {
      subject: object,
      place: condition,
      standing,
      headline,
      detail: joinParts(reason, message),
      code: reason,
      times: [since],
    };
  }
  const gaveUp = object.kind === 'Job' ? findWarning(object, /^(?:BackoffLimit|Deadline)Exceeded$/) : undefined;
  if (!gaveUp && !/^(?:Failed|Unhealthy)$/.test(object.status ?? '')) return undefined;
  return {
    subject: object,
    place: gaveUp,
    standing: 'failing',
    headline: `${nameObject(object)} ${object.status === 'Unhealthy' ? 'is Unhealthy' : 'has failed'}`,
    detail: joinParts(gaveUp?.reason, gaveUp?.message ?? object.message),
    code: gaveUp?.reason,
  };
}

/** Judges jobs, rollouts, operators and custom resources by what they say of themselves. */
export const judgeConditions: Rule = ({ state, broken }) =>
  state.objects
    .filter(({ kind, isMention }) => !isMention && kind !== 'Pod' && kind !== 'Node')
    .flatMap((object): Fault[] => {
      const fault = judgeObject(object);
      if (!fault) return [];
      if (isOutdated(state, object)) return [{ ...fault, standing: 'past' }];
      const workload = state.findWorkload(object);
      const cause = broken.get(workload);

      const isExplained = cause && cause.standing !== 'unexplained';
      return [isExplained ? { ...fault, standing: 'consequence', root: findRoot(state, cause) } : fault];
    });
