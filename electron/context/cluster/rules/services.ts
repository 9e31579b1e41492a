import { listEndpointPorts } from '../addresses.ts';
import type { ClusterState } from '../cluster-state.ts';
import { type Evidence, findRoot, listComplaints, type Rule } from '../evidence.ts';
import { type Fault, formatLabels } from '../faults.ts';
import { type ClusterObject, isPodReady } from '../objects.ts';
import { nameObject } from '../resources.ts';

function judgeEmpty(evidence: Evidence, service: ClusterObject): Fault | undefined {
  const { state, broken } = evidence;
  const fault = { subject: service, headline: `Service ${service.name} has no endpoints` };
  const backend = state.findBackend(service);
  // `web-external` is most likely a second service of `web`.
  const likely = backend ?? state.findNamesake({ ...service, name: service.name.replace(/-[a-z\d]+$/, '') });
  const cause = likely && broken.get(likely);
  const pods = backend ? state.listPods(backend) : [];
  const readyPod = pods.find(isPodReady);
  if (cause && !(readyPod && !service.hasUnreadyEndpoints))
    return {
      ...fault,
      standing: 'consequence',
      root: findRoot(state, cause),
      detail: `${nameObject(likely)} has no ready pod`,
    };

  const isUp = readyPod || (pods.length === 0 && backend?.ready);
  // The pods may have become ready between two commands.
  if (service.hasUnreadyEndpoints && isUp) return undefined;
  const selector = ['its selector', formatLabels(service.selector)].join(' ').trim();
  if (backend && isUp && !state.listSelectedPods(service).length) {
    const { 'pod-template-hash': _hash, ...labels } = readyPod?.labels ?? {};
    const labelled = formatLabels(labels) && `, which are labelled ${formatLabels(labels)}`;
    const detail = `${selector} does not match the ready pods of ${nameObject(backend)}${labelled}`;
    return { ...fault, standing: 'explained', involves: [backend], detail };
  }
  const detail =
    service.hasUnreadyEndpoints || pods.length ? 'its pods are not ready' : `${selector} matches no ready pod`;
  return { ...fault, standing: listComplaints(evidence, service).length ? 'failing' : 'notable', detail };
}

function judgePorts(evidence: Evidence, service: ClusterObject): Fault | undefined {
  const [pod] = evidence.state.listSelectedPods(service);
  const offered = pod?.containers.flatMap(({ ports }) => ports) ?? [];
  const probed = pod?.containers.flatMap(({ probes }) => probes.flatMap(({ port }) => port ?? [])) ?? [];
  const declared = service.ports?.flatMap(({ target }) => target ?? []) ?? [];
  const targets = declared.length ? declared : listEndpointPorts(service);
  if (!pod || !offered.length || !targets.length) return undefined;
  const owner = nameObject(evidence.state.findWorkload(pod));
  const reached = offered.filter(({ number, name = '' }) => targets.includes(number) || targets.includes(name));
  const fault = { subject: service, involves: [pod] };

  if (!reached.length && !targets.some((target) => probed.includes(target))) {
    // A program may listen on a port that it does not declare. A name, though, has to be declared.
    const isNamed = targets.every((target) => !/^\d+$/.test(target));
    const isProbedElsewhere = offered.some(({ number, name = '' }) => probed.includes(number) || probed.includes(name));
    const isAllShown =
      !service.hasMoreEndpoints && pod.containers.every(({ isInit, ports }) => isInit || ports.length > 0);
    const isCertain = isNamed || (isProbedElsewhere && isAllShown) || listComplaints(evidence, service).length > 0;
    return {
      ...fault,
      standing: isCertain ? 'explained' : 'telling',
      headline: `Service ${service.name} forwards to target port ${targets.join(', ')}, which no container offers`,
      detail: `${owner} listens on port ${offered.map(({ number }) => number).join(', ')}`,
    };
  }
  const protocols = service.ports?.map(({ protocol = 'TCP' }) => protocol) ?? [];
  if (!protocols.length || !reached.length || reached.some(({ protocol = 'TCP' }) => protocols.includes(protocol)))
    return undefined;
  return {
    ...fault,
    standing: 'explained',
    headline: `Service ${service.name} has the wrong protocol`,
    detail: `it forwards ${protocols[0]}, but ${owner} listens on ${reached[0]?.number}/${reached[0]?.protocol}`,
  };
}

/** Where endpoints are not shown, a selector and the labels of all pods tell as much. */
function hasNoEndpoints(state: ClusterState, service: ClusterObject): boolean {
  if (service.endpoints) return service.endpoints.length === 0;
  const backend = state.findNamesake(service);
  const pods = backend ? state.listPods(backend) : [];
  return (
    Boolean(service.selector) &&
    pods.length > 0 &&
    pods.every(({ labels }) => labels) &&
    !state.listSelectedPods(service).length
  );
}

export const judgeServices: Rule = (evidence) =>
  evidence.state
    .list('Service')
    // Without a selector, endpoints are kept by hand or not needed.
    .filter(({ serviceType, selector }) => serviceType !== 'ExternalName' && (!selector || formatLabels(selector)))
    .flatMap(
      (service) =>
        judgePorts(evidence, service) ??
        (hasNoEndpoints(evidence.state, service) ? judgeEmpty(evidence, service) : undefined) ??
        [],
    );
