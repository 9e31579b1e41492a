import { groupBy, sumBy } from '#shared/collections.ts';
import { type Evidence, findRoot } from './evidence.ts';
import type { FailedCall } from './failed-calls.ts';
import { type Fault, isBroken, STANDINGS } from './faults.ts';
import type { ClusterObject } from './objects.ts';
import { nameObject } from './resources.ts';

/** The fault that keeps a service from answering. */
function findServiceFault({ state, broken }: Evidence, service: ClusterObject): Fault | undefined {
  const backend = state.findBackend(service);
  const own = broken.get(service) ?? (backend && broken.get(backend));
  return own ?? [...broken.values()].find(({ involves }) => involves?.includes(service));
}

export function findCallFault(evidence: Evidence, { services }: FailedCall): Fault | undefined {
  return services.map((service) => findServiceFault(evidence, service)).find(Boolean);
}

/** A pod that crashes or is not ready, with no fault of its own to show, may be waiting for what it calls. */
function traceDependency(evidence: Evidence, fault: Fault): Fault {
  const { state, calls, addresses } = evidence;
  if (fault.subject.kind !== 'Pod' || !['failing', 'unexplained'].includes(fault.standing)) return fault;
  const workload = state.findWorkload(fault.subject);
  const isElsewhere = (cause: Fault | undefined) =>
    cause && cause.standing !== 'inferred' && findRoot(state, cause) !== workload;
  const logged = calls
    .filter(({ caller }) => caller === workload)
    .map((call) => findCallFault(evidence, call))
    .find(isElsewhere);
  if (logged) return { ...fault, standing: 'consequence', root: findRoot(state, logged) };
  const configured = addresses
    .filter((address) => address.workload === workload)
    .map(({ service }) => service && findServiceFault(evidence, service))
    .find(isElsewhere);
  if (!configured) return fault;
  const why = `Depends on ${nameObject(configured.subject)}, which is broken too`;
  return { ...fault, grounds: [...(fault.grounds ?? []), { weight: -1.5, why }] };
}

/** Replicas fail alike, and all the pods that wait for one scheduler or kubelet say the same of it. */
function foldReplicas({ state }: Evidence, faults: Fault[]): Fault[] {
  const alike = groupBy(faults, (fault) => `${fault.standing} ${findRoot(state, fault).namespace} ${fault.headline}`);
  return [...alike.values()].flatMap((same) =>
    same.slice(0, 1).map((first) => ({
      ...first,
      count: sumBy(same, ({ count = 1 }) => count),
      times: same.flatMap(({ times = [] }) => times),
      involves: same.flatMap(({ subject, involves = [] }) => [subject, ...involves]),
    })),
  );
}

/** Puts faults in relation: what follows from what, which are one, and which of them callers feel. */
export function relateFaults(evidence: Evidence, faults: Fault[]): Fault[] {
  const { state, calls } = evidence;
  const felt = new Set(
    calls
      .filter(({ isOngoing }) => isOngoing)
      .flatMap((call) => findCallFault(evidence, call) ?? [])
      .map((cause) => findRoot(state, cause)),
  );
  const traced = faults.map((fault) => traceDependency(evidence, fault));
  return foldReplicas(evidence, traced).map((fault) => {
    const isFelt = isBroken(fault) && fault.standing !== 'inferred' && felt.has(findRoot(state, fault));
    const complaints = isFelt ? [{ weight: 1, why: 'Its callers log failures' }] : [];
    return { ...fault, grounds: [STANDINGS[fault.standing], ...(fault.grounds ?? []), ...complaints] };
  });
}
