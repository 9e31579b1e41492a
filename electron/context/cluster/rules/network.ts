import { groupBy, sumBy } from '#shared/collections.ts';
import type { Evidence, Rule } from '../evidence.ts';
import type { FailedCall } from '../failed-calls.ts';
import type { Fault } from '../faults.ts';
import type { ClusterObject } from '../objects.ts';

const SYMPTOMS = {
  refused: ['refuses connections', 'check the protocol and target port of the service'],
  timeout: ['does not answer', 'check network policies, and the port and protocol of the service'],
  unresolved: ['cannot be looked up by name', 'check the cluster’s DNS and the DNS settings of the caller'],
};

const listNames = (objects: ClusterObject[], separator: string): string =>
  [...new Set(objects.map(({ name }) => name))].slice(0, 4).join(separator);

const citeCalls = (calls: FailedCall[]): Pick<Fault, 'place' | 'count' | 'times'> => ({
  place: calls[0]?.finding,
  count: sumBy(calls, ({ finding }) => finding.count),
  times: calls.flatMap(({ finding }) => [finding.first, finding.last]),
});

/** Who made the call. A program also logs the errors that its own callees pass back to it. */
function listDialers({ addresses }: Evidence, { caller, services, finding }: FailedCall): ClusterObject[] {
  const configured = addresses
    .filter(({ service }) => service && services.includes(service))
    .map(({ workload }) => workload);
  const others = configured.filter((workload) => workload !== caller);
  const isPassedBack = finding.message.split('rpc error:').length > 2 || !caller || !configured.includes(caller);
  if (isPassedBack && others.length) return others;
  return caller ? [caller] : [];
}

/** Each node routes the addresses of services for its own pods, so time-outs that share a node point to that node. */
function judgeRouting(evidence: Evidence, timeouts: FailedCall[]): Fault | undefined {
  const { state } = evidence;
  const origins = timeouts.map((call) =>
    listDialers(evidence, call).flatMap((dialer) => state.listPods(dialer).flatMap(({ node }) => node ?? [])),
  );
  const [name, rival] = new Set(origins[0]?.filter((node) => origins.every((nodes) => nodes.includes(node))));
  const services = timeouts.flatMap((call) => call.services);
  const [first] = timeouts;
  if (!name || rival || !first) return undefined;
  const isSeveral = new Set(timeouts.map((call) => call.services[0])).size > 1;
  return {
    subject: state.findOrMention({ kind: 'Node', name }, first.finding),
    ...citeCalls(timeouts),
    standing: isSeveral ? 'failing' : 'inferred',
    involves: services,
    headline: `Connections from pods on node ${name} to Service ${listNames(services, ', ')} time out`,
    detail: `the endpoints are ready, so check kube-proxy on that node${isSeveral ? '' : ', and network policies'}`,
  };
}

function judgeService(calls: FailedCall[]): Fault[] {
  const [{ services, failure, port } = { services: [] }] = calls;
  const [subject] = services;
  if (!subject || !failure) return [];
  const [symptom, advice] = SYMPTOMS[failure];
  const callers = calls.flatMap(({ caller }) => caller ?? []);
  const from = callers.length ? ` from ${listNames(callers, ', ')}` : '';
  return [
    {
      subject,
      ...citeCalls(calls),
      standing: 'inferred',
      involves: services,
      headline: `Service ${listNames(services, ' or ')} ${symptom}${port ? ` on port ${port}` : ''}`,
      detail: `calls${from} keep failing although its endpoints are ready, so ${advice}`,
      grounds:
        failure === 'unresolved'
          ? [{ weight: -1, why: 'A failed look-up may be cached from before the service existed' }]
          : [],
    },
  ];
}

/** Judges calls that keep failing although nothing is wrong with the state of what they call. */
export const judgeNetwork: Rule = (evidence) => {
  const { state, broken } = evidence;
  const blamed = new Set([...broken.values()].flatMap(({ involves = [] }) => involves));
  const looksSound = (service: ClusterObject) =>
    Boolean(service.endpoints?.length) &&
    !blamed.has(service) &&
    !broken.has(service) &&
    !broken.has(state.findBackend(service) ?? service);
  const calls = evidence.calls.filter(
    ({ isOngoing, services }) => isOngoing && services.length > 0 && services.every(looksSound),
  );
  const routing = judgeRouting(
    evidence,
    calls.filter(({ failure }) => failure === 'timeout'),
  );
  const others = calls.filter(({ failure }) => !routing || failure !== 'timeout');
  const byService = groupBy(others, ({ services, failure }) => `${failure} ${listNames(services, ' ')}`);
  return [...(routing ? [routing] : []), ...[...byService.values()].flatMap(judgeService)];
};
