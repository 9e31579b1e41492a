import { getOrCreate, groupBy } from '#shared/collections.ts';
import type { ZonedReading } from '../model/times.ts';
import { type ClusterObject, estimateNow, joinSightings, type Place, shareNamespace } from './objects.ts';
import { inferOwner, type ObjectRef } from './resources.ts';

const OWNER_KINDS = new Map([
  ['Pod', ['StatefulSet', 'DaemonSet', 'Job']],
  ['Job', ['CronJob']],
]);

/** The objects of a cluster, and which of them belong together. */
export class ClusterState {
  readonly now: number;
  readonly objects: ClusterObject[];
  private readonly byName: Map<string, ClusterObject[]>;
  private readonly byKind: Map<string, ClusterObject[]>;
  private readonly workloads = new Map<ClusterObject, ClusterObject>();
  private readonly parts: Map<ClusterObject, ClusterObject[]>;
  /** By address, and by each `label=value`. */
  private readonly podsByMark = new Map<string, ClusterObject[]>();
  private readonly selections = new Map<ClusterObject, ClusterObject[]>();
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
    this.objects = joinSightings(sightings, this.now);
    this.byName = groupBy(this.objects, ({ kind, name }) => `${kind}/${name}`);
    for (const object of [...this.objects]) this.workloads.set(object, this.climbOwners(object));
    this.parts = groupBy(this.objects, (object) => this.findWorkload(object));
    this.byKind = groupBy(
      this.objects.filter(({ isMention }) => !isMention),
      ({ kind }) => kind,
    );
    for (const pod of this.list('Pod')) {
      const marks = [pod.address ?? '', ...Object.entries(pod.labels ?? {}).map((label) => label.join('='))];
      for (const mark of marks) getOrCreate(this.podsByMark, mark, () => []).push(pod);
    }
    for (const { kind, namespace, isListed } of this.objects) {
      if (isListed) getOrCreate(this.listedNamespaces, kind, () => new Set()).add(namespace);
    }
  }

  /** Those whose state is known, and not just their name. */
  list(kind: string): readonly ClusterObject[] {
    return this.byKind.get(kind) ?? [];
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

  /** The pods that a service's endpoints or selector lead to. */
  listSelectedPods(service: ClusterObject): ClusterObject[] {
    return getOrCreate(this.selections, service, () => {
      const addresses = service.endpoints?.map((endpoint) => endpoint.replace(/:\d+$/, '')) ?? [];
      const addressed = addresses.flatMap((address) => this.podsByMark.get(address) ?? []);
      const selector = Object.entries(service.selector ?? {});
      const candidates = selector[0] ? (this.podsByMark.get(selector[0].join('=')) ?? []) : [];
      const labelled = candidates.filter(({ labels }) => selector.every(([name, value]) => labels?.[name] === value));
      return [...new Set([...addressed, ...labelled])].filter((pod) => shareNamespace(pod, service));
    });
  }

  /** The workload that has the name of a service. */
  findNamesake({ name, namespace }: ObjectRef): ClusterObject | undefined {
    return [name, name.replace(/-(?:svc|service|headless)$/, '')]
      .flatMap((stem) =>
        ['Deployment', 'StatefulSet', 'DaemonSet'].map((kind) => this.find({ kind, name: stem, namespace })),
      )
      .find(Boolean);
  }

  /** The workload behind a service: that of its pods or, where it has none, its namesake. */
  findBackend(service: ClusterObject): ClusterObject | undefined {
    const [pod] = this.listSelectedPods(service);
    return pod ? this.findWorkload(pod) : this.findNamesake(service);
  }

  /** For an object that the attachments name, but do not show. */
  findOrMention(ref: ObjectRef, { attachment, line = 1 }: Place): ClusterObject {
    const known = this.find(ref);
    if (known) return known;
    const mention = { ...ref, attachment, line, isMention: true, events: [], conditions: [], containers: [] };
    this.objects.push(mention);
    getOrCreate(this.byName, `${ref.kind}/${ref.name}`, () => []).push(mention);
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
