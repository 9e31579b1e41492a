import { sumBy } from '#shared/collections.ts';
import type { Labels } from '../../cluster/resources.ts';

/** Each kind, with the short name that kubectl takes for it. */
const KINDS: Record<string, string> = {
  Pod: 'po',
  Node: 'no',
  Event: 'ev',
  Service: 'svc',
  Endpoints: 'ep',
  EndpointSlice: '',
  Deployment: 'deploy',
  ReplicaSet: 'rs',
  StatefulSet: 'sts',
  DaemonSet: 'ds',
  Job: '',
  CronJob: 'cj',
  PersistentVolumeClaim: 'pvc',
  PersistentVolume: 'pv',
  StorageClass: 'sc',
  ResourceQuota: 'quota',
  LimitRange: 'limits',
  ConfigMap: 'cm',
  Secret: '',
  ServiceAccount: 'sa',
  Namespace: 'ns',
  Ingress: 'ing',
  NetworkPolicy: 'netpol',
  HorizontalPodAutoscaler: 'hpa',
  PodDisruptionBudget: 'pdb',
  Lease: '',
  ComponentStatus: 'cs',
  ClusterOperator: 'co',
};

const KINDS_BY_SPELLING = new Map(
  Object.entries(KINDS).flatMap(([kind, short]) => {
    const lower = kind.toLowerCase();
    return [lower, `${lower}s`, `${lower}es`, short || lower].map((spelling) => [spelling, kind] as const);
  }),
);

/** `deploy`, `deployments` and `deployment.apps` all give `Deployment`. */
export const findKind = (written: string): string | undefined =>
  KINDS_BY_SPELLING.get(written.toLowerCase().split('.', 1)[0] ?? '');

export const spellKind = (written: string): string => findKind(written) ?? written;

/** Undefined for the ways in which kubectl says that there is no value. */
export const readValue = (text: string | undefined): string | undefined =>
  !text || /^<(?:none|unset|nil|unknown|invalid)>/.test(text) ? undefined : text;

export function readCount(text: string | undefined): number | undefined {
  const digits = /^\d+/.exec(text ?? '')?.[0];
  return digits === undefined ? undefined : Number(digits);
}

const SECONDS: Record<string, number> = { s: 1, m: 60, h: 3_600, d: 86_400, y: 31_536_000 };

/** The milliseconds in an age such as `3h50m`. */
export function readAge(text: string | undefined): number | undefined {
  const age = /^(?:\d{1,6}[smhdy]){1,3}\b/.exec(text ?? '')?.[0];
  if (!age) return undefined;
  return 1000 * sumBy(age.matchAll(/(\d+)(\D)/g), ([, amount, unit = '']) => Number(amount) * (SECONDS[unit] ?? 0));
}

/** JSON has ISO 8601, and `describe` has `Mon, 02 Mar 2026 10:00:00 +0000`. The year 1 and 1970 stand for never. */
export function readTime(text: string | undefined): number | undefined {
  const time = /\d{4}.*\d\d:\d\d/.test(text?.slice(0, 40) ?? '') ? Date.parse(text ?? '') : 0;
  return time > 0 && !text?.includes(' 0001 ') ? time : undefined;
}

export function findLatest(times: (number | undefined)[]): number | undefined {
  return times.reduce((latest = 0, time = 0) => Math.max(latest, time), 0) || undefined;
}

export const readList = (text: string | undefined): string[] =>
  readValue(text)
    ?.split(/[,\s]+/)
    .filter(Boolean) ?? [];

/** From `app=web,tier=front`. */
export const readLabels = (text: string | undefined): Labels | undefined =>
  text === undefined
    ? undefined
    : Object.fromEntries(
        readList(text)
          .map((pair) => pair.split('=', 2))
          .filter(({ length }) => length === 2),
      );

/** From `10.0.0.1:80,10.0.0.2:80 + 3 more...`. */
export const readEndpoints = (text: string): string[] => readList(text.replace(/\+ \d+ more.*/, ''));

/** `ReadWriteOnce` gives `RWO`, and `ReadOnlyMany` gives `ROX`. */
export const abbreviateAccessMode = (mode: string): string => mode.replace('Many', 'X').replace(/[a-z]/g, '');
