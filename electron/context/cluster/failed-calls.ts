import { nameKey } from '#shared/wording.ts';
import type { PlacedFinding } from '../model/times.ts';
import { type Address, listEndpointPorts, readServiceName } from './addresses.ts';
import type { ClusterState } from './cluster-state.ts';
import { type ClusterObject, MINUTE } from './objects.ts';
import type { PodLogs } from './pod-logs.ts';

/** A log's complaint that something could not be reached. */
export interface FailedCall {
  finding: PlacedFinding;
  /** The workload that logged it. */
  caller?: ClusterObject;
  failure: 'unresolved' | 'refused' | 'timeout';
  /** The start of the complaint, in lower case. */
  text: string;
  hosts: string[];
  port?: string;
  /** Several where only a port is known, and they share it. */
  services: ClusterObject[];
  /** It went on until the logs end, so it is no blip at start-up. */
  isOngoing: boolean;
}

const FAILURES: [FailedCall['failure'], RegExp][] = [
  [
    'unresolved',
    /no such host|unknownhost|enotfound|eai_again|name or service not known|(?:not|unable to) resolve|name resol|dns resolution|lookup \S+(?: on \S+)?: /,
  ],
  [
    'refused',
    /connection refused|econnrefused|no route to host|no healthy upstream|no (?:instances|servers) available/,
  ],
  ['timeout', /i\/o timeout|connect(?:ion)? ?timed? ?out|etimedout|unabletoconnect/],
];
const HOST =
  /(?:\/\/|lookup |enotfound |eai_again |hostexception: |resolve host:? |available for (?:service: )?|host=')([a-z][\w.-]*)|(?<![\w.-])([a-z][\w.-]*)(?:\/[\d.]*)?:\d{2,5}\b/g;
const SOCKET = /\b((?:10|172|192|100)(?:\.\d{1,3}){3}):(\d{2,5})\b/g;
const TEXT_CHARS = 3_000;
const LEAST_REPEATS = 3;

function isOngoing({ count, last, period }: PlacedFinding, endOfLogs: number): boolean {
  if (count < LEAST_REPEATS) return false;
  if (last === undefined || !period) return true;
  const tolerance = Math.max(10_000, (period[1] - period[0]) / 10);
  return period[1] - last <= tolerance && endOfLogs - last <= tolerance + MINUTE;
}

/** Without a list of services, an address is known only by the port at which callers expect each. */
function findByPort(services: readonly ClusterObject[], addresses: Address[], port: string): ClusterObject[] {
  const unaddressed = services.filter(({ address }) => !address);
  const called = addresses.filter((address) => address.port === port).map(({ service }) => service);
  const expected = unaddressed.filter((service) => called.includes(service));
  return expected.length ? expected : unaddressed.filter((service) => listEndpointPorts(service).includes(port));
}

function findBySocket(state: ClusterState, addresses: Address[], ip: string, port: string): ClusterObject[] {
  const services = state.list('Service');
  const owning = services.filter(
    ({ address, endpoints }) => address === ip || endpoints?.some((endpoint) => endpoint.startsWith(`${ip}:`)),
  );
  const isOtherwiseKnown = ['Pod', 'Node'].some((kind) => state.list(kind).some(({ address }) => address === ip));
  return owning.length || isOtherwiseKnown ? owning : findByPort(services, addresses, port);
}

/** The words before the address say what the program was doing. */
const readActivity = ({ finding }: FailedCall): string =>
  finding.message.split(/:? lookup | \d{1,3}(?:\.\d{1,3}){3}/, 1)[0] ?? '';

/** Of services that share a port, takes the one that the same statement names elsewhere, or else that it hints at. */
function narrowServices(call: FailedCall, calls: FailedCall[]): ClusterObject[] {
  if (call.services.length < 2) return call.services;
  const alike = calls.filter((other) => other.services.length === 1 && readActivity(other) === readActivity(call));
  const named = call.services.filter((service) => alike.some(({ services }) => services.includes(service)));
  const words = nameKey(call.finding.message);
  const hinted = call.services.filter(({ name }) =>
    words.includes(nameKey(name).replace(/(?<=.)(?:service|svc)$/, '')),
  );
  return [named, hinted].find(({ length }) => length > 0) ?? call.services;
}

export function listFailedCalls(
  state: ClusterState,
  addresses: Address[],
  logs: PodLogs,
  findings: PlacedFinding[],
): FailedCall[] {
  const endOfLogs = findings.reduce(
    (end, finding) => (logs.findWorkload(finding) ? Math.max(end, finding.period?.[1] ?? 0) : end),
    0,
  );
  const calls = findings.flatMap((finding): FailedCall[] => {
    const lines = [finding.message, ...(finding.example?.split('\n') ?? [])].filter((line) => !/^\s+at /.test(line));
    const text = lines.join('\n').slice(0, TEXT_CHARS).toLowerCase();
    const [failure] = FAILURES.find(([, pattern]) => pattern.test(text)) ?? [];
    if (!failure) return [];
    const caller = logs.findWorkload(finding);
    const hosts = [...text.matchAll(HOST)].map(([, introduced, withPort]) => introduced ?? withPort ?? '');
    const named = hosts
      .flatMap((host) => readServiceName(state, host, caller?.namespace) ?? [])
      .flatMap((ref) => state.find(ref) ?? [])
      .filter(({ isMention, name }) => !isMention && name !== caller?.name);
    // Of `from->to`, the last is the one that was called.
    const [, ip, port] = (failure !== 'unresolved' && [...text.matchAll(SOCKET)].at(-1)) || [];
    const services = named.length || !ip || !port ? named.slice(0, 1) : findBySocket(state, addresses, ip, port);
    return [{ finding, caller, failure, text, hosts, port, services, isOngoing: isOngoing(finding, endOfLogs) }];
  });
  return calls.map((call) => ({ ...call, services: narrowServices(call, calls) }));
}
