import type { Address } from './addresses.ts';
import type { ClusterState } from './cluster-state.ts';
import type { FailedCall } from './failed-calls.ts';
import type { Fault } from './faults.ts';
import type { ClusterObject } from './objects.ts';
import type { PodLogs } from './pod-logs.ts';

/** All that a rule can go by. */
export interface Evidence {
  state: ClusterState;
  logs: PodLogs;
  addresses: Address[];
  calls: FailedCall[];
  /** For each workload or other object that the rules before this one found broken, the first such fault. */
  broken: Map<ClusterObject, Fault>;
}

export type Rule = (evidence: Evidence) => Fault[];

/** The object at the bottom of the problem to which a fault belongs. */
export const findRoot = (state: ClusterState, fault: Fault): ClusterObject =>
  fault.root ?? state.findWorkload(fault.subject);

export const listComplaints = ({ calls }: Evidence, service: ClusterObject): FailedCall[] =>
  calls.filter(({ services, isOngoing }) => isOngoing && services.includes(service));
