import { uniqueBy } from '#shared/collections.ts';
import type { ClusterState } from './cluster-state.ts';
import type { ClusterObject, Place } from './objects.ts';
import type { ObjectRef } from './resources.ts';

/** An address to which a variable of a container points. */
export interface Address {
  workload: ClusterObject;
  pod: ClusterObject;
  place: Place;
  variable: string;
  host: string;
  port?: string;
  /** The service that the host would be, where it has the form of a name inside the cluster. */
  serviceRef?: ObjectRef;
  service?: ClusterObject;
}

const ADDRESS = /^(?:[a-z][a-z\d+:]{0,30}:\/{2,3}(?:[^\s/@]*@)?)?([a-z\d][\w.-]*)(?::(\d{1,5}))?(?:[/?;,]|$)/i;
export const ADDRESS_SUFFIX = /_?(?:ADDR(?:ESS)?|HOST(?:NAME)?|UR[LI]|ENDPOINT|SERVER)S?$/i;
/** These say where a program listens or how it is known, not whom it calls. */
const OWN_ADDRESS = /LISTEN|BIND|ADVERTISE|NO_PROXY|ALLOWED|^HOST(?:NAME)?$/i;

/** `db`, `db.shop` and `db-0.db.shop.svc.cluster.local` all name the service `db`. */
export function readServiceName(state: ClusterState, host: string, namespace?: string): ObjectRef | undefined {
  const labels = host.toLowerCase().split('.');
  const end = labels.indexOf('svc', 2);
  const [name = '', space = namespace] = end < 0 ? labels : labels.slice(end - 2, end);
  const ref = { kind: 'Service', name, namespace: space };
  if (!/^[a-z]/.test(name) || name === 'localhost') return undefined;
  if (end >= 0 || labels.length === 1) return ref;
  // Two labels may as well be a domain outside.
  const isNamespace = space === namespace || state.find(ref)?.namespace === space;
  return labels.length === 2 && isNamespace ? ref : undefined;
}

function listPodAddresses(state: ClusterState, pod: ClusterObject): Address[] {
  return pod.containers.flatMap((container) =>
    Object.entries(container.env).flatMap(([variable, value]) => {
      const [, host, written] = ADDRESS.exec(value) ?? [];
      const isAddress = written || value.includes('://') || ADDRESS_SUFFIX.test(variable);
      if (!host || !isAddress || OWN_ADDRESS.test(variable) || /IMAGE/i.test(variable)) return [];
      const port = written ?? (/HOST$/.test(variable) ? container.env[variable.replace(/HOST$/, 'PORT')] : undefined);
      const serviceRef = readServiceName(state, host, pod.namespace);
      const named = serviceRef && state.find(serviceRef);
      const service = named?.isMention ? undefined : named;
      return { workload: state.findWorkload(pod), pod, place: container, variable, host, port, serviceRef, service };
    }),
  );
}

/** Whom each workload is set up to call. */
export const listAddresses = (state: ClusterState): Address[] =>
  uniqueBy(
    state.list('Pod').flatMap((pod) => listPodAddresses(state, pod)),
    ({ workload, variable, host, port }) => [workload.namespace, workload.name, variable, host, port].join(),
  );

export const formatAddress = ({ host, port }: Address): string => (port ? `${host}:${port}` : host);

export const listEndpointPorts = ({ endpoints = [] }: ClusterObject): string[] => [
  ...new Set(endpoints.flatMap((endpoint) => /:(\d+)$/.exec(endpoint)?.[1] ?? [])),
];
