import type { ClusterState } from '../cluster-state.ts';
import { type Evidence, listComplaints, type Rule } from '../evidence.ts';
import { citeEvent, type Fault, findWarning, unwrap } from '../faults.ts';
import { type ClusterObject, isPodReady, MINUTE, shareNamespace } from '../objects.ts';
import { readQuantity } from '../quantities.ts';
import { isSystemPart, nameObject } from '../resources.ts';

const KINDS = ['Deployment', 'StatefulSet', 'DaemonSet', 'ReplicaSet', 'Job', 'CronJob'];
/** A controller that is refused tries again after at most a thousand seconds. */
const LONGEST_RETRY = 20 * MINUTE;

function describeSpentQuota(quota: ClusterObject): string | undefined {
  const spent = quota.usage?.filter(
    ({ used, hard }) => readQuantity(used) > 0 && readQuantity(used) >= readQuantity(hard),
  );
  return spent?.map(({ resource, used, hard }) => `${resource} ${used} of ${hard}`).join(', ') || undefined;
}

/** Whether pods are missing altogether, rather than there and not ready. */
function lacksPods(state: ClusterState, workload: ClusterObject): boolean {
  const { wanted, ready, upToDate, namespace } = workload;
  const pods = state.listPods(workload);
  if (wanted === undefined || ready === undefined)
    return pods.length === 0 && state.isAbsent({ kind: 'Pod', name: '', namespace });
  return upToDate === undefined
    ? Math.max(ready, pods.length) < wanted
    : upToDate < wanted || Math.max(ready, pods.length) < wanted;
}

/** A quota, a limit range, a webhook or a missing service account stops a pod before it exists. */
function judgeCreation(state: ClusterState, workload: ClusterObject): Fault | undefined {
  const parts = state.listParts(workload);
  const headline = `${nameObject(workload)} cannot create pods`;
  const condition = parts
    .flatMap(({ conditions }) => conditions)
    .find(({ type, status }) => type === 'ReplicaFailure' && status === 'True');
  const fault = { subject: workload, standing: 'explained', headline } as const;
  if (condition?.message)
    return {
      ...fault,
      place: condition,
      detail: unwrap(condition.message),
      code: condition.reason,
      times: [condition.since],
    };
  if (!condition && !lacksPods(state, workload)) return undefined;

  const [event] = parts
    .flatMap((part) => findWarning(part, /^FailedCreate$/) ?? [])
    .sort((a, b) => (a.age ?? 0) - (b.age ?? 0));
  const isOvertaken = parts.some(({ events }) =>
    events.some(({ reason, age = 0 }) => reason === 'SuccessfulCreate' && age + MINUTE < (event?.age ?? 0)),
  );
  // Where the workload's state is not shown, only an event just now says that it still exists.
  const isCurrent = (event?.age ?? 0) <= (workload.isMention ? LONGEST_RETRY / 4 : LONGEST_RETRY);
  if (event && isCurrent && !isOvertaken) return { ...fault, ...citeEvent(event), detail: unwrap(event.message) };

  const quota = state.list('ResourceQuota').find((each) => shareNamespace(each, workload) && describeSpentQuota(each));
  if (!quota || workload.ready === undefined) return undefined;
  return {
    ...fault,
    place: quota,
    detail: `it seems to have exceeded quota ${quota.name}, which has used ${describeSpentQuota(quota)}`,
  };
}

function judgeScaledToZero(evidence: Evidence, workload: ClusterObject): Fault | undefined {
  if (workload.wanted !== 0 || !['Deployment', 'StatefulSet'].includes(workload.kind)) return undefined;
  const service = evidence.state.find({ kind: 'Service', name: workload.name, namespace: workload.namespace });
  const caller =
    service &&
    (listComplaints(evidence, service)[0]?.caller ??
      evidence.addresses.find((address) => address.service === service)?.workload);
  return {
    subject: workload,
    standing: caller || isSystemPart(workload) ? 'explained' : 'telling',
    headline: `${nameObject(workload)} is scaled to zero replicas`,
    detail: caller && `its service has no endpoints, and ${nameObject(caller)} calls it`,
  };
}

function judgeShortage({ state, broken }: Evidence, workload: ClusterObject): Fault | undefined {
  const { wanted = 0, ready = wanted, age } = workload;
  const pods = state.listPods(workload);
  // Where its pods are shown, they have been judged themselves.
  if (ready >= wanted || broken.has(workload) || pods.length >= wanted || pods.some((pod) => !isPodReady(pod)))
    return undefined;
  const node = workload.kind === 'DaemonSet' ? state.list('Node').find((each) => broken.has(each)) : undefined;
  const isNew = age !== undefined && age < MINUTE / 2;
  const alone = isNew ? 'notable' : 'unexplained';
  return {
    subject: workload,
    standing: node ? 'consequence' : alone,
    root: node,
    headline: `${nameObject(workload)} has ${ready} of ${wanted} replicas ready`,
    detail: workload.upToDate === 0 && ready === 0 ? 'no pod has been created' : undefined,
  };
}

export const judgeWorkloads: Rule = (evidence) => {
  const { state } = evidence;
  // A replica set stands in for a deployment that is not shown, unless it is an old one that was scaled down.
  const standsIn = (object: ClusterObject) =>
    object.kind === 'ReplicaSet' && Boolean(object.wanted) && state.findWorkload(object).isMention;
  const workloads = state.objects.filter((object) => KINDS.includes(object.kind));
  return [
    ...workloads
      .filter((object) => state.findWorkload(object) === object)
      .flatMap(
        (each) =>
          judgeCreation(state, each) ?? judgeScaledToZero(evidence, each) ?? judgeShortage(evidence, each) ?? [],
      ),
    ...workloads
      .filter((object) => standsIn(object) && !evidence.broken.has(state.findWorkload(object)))
      .flatMap((each) => judgeShortage(evidence, each) ?? []),
  ];
};

export const judgeQuotas: Rule = ({ state }) =>
  state.list('ResourceQuota').flatMap((quota): Fault[] => {
    const detail = describeSpentQuota(quota);
    return detail ? [{ subject: quota, standing: 'telling', headline: `${nameObject(quota)} is used up`, detail }] : [];
  });
