import { memoized } from '#shared/collections.ts';
import { nameKey } from '#shared/wording.ts';
import { ADDRESS_SUFFIX, type Address, formatAddress, listEndpointPorts } from '../addresses.ts';
import type { Evidence, Rule } from '../evidence.ts';
import type { Fault } from '../faults.ts';
import { type ClusterObject, shareNamespace } from '../objects.ts';
import { nameObject } from '../resources.ts';

const describeSetting = (address: Address): string =>
  `${nameObject(address.workload)} has the env variable ${address.variable} set to the address ${formatAddress(address)}`;

/** Whether two names differ in one place, by a slip of at most two characters. */
function isMisspelling(a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > 2) return false;
  const shorter = Math.min(a.length, b.length);
  let start = 0;
  while (start < shorter && a[start] === b[start]) start++;
  let end = 0;
  while (end < shorter - start && a.at(-1 - end) === b.at(-1 - end)) end++;
  return shorter >= 6 && Math.max(a.length, b.length) - start - end <= 2;
}

const keyName = memoized(10_000, nameKey);

/** The service that was probably meant: the one that the variable is named after, or that is spelt nearly so. */
function findIntended({ state }: Evidence, { variable, host, pod }: Address): ClusterObject | undefined {
  const stem = nameKey(variable.replace(ADDRESS_SUFFIX, ''));
  const alike = state.list('Service').filter(({ name }) => keyName(name) === stem || isMisspelling(name, host));
  return alike.find((service) => shareNamespace(service, pod));
}

type Verdict = Pick<Fault, 'standing' | 'detail'> & Partial<Fault>;

function judgeHost(evidence: Evidence, address: Address): Verdict | undefined {
  const { state, calls, broken } = evidence;
  const { host, serviceRef, workload, pod } = address;
  const complaints = calls.filter(
    ({ hosts, text, caller, isOngoing }) =>
      (isOngoing || (caller === workload && broken.has(workload))) &&
      (hosts.includes(host.toLowerCase()) || text.includes(formatAddress(address).toLowerCase())),
  );
  if (serviceRef ? !state.isAbsent(serviceRef) : complaints.length === 0) return undefined;
  const intended = findIntended(evidence, address);
  const hint = intended ? `; there is a Service ${intended.name}` : '';
  if (!serviceRef) return intended && { standing: 'explained', detail: `calls to it fail${hint}` };

  // A table does not always say of which namespace it is, so it says nothing of another.
  const isLocal = serviceRef.namespace === pod.namespace;
  const namesake = isLocal ? state.findNamesake(serviceRef) : undefined;
  if (namesake && !intended) {
    return {
      standing: 'explained',
      root: namesake,
      headline: `Service ${serviceRef.name} does not exist, although ${nameObject(namesake)} does`,
      detail: describeSetting(address),
    };
  }
  // Programs are often given the address of an optional part that is not installed, so absence alone is no fault.
  const isWrong = complaints.some(({ failure }) => failure === 'unresolved') || (isLocal && intended);
  return isWrong ? { standing: 'explained', detail: `no service has that name${hint}` } : undefined;
}

/** Endpoints show the pods' port, which the service may map from another. So it takes more to tell a wrong one. */
function judgePortByEndpoints(evidence: Evidence, { port = '' }: Address, service: ClusterObject): Verdict | undefined {
  const { calls, broken, addresses } = evidence;
  const listening = listEndpointPorts(service);
  if (!listening.length || listening.includes(port) || service.hasMoreEndpoints) return undefined;
  const endpoints = `the endpoints of Service ${service.name} listen on ${listening.join(', ')}`;
  const other = addresses.find((address) => address.service === service && address.port === listening.join());
  if (other) return { standing: 'explained', detail: `${endpoints}, and ${nameObject(other.workload)} calls it there` };

  const failing = calls.filter(({ isOngoing, caller }) => isOngoing || (caller && broken.has(caller)));
  const isAlone = failing.every(
    ({ services, isOngoing }) => !isOngoing || services.length === 0 || services.includes(service),
  );
  const hasFailed = failing.some(({ services, text }) => services.includes(service) && text.includes(`:${port}`));
  return isAlone && hasFailed
    ? { standing: 'failing', detail: `calls to that port fail, and ${endpoints}` }
    : undefined;
}

function judgePort(evidence: Evidence, address: Address, service: ClusterObject): Verdict | undefined {
  const { port = '' } = address;
  const offered = service.ports?.map(({ number }) => number) ?? [];
  if (!/^\d+$/.test(port) || offered.includes(port) || evidence.broken.has(service)) return undefined;
  // A service without an address of its own leads straight to the pods, at any port.
  if (!offered.length || !service.address) return judgePortByEndpoints(evidence, address, service);
  return { standing: 'explained', detail: `Service ${service.name} offers only port ${offered.join(', ')}` };
}

/** Finds variables that point to an address which no service offers. */
export const judgeSettings: Rule = (evidence) =>
  evidence.addresses.flatMap((address) => {
    const { pod, place, service } = address;
    const verdict = service ? judgePort(evidence, address, service) : judgeHost(evidence, address);
    if (!verdict) return [];
    return { subject: pod, place, headline: describeSetting(address), involves: service && [service], ...verdict };
  });
