import type { ClusterEvent, ClusterResource, Condition } from '../../cluster/resources.ts';
import type { Row } from './columns.ts';
import { type DetailReaders, type Details, readDetails } from './details.ts';
import { readAge, readCount, readEndpoints, readLabels, readList, readValue, spellKind } from './spellings.ts';

/** The columns by which a table of each kind is known. The first that fits is taken. */
const TELLING_COLUMNS: [kind: string, ...titles: string[]][] = [
  ['Event', 'REASON', 'MESSAGE', 'TYPE'],
  ['Pod', 'READY', 'RESTARTS'],
  ['Node', 'STATUS', 'ROLES'],
  ['DaemonSet', 'DESIRED', 'NODE SELECTOR'],
  ['Deployment', 'UP-TO-DATE', 'AVAILABLE'],
  ['ReplicaSet', 'DESIRED', 'CURRENT', 'READY'],
  ['Service', 'CLUSTER-IP'],
  ['EndpointSlice', 'ADDRESSTYPE'],
  ['Endpoints', 'ENDPOINTS'],
  ['PersistentVolume', 'RECLAIM POLICY', 'CLAIM'],
  ['PersistentVolumeClaim', 'VOLUME', 'CAPACITY'],
  ['StorageClass', 'PROVISIONER'],
  ['Job', 'COMPLETIONS'],
  ['CronJob', 'SCHEDULE', 'SUSPEND'],
  ['ResourceQuota', 'REQUEST', 'LIMIT'],
  ['Ingress', 'HOSTS', 'ADDRESS', 'PORTS'],
  ['HorizontalPodAutoscaler', 'MINPODS'],
  ['ClusterOperator', 'AVAILABLE', 'PROGRESSING', 'DEGRADED'],
  ['ComponentStatus', 'STATUS', 'MESSAGE', 'ERROR'],
  ['Secret', 'TYPE', 'DATA', 'AGE'],
  ['ConfigMap', 'DATA', 'AGE'],
  ['ServiceAccount', 'SECRETS', 'AGE'],
];

export function inferTableKind(titles: string[]): string | undefined {
  if (/^(?:NAMESPACE,)?NAME,READY,AGE(?:$|,CONTAINERS|,LABELS)/.test(titles.join())) return 'StatefulSet';
  return TELLING_COLUMNS.find(([, ...telling]) => telling.every((title) => titles.includes(title)))?.[0];
}

/** From `1/3`. */
function readReadiness(text: string | undefined): Details {
  const [ready, wanted] = text?.split('/').map(readCount) ?? [];
  return { ready, wanted };
}

const readPod = (row: Row): Details => ({
  ...readReadiness(row.READY),
  restarts: readCount(row.RESTARTS),
  restartAge: readAge(row.RESTARTS?.split('(')[1]),
  address: readValue(row.IP),
  node: readValue(row.NODE),
});

const readNode = (row: Row): Details => ({
  status: readList(row.STATUS)[0],
  isCordoned: row.STATUS?.includes('SchedulingDisabled'),
  roles: readList(row.ROLES),
  version: readValue(row.VERSION),
  address: readValue(row['INTERNAL-IP']),
  operatingSystem: readValue(row['OS-IMAGE']),
});

const readWorkload = (row: Row): Details => ({
  ...(row.DESIRED
    ? { wanted: readCount(row.DESIRED), ready: readCount(row.READY ?? row.AVAILABLE) }
    : readReadiness(row.READY)),
  upToDate: readCount(row['UP-TO-DATE']),
  selector: readLabels(row.SELECTOR),
});

const readService = (row: Row): Details => ({
  serviceType: row.TYPE,
  address: readValue(row['CLUSTER-IP']),
  selector: readLabels(row.SELECTOR),
  ports: readList(row['PORT(S)']).map((port) => ({ number: port.replace(/\D.*/, ''), protocol: port.split('/')[1] })),
});

// The cell says `<none>` where no pod is selected, and is empty where the selected pods are not ready.
const readEndpointsRow = ({ ENDPOINTS: cell }: Row): Details =>
  cell === undefined
    ? {}
    : { endpoints: readEndpoints(cell), hasMoreEndpoints: cell.includes('more'), hasUnreadyEndpoints: cell === '' };

const readStorage = (row: Row): Details => ({
  storageClass: row.STORAGECLASS,
  capacity: readValue(row.CAPACITY),
  accessModes: row['ACCESS MODES'] ? readList(row['ACCESS MODES']) : undefined,
});

const readQuota = (row: Row): Details => ({
  usage: `${row.REQUEST}, ${row.LIMIT}`.split(',').flatMap((entry) => {
    const [, resource, used = '', hard = ''] = /^(\S+): ([^/]+)\/(\S+)/.exec(entry.trim()) ?? [];
    return resource ? { resource, used, hard } : [];
  }),
});

const DETAIL_READERS: DetailReaders<[Row]> = {
  pod: readPod,
  node: readNode,
  workload: readWorkload,
  service: readService,
  endpoints: readEndpointsRow,
  storage: readStorage,
  quota: readQuota,
};

/** Operators and custom resources show their conditions as columns. */
function readConditions(row: Row, line: number): Condition[] | undefined {
  const conditions = ['Ready', 'Available', 'Degraded'].flatMap((type) => {
    const status = row[type.toUpperCase()] ?? '';
    return /^(?:True|False)$/.test(status) ? { type, status, message: readValue(row.MESSAGE), line } : [];
  });
  return conditions.length ? conditions : undefined;
}

/** A row of `get events`, or of the events at the end of a description. */
export function readEventRow(row: Row, line: number): ClusterEvent {
  const seen = row['LAST SEEN'] ?? row.LASTSEEN ?? row.AGE;
  return {
    isWarning: row.TYPE === 'Warning',
    reason: row.REASON ?? '',
    message: row.MESSAGE ?? '',
    count: readCount(row.COUNT ?? seen?.split('(x')[1]) || 1,
    age: readAge(seen),
    container: /ontainers\{([^}]+)\}/.exec(row.SUBOBJECT ?? '')?.[1],
    line,
  };
}

const OBJECT_NAME = /^(?:([\w.-]+)\/)?([a-z\d][\w.:-]*)(?: \(default\))?$/i;

/** Undefined for a line that is no row of this table, such as a remark below it. */
export function readTableRow(
  row: Row,
  line: number,
  table: { kind?: string; namespace?: string },
): ClusterResource | undefined {
  const [, prefix, name] = OBJECT_NAME.exec(row.OBJECT ?? row.NAME ?? '') ?? [];
  if (!name) return undefined;
  const kind = spellKind(prefix?.split('.', 1)[0] ?? row.KIND ?? table.kind ?? 'Object');
  const ref = { kind, name, namespace: readValue(row.NAMESPACE) ?? table.namespace, line };
  if (table.kind === 'Event') {
    return /^(?:Normal|Warning)$/.test(row.TYPE ?? '')
      ? { ...ref, isMention: true, events: [readEventRow(row, line)] }
      : undefined;
  }
  if (row.AGE !== undefined && !/^(?:\d+[smhdy]|\d{4}-|<)/.test(row.AGE)) return undefined;
  return {
    ...ref,
    age: readAge(row.AGE),
    status: readValue(row.STATUS),
    message: readValue(row.MESSAGE),
    labels: readLabels(row.LABELS),
    conditions: readConditions(row, line),
    ...readDetails(DETAIL_READERS, kind, row),
  };
}
