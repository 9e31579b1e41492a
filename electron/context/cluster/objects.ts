import { groupBy, uniqueBy } from '#shared/collections.ts';
import type { ClusterEvent, ClusterResource, Condition, Container, ObjectRef } from './resources.ts';

export const MINUTE = 60_000;
export const DAY = 24 * 60 * MINUTE;

export interface Place {
  attachment: string;
  line?: number;
}

export type Placed<Part> = Part & { attachment: string };

/** All that the attachments say of one object. A service includes its endpoints. */
export interface ClusterObject extends Placed<ClusterResource> {
  /** The latest first. */
  events: Placed<ClusterEvent>[];
  conditions: Placed<Condition>[];
  containers: Placed<Container>[];
}

/** An unknown namespace may be any. */
export const shareNamespace = (a: ObjectRef, b: ObjectRef): boolean =>
  !a.namespace || !b.namespace || a.namespace === b.namespace;

/** The commands of one dump run one after another, so their ages do not quite agree. */
const AGE_TOLERANCE = 2 * MINUTE;

const rateDetail = ({ isMention, labels }: ClusterResource): number => (isMention ? 0 : labels ? 2 : 1);

function mergeSightings(sightings: Placed<ClusterResource>[], now: number): ClusterObject {
  const ordered = [...sightings].sort((a, b) => rateDetail(a) - rateDetail(b));
  const merged: Placed<ClusterResource> = Object.assign({}, ...ordered);
  const age = merged.age ?? (merged.created && now - merged.created);
  const events = ordered
    .flatMap(({ events = [], attachment }) => events.map((event) => ({ ...event, attachment })))
    .map((event) => ({ ...event, age: event.age ?? (event.last && now - event.last) }))
    // What is older than a pod happened to an earlier one of the same name.
    .filter(
      (event) => merged.kind !== 'Pod' || merged.age === undefined || (event.age ?? 0) <= merged.age + AGE_TOLERANCE,
    )
    .sort((a, b) => (a.age ?? 0) - (b.age ?? 0) || b.count - a.count);
  const fullestFirst = [...ordered].reverse();
  const withConditions = fullestFirst.find(({ conditions }) => conditions?.length) ?? merged;
  const withContainers = fullestFirst.find(({ containers }) => containers?.length) ?? merged;
  // A table's status tells of the containers. A description has only the phase, if it was cut short before them.
  const tabled = ordered.find(({ isMention, labels, status }) => !isMention && !labels && status);
  return {
    ...merged,
    status: merged.kind === 'Pod' && !withContainers.containers?.length ? (tabled ?? merged).status : merged.status,
    age,
    isMention: ordered.every(({ isMention }) => isMention),
    isListed: ordered.some(({ isListed }) => isListed),
    // A description and a list of events both show the same ones.
    events: uniqueBy(events, ({ reason, message }) => `${reason}\n${message}`),
    conditions: withConditions.conditions?.map((part) => ({ ...part, attachment: withConditions.attachment })) ?? [],
    containers: withContainers.containers?.map((part) => ({ ...part, attachment: withContainers.attachment })) ?? [],
  };
}

/** A sighting without a namespace is of the same object as the others of its name, if they agree on theirs. */
function groupByObject(sameName: Placed<ClusterResource>[]): Placed<ClusterResource>[][] {
  const byNamespace = groupBy(sameName, ({ namespace }) => namespace);
  return byNamespace.size === 2 && byNamespace.has(undefined) ? [sameName] : [...byNamespace.values()];
}

/** The latest moment that anything speaks of. Nothing says when the state was taken. */
export function estimateNow(resources: ClusterResource[]): number {
  let now = 0;
  for (const { created = 0, updated = 0, events = [], containers = [] } of resources) {
    const sinceCreation = events.find(({ reason }) => reason === 'Scheduled')?.age ?? 0;
    now = Math.max(now, created && created + sinceCreation, updated, ...containers.map(({ exit }) => exit?.time ?? 0));
  }
  return now;
}

/** One object for all the places in which it is shown. */
export const joinSightings = (sightings: Placed<ClusterResource>[], now: number): ClusterObject[] =>
  [...groupBy(sightings, ({ kind, name }) => `${kind}/${name}`).values()]
    .flatMap(groupByObject)
    .map((same) => mergeSightings(same, now));

export function isPodReady({ containers, conditions, status, ready, wanted }: ClusterObject): boolean {
  const condition = conditions.find(({ type }) => type === 'Ready');
  if (condition) return condition.status === 'True';
  const reported = containers.filter(({ isInit, state }) => !isInit && state);
  if (reported.length) return reported.every(({ state, isReady }) => state === 'running' && isReady !== false);
  return status === 'Running' && ready === wanted;
}
