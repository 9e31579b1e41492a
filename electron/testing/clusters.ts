/** Made-up output of kubectl, for a shop with a `web` front and a `db`. */

/** Sets cells apart as kubectl does. Each row is written with `|` between them. */
export function table(...rows: string[]): string {
  const cells = rows.map((row) => row.split('|'));
  const width = (column: number) => Math.max(...cells.map((row) => row[column]?.length ?? 0)) + 3;
  return cells
    .map(
      (row) =>
        `${row
          .map((cell, column) => cell.padEnd(width(column)))
          .join('')
          .trimEnd()}\n`,
    )
    .join('');
}

export const podName = (workload: string): string => `${workload}-6c9d7-x2k4p`;

export const getPods = (...rows: string[]): string => table('NAME|READY|STATUS|RESTARTS|AGE', ...rows);
export const getNodes = (...rows: string[]): string => table('NAME|STATUS|ROLES|AGE|VERSION', ...rows);
export const getDeployments = (...rows: string[]): string => table('NAME|READY|UP-TO-DATE|AVAILABLE|AGE', ...rows);
export const getEndpoints = (...rows: string[]): string => table('NAME|ENDPOINTS|AGE', ...rows);
export const getEvents = (...rows: string[]): string => table('LAST SEEN|TYPE|REASON|OBJECT|MESSAGE', ...rows);

const indent = (text: string, spaces: number): string => text.trimEnd().replace(/^/gm, ' '.repeat(spaces));

export const RUNNING = 'State: Running\nReady: True';
export const UNREADY = 'State: Running\nReady: False';
export const waiting = (reason: string): string => `State: Waiting\n  Reason: ${reason}\nReady: False`;
export const lastExit = (reason: string, code: number): string =>
  `Last State: Terminated\n  Reason: ${reason}\n  Exit Code: ${code}\n  Finished: Mon, 02 Mar 2026 10:04:00 +0000`;
export const probe = (kind: string, target: string, delay = 5): string =>
  `${kind}: ${target} delay=${delay}s timeout=1s period=10s #success=1 #failure=3`;

interface DescribedPod {
  node?: string;
  address?: string;
  status?: string;
  /** Lines below the container's name. */
  container?: string[];
  env?: string;
  /** Further fields of the pod. */
  fields?: string;
  /** Each as `type|reason|age|message`. */
  events?: string[];
}

export function describePod(workload: string, pod: DescribedPod = {}): string {
  const { node = 'node-1', address = '10.1.0.5', status = 'Running', container = [RUNNING], events = [] } = pod;
  const eventTable = table('Type|Reason|Age|Message', '----|------|----|-------', ...events);
  return `Name:         ${podName(workload)}
Namespace:    shop
Node:         ${node}
Start Time:   Mon, 02 Mar 2026 10:00:00 +0000
Labels:       app=${workload}
              pod-template-hash=6c9d7
Status:       ${status}
IP:           ${address}
Controlled By:  ReplicaSet/${workload}-6c9d7
${pod.fields ?? ''}
Containers:
  app:
    Image:  registry.example/${workload}:1
    Port:   8080/TCP
${indent(container.join('\n'), 4)}
    Environment:
${indent(pod.env ?? '', 6)}
Events:${events.length ? `\n${indent(eventTable, 2)}` : '  <none>'}

`;
}

/** A log of a minute, with a failure at each of the given seconds. */
export function failingLog(message: string, seconds = [40, 50, 59]): string {
  const record = (second: number, text: string) => `2026-03-02T10:04:${String(second).padStart(2, '0')}Z ${text}\n`;
  const failures = seconds.map((second) => record(second, `ERROR ${message}`));
  return [record(0, 'INFO starting'), ...failures, record(59, 'INFO serving')].join('');
}
