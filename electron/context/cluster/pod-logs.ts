import { getOrCreate, groupBy } from '#shared/collections.ts';
import { MECHANISM } from '../failures/vocabulary.ts';
import type { PlacedFinding, ZonedReading } from '../model/times.ts';
import type { ClusterState } from './cluster-state.ts';
import type { ClusterObject } from './objects.ts';
import { WORKLOAD_KINDS } from './resources.ts';

/** A name of 63 characters has fewer parts than this. */
const MOST_NAME_PARTS = 16;
const LAST_ERRORS = 4;

/** Each run of words in a path, the longest first: `logs/web-0.txt` gives `web-0`, `logs`, `web`, `0` and `txt`. */
function listNamesIn(path: string): string[] {
  const names = path
    .toLowerCase()
    .split(/[^a-z\d-]+/)
    .reverse()
    .flatMap((segment) => {
      const words = segment.split('-');
      return words.flatMap((_, start) =>
        words.slice(start, start + MOST_NAME_PARTS).map((_, more) => words.slice(start, start + more + 1).join('-')),
      );
    });
  return names.sort((a, b) => b.length - a.length);
}

/**
 * The pod or workload that wrote each log, by its name or that of its container in the file's name or folders,
 * or by the command that was pasted above the log.
 */
export function findLogWriters(state: ClusterState, readings: ZonedReading[]): Map<string, ClusterObject> {
  const pods = state.list('Pod');
  const byContainer = new Map<string, ClusterObject[]>();
  for (const pod of pods) {
    for (const { name } of pod.containers) getOrCreate(byContainer, name, () => []).push(state.findWorkload(pod));
  }
  const workloads = state.objects.filter(({ kind }) => kind === 'Job' || WORKLOAD_KINDS.includes(kind));
  const indexes = [groupBy(pods, ({ name }) => name), groupBy(workloads, ({ name }) => name), byContainer];

  const writers = new Map<string, ClusterObject>();
  for (const { report } of readings.filter(({ context }) => !context.resources)) {
    const names = listNamesIn(report.name);
    const named = indexes.flatMap((index) => names.map((name) => index.get(name))).find(Boolean) ?? [];
    const inNamespace = named.filter(({ namespace = '' }) => names.includes(namespace));
    const [writer, rival] = new Set(inNamespace.length ? inNamespace : named);
    if (writer && !rival) writers.set(report.name, writer);
  }
  for (const { report, context } of readings) {
    const logged = context.resources?.filter(({ hasLogBelow }) => hasLogBelow) ?? [];
    const [writer, rival] = new Set(logged.map((pod) => state.find(pod)));
    if (writer && !rival) writers.set(report.name, writer);
  }
  return writers;
}

/** What the pods of each workload logged. */
export class PodLogs {
  private readonly byWorkload: Map<ClusterObject | undefined, PlacedFinding[]>;

  constructor(
    private readonly state: ClusterState,
    private readonly writers: Map<string, ClusterObject>,
    findings: PlacedFinding[],
  ) {
    this.byWorkload = groupBy(findings, (finding) => this.findWorkload(finding));
  }

  findWorkload({ attachment }: PlacedFinding): ClusterObject | undefined {
    const writer = this.writers.get(attachment);
    return writer && this.state.findWorkload(writer);
  }

  /** The error that best says why a pod stopped: of its last few, the last that names a cause. */
  findLastWords(pod: ClusterObject): PlacedFinding | undefined {
    const isOwn = ({ attachment }: PlacedFinding) => {
      const writer = this.writers.get(attachment);
      return writer === pod || writer?.kind !== 'Pod';
    };
    const latest = (this.byWorkload.get(this.state.findWorkload(pod)) ?? [])
      .filter((finding) => finding.severity === 'error' && isOwn(finding))
      .sort((a, b) => (b.last ?? 0) - (a.last ?? 0) || (b.line ?? 0) - (a.line ?? 0))
      .slice(0, LAST_ERRORS);
    return latest.find(({ causeDepth, message }) => causeDepth || MECHANISM.test(message)) ?? latest[0];
  }
}
