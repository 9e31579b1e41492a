import type { ClusterState } from '../cluster-state.ts';
import type { Rule } from '../evidence.ts';
import { type Fault, joinParts, unwrap } from '../faults.ts';
import { type ClusterObject, shareNamespace } from '../objects.ts';
import { readQuantity } from '../quantities.ts';
import { nameObject } from '../resources.ts';

/** Why a volume does not suit a claim, or undefined if it does. */
function findMismatch(claim: ClusterObject, volume: ClusterObject): string | undefined {
  const { storageClass, capacity, accessModes } = volume;
  if (volume.status && volume.status !== 'Available') return `is ${volume.status}`;
  if (storageClass !== undefined && claim.storageClass !== undefined && storageClass !== claim.storageClass)
    return `has storage class "${storageClass}", not "${claim.storageClass}"`;
  if (readQuantity(capacity) < readQuantity(claim.capacity))
    return `has a capacity of ${capacity}, not ${claim.capacity}`;
  const lacking = claim.accessModes?.find((mode) => accessModes && !accessModes.includes(mode));
  return lacking && `has access mode ${accessModes}, not ${lacking}`;
}

function explainByVolumes(state: ClusterState, claim: ClusterObject): string | undefined {
  const volumes = state.list('PersistentVolume');
  const free = volumes.filter(({ status }) => status !== 'Bound');
  const nearest = free.find(({ storageClass }) => storageClass === claim.storageClass) ?? free[0];
  const mismatch = nearest && findMismatch(claim, nearest);
  if (mismatch) return `${nameObject(nearest)} ${mismatch}`;
  const name = claim.storageClass;
  if (name && state.isAbsent({ kind: 'StorageClass', name })) return `storage class "${name}" does not exist`;
  return volumes.length && !nearest ? 'every PersistentVolume is already bound' : undefined;
}

function judgeClaim(state: ClusterState, claim: ClusterObject): Fault {
  const user = state.list('Pod').find((pod) => pod.claims?.includes(claim.name) && shareNamespace(pod, claim));
  const event = claim.events.find(({ isWarning }) => isWarning) ?? claim.events[0];
  // Such a claim is bound once its pod has a node, so it is not what holds the pod back.
  const isWaitingForPod = /^WaitFor(?:FirstConsumer|PodScheduled)$/.test(event?.reason ?? '');
  const detail = joinParts(explainByVolumes(state, claim), event?.reason, unwrap(event?.message));
  const harm = user ? `, so ${nameObject(state.findWorkload(user))} cannot start` : '';
  const broken = user ? 'foundation' : 'explained';
  return {
    subject: claim,
    place: event,
    standing: isWaitingForPod || !(user || detail) ? 'notable' : broken,
    headline: `${nameObject(claim)} is unbound (${claim.status})${isWaitingForPod ? '' : harm}`,
    detail,
    code: event?.reason,
  };
}

export const judgeClaims: Rule = ({ state }) =>
  state
    .list('PersistentVolumeClaim')
    .filter(({ status }) => status === 'Pending' || status === 'Lost')
    .map((claim) => judgeClaim(state, claim));
