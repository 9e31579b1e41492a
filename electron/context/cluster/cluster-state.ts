import { entryOf, groupBy, uniqueBy } from '#shared/collections.ts';
import type { ZonedReading } from '../model/times.ts';
import {
  type ClusterEvent,
  type ClusterResource,
  type Condition,
  type Container,
  inferOwner,
  type ObjectRef,
} from './resources.ts';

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

const OWNER_KINDS = new Map([
  ['Pod', ['StatefulSet', 'DaemonSet', 'Job']],
  ['Job', ['CronJob']],
]);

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
  return {
    ...merged,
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
function estimateNow(resources: ClusterResource[]): number {
  let now = 0;
  for (const { created = 0, updated = 0, events = [], containers = [] } of resources) {
    const sinceCreation = events.find(({ reason }) => reason === 'Scheduled')?.age ?? 0;
    now = Math.max(now, created && created + sinceCreation, updated, ...containers.map(({ exit }) => exit?.time ?? 0));
  }
  return now;
}

/** The objects of a cluster, and which of them belong together. */
export class ClusterState {
  readonly now: number;
  readonly objects: ClusterObject[];
  private readonly byName: Map<string, ClusterObject[]>;
  private readonly byKind: Map<string, ClusterObject[]>;
  private readonly workloads = new Map<ClusterObject, ClusterObject>();
  private readonly parts: Map<ClusterObject, ClusterObject[]>;
  private readonly listedNamespaces = new Map<string, Set<string | undefined>>();

  constructor(readings: ZonedReading[]) {
    const sightings = readings.flatMap(({ report, context }) =>
      (context.resources ?? []).map((resource) => ({
        ...resource,
        kind: resource.kind === 'Endpoints' ? 'Service' : resource.kind,
        attachment: report.name,
      })),
    );
    this.now = estimateNow(sightings);
    this.objects = [...groupBy(sightings, ({ kind, name }) => `${kind}/${name}`).values()]
      .flatMap(groupByObject)
      .map((same) => mergeSightings(same, this.now));
    this.byName = groupBy(this.objects, ({ kind, name }) => `${kind}/${name}`);
    for (const object of [...this.objects]) this.workloads.set(object, this.climbOwners(object));
    this.parts = groupBy(this.objects, (object) => this.findWorkload(object));
    this.byKind = groupBy(this.objects, ({ kind }) => kind);
    for (const { kind, namespace, isListed } of this.objects) {
      if (isListed) entryOf(this.listedNamespaces, kind, () => new Set()).add(namespace);
    }
  }

  /** Those whose state is known, and not just their name. */
  list(...kinds: string[]): ClusterObject[] {
    return kinds.flatMap((kind) => this.byKind.get(kind) ?? []).filter(({ isMention }) => !isMention);
  }

  find(ref: ObjectRef): ClusterObject | undefined {
    const fitting = this.byName.get(`${ref.kind}/${ref.name}`)?.filter((object) => shareNamespace(object, ref)) ?? [];
    return fitting.find(({ namespace }) => namespace === ref.namespace) ?? fitting[0];
  }

  /** Whether a list of its kind was sent, and lacks it. */
  isAbsent(ref: ObjectRef): boolean {
    const listed = this.listedNamespaces.get(ref.kind);
    const isCovered = listed && (!ref.namespace || listed.has(undefined) || listed.has(ref.namespace));
    return Boolean(isCovered) && (this.find(ref)?.isMention ?? true);
  }

  /** The topmost owner, or the object itself if it has none. */
  findWorkload(object: ClusterObject): ClusterObject {
    return this.workloads.get(object) ?? object;
  }

  /** A workload itself, and all that it owns. */
  listParts(workload: ClusterObject): ClusterObject[] {
    return this.parts.get(workload) ?? [workload];
  }

  listPods(workload: ClusterObject): ClusterObject[] {
    return this.listParts(workload).filter(({ kind, isMention }) => kind === 'Pod' && !isMention);
  }

  /** For an object that the attachments name, but do not show. */
  findOrMention(ref: ObjectRef, { attachment, line = 1 }: Place): ClusterObject {
    const known = this.find(ref);
    if (known) return known;
    const mention = { ...ref, attachment, line, isMention: true, events: [], conditions: [], containers: [] };
    this.objects.push(mention);
    entryOf(this.byName, `${ref.kind}/${ref.name}`, () => []).push(mention);
    return mention;
  }

  private findOwner(object: ClusterObject, hash: string | undefined): ObjectRef | undefined {
    if (object.owner) return object.owner.kind === 'Node' ? undefined : object.owner;
    // A table shows no owners, but a pod or job is named after its own.
    const name = object.name.replace(/-[a-z\d]+$/, '');
    const named = OWNER_KINDS.get(object.kind)?.map((kind) => this.find({ kind, name, namespace: object.namespace }));
    return named?.find(Boolean) ?? inferOwner(object, hash);
  }

  /** Two steps lead from any pod to its deployment or cron job. */
  private climbOwners(object: ClusterObject): ClusterObject {
    let top = object;
    for (let step = 0; step < 2; step++) {
      const owner = this.findOwner(top, object.labels?.['pod-template-hash']);
      if (owner) top = this.findOrMention(owner, object);
    }
    return top;
  }
}

export function isPodReady({ containers, conditions, status, ready, wanted }: ClusterObject): boolean {
  const condition = conditions.find(({ type }) => type === 'Ready');
  if (condition) return condition.status === 'True';
  const reported = containers.filter(({ isInit, state }) => !isInit && state);
  if (reported.length) return reported.every(({ state, isReady }) => state === 'running' && isReady !== false);
  return status === 'Running' && ready === wanted;
}
