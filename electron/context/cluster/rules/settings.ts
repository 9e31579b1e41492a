import { nameKey } from '#shared/wording.ts';
import { ADDRESS_SUFFIX, type Address, formatAddress, listEndpointPorts } from '../addresses.ts';
import { type ClusterObject, shareNamespace } from '../cluster-state.ts';
import type { Evidence, Rule } from '../evidence.ts';
import type { Fault } from '../faults.ts';
import { nameObject } from '../resources.ts';
import { findNamesake } from './services.ts';

/** Whether two names differ in one place, by a slip of at most two characters. */
function isMisspelling(a: string, b: string): boolean {
  const shorter = Math.min(a.length, b.length);
  let start = 0;
  while (start < shorter && a[start] === b[start]) start++;
  let end = 0;
  while (end < shorter - start && a.at(-1 - end) === b.at(-1 - end)) end++;
  return shorter >= 6 && Math.max(a.length, b.length) - start - end <= 2;
}

/** The service that was probably meant: the one that the variable is named after, or that is spelt nearly so. */
function findIntended({ state }: Evidence, { variable, host, pod }: Address): ClusterObject | undefined {
  const services = state.list('Service').filter((service) => shareNamespace(service, pod));
  const stem = nameKey(variable.replace(ADDRESS_SUFFIX, ''));
  return services.find(({ name }) => nameKey(name) === stem) ?? services.find(({ name }) => isMisspelling(name, host));
}

function judgeHost(evidence: Evidence, address: Address): Pick<Fault, 'standing' | 'detail'> | undefined {
  const { state, calls } = evidence;
  const { host, serviceRef, workload } = address;
  const isComplainedOf = calls.some(
    ({ hosts, text, caller, isOngoing }) =>
      (isOngoing || (caller === workload && evidence.broken.has(workload))) &&
      (hosts.includes(host.toLowerCase()) || text.includes(formatAddress(address).toLowerCase())),
  );
  const intended = findIntended(evidence, address);
  const hint = intended ? `; there is a Service ${intended.name}` : '';
  if (!serviceRef)
    return isComplainedOf && intended ? { standing: 'explained', detail: `calls to it fail${hint}` } : undefined;
  if (!state.isAbsent(serviceRef)) return undefined;

  const namesake = findNamesake(state, serviceRef);
  if (namesake)
    return { standing: 'explained', detail: `${nameObject(namesake)} exists, but no Service ${serviceRef.name} does` };
  // Programs are often given the address of an optional part that is not installed. So is one in another namespace.
  const isSlip = intended && (serviceRef.namespace === address.pod.namespace || intended.name !== serviceRef.name);
  return isComplainedOf || isSlip ? { standing: 'explained', detail: `no service has that name${hint}` } : undefined;
}

function judgePort(
  { calls, broken }: Evidence,
  address: Address,
  service: ClusterObject,
): Pick<Fault, 'standing' | 'detail'> | undefined {
  const { port } = address;
  const offered = service.ports?.map(({ number }) => number) ?? [];
  const listening = listEndpointPorts(service);
  if (!port || !/^\d+$/.test(port) || offered.includes(port) || broken.has(service)) return undefined;
  // A service without an address of its own leads straight to the pods, at any port.
  if (offered.length && service.address)
    return { standing: 'explained', detail: `Service ${service.name} offers only port ${offered.join(', ')}` };

  // Endpoints show the pods' port, which the service may well map from another. So only failing calls tell.
  const failing = calls.filter(({ isOngoing, caller }) => isOngoing || (caller && broken.has(caller)));
  const isAlone = failing.every(
    ({ services, isOngoing }) => !isOngoing || services.length === 0 || services.includes(service),
  );
  const hasFailed = failing.some(({ services, text }) => services.includes(service) && text.includes(`:${port}`));
  if (!listening.length || listening.includes(port) || !isAlone || !hasFailed) return undefined;
  return {
    standing: 'failing',
    detail: `calls to that port fail, and the endpoints of Service ${service.name} listen on ${listening.join(', ')}`,
  };
}

/** Finds variables that point to an address which no service offers. */
export const judgeSettings: Rule = (evidence) =>
  evidence.addresses.flatMap((address) => {
    const { pod, place, workload, variable, service } = address;
    const verdict = service ? judgePort(evidence, address, service) : judgeHost(evidence, address);
    if (!verdict) return [];
    const headline = `${nameObject(workload)} has the env variable ${variable} set to the address ${formatAddress(address)}`;
    return { subject: pod, place, headline, involves: service && [service], ...verdict };
  });
