import { sentenceCase } from '#shared/wording.ts';
import { citeEvent, type Fault, unwrap } from '../faults.ts';
import { type ClusterObject, MINUTE, type Placed } from '../objects.ts';
import type { ClusterEvent, Container, Probe, ProbeKind } from '../resources.ts';

const WRONG_PROTOCOL =
  /malformed HTTP|HTTP response to HTTPS|first record does not look like a TLS|does not implement the grpc health|server preface/i;
/** The kubelet reports a repeated event only every few minutes. */
const STILL_FAILING = 10 * MINUTE;

export const findProbeFailure = (pod: ClusterObject, kind: ProbeKind): Placed<ClusterEvent> | undefined =>
  pod.events.find(({ message, age = 0 }) => age <= STILL_FAILING && message.includes(`${sentenceCase(kind)} probe `));

export const findProbeKill = (pod: ClusterObject, kind: ProbeKind): Placed<ClusterEvent> | undefined =>
  pod.events.find(({ message, age = 0 }) => age <= STILL_FAILING && message.includes(`failed ${kind} probe`));

/** What is wrong with the probe itself, rather than with the program that it asks. */
function findMistake(
  pod: ClusterObject,
  container: Container | undefined,
  probe: Probe | undefined,
  said: string,
): string | undefined {
  const ports = pod.containers.flatMap((each) => each.ports);
  const twin = container?.probes.find((other) => other !== probe && other.port === probe?.port);
  const isOffered = ports.some(({ number, name }) => number === probe?.port || name === probe?.port);
  // Ports need not be declared, so an answer of any kind shows that something listens.
  const isAnswered = /statuscode|malformed/i.test(said) || (twin && !findProbeFailure(pod, twin.kind));
  if (probe?.port && container?.ports.length && !isOffered && !isAnswered)
    return `it asks port ${probe.port}, but the pod offers only ${ports.map(({ number }) => number).join(', ')}`;
  const methods = [probe?.method, twin?.method];
  const isTwinPassing = said !== '' && twin && !findProbeFailure(pod, twin.kind);
  if (methods.includes('grpc') && (methods.includes('http-get') || (twin?.method === 'tcp-socket' && isTwinPassing)))
    return `it uses the protocol ${probe?.method} on port ${probe?.port}, where its ${twin?.kind} probe uses ${twin?.method}`;
  if (WRONG_PROTOCOL.test(said)) return 'the port speaks another protocol';
  return /statuscode: 404/.test(said) ? 'it asks for a path that does not exist' : undefined;
}

function describeAllowance(probe: Probe | undefined, said: string): string | undefined {
  if (!probe || probe.kind === 'readiness' || !/refused|failed to connect/.test(said)) return undefined;
  const seconds = probe.delaySeconds + probe.periodSeconds * probe.failures;
  return `it allows only about ${seconds} s to start (initial delay ${probe.delaySeconds} s)`;
}

/** Says how a probe fails. `owner` names the workload. */
export function explainProbe(pod: ClusterObject, kind: ProbeKind, owner: string): Fault | undefined {
  const kill = findProbeKill(pod, kind);
  const event = findProbeFailure(pod, kind) ?? kill;
  const name = event?.container ?? /^Container (\S+) failed/.exec(kill?.message ?? '')?.[1];
  const probed = pod.containers.filter(({ probes }) => probes.some((probe) => probe.kind === kind));
  const container = probed.find((each) => (name ? each.name === name : each.isReady === false)) ?? probed[0];
  const probe = container?.probes.find((each) => each.kind === kind);
  const said = unwrap(event?.message).replace(/^\w+ probe (?:failed|errored): ?/, '');
  const mistake = findMistake(pod, container, probe, said);
  if (!event && !mistake) return undefined;
  const outcome = kind === 'readiness' ? 'is not ready' : 'is restarted';
  const explanation = mistake ?? describeAllowance(probe, said);
  const unexplained = kind === 'readiness' ? 'unexplained' : 'failing';
  return {
    subject: pod,
    ...(event ? citeEvent(event) : { place: container }),
    container: container?.name,
    standing: mistake ? 'explained' : unexplained,
    headline: `${owner} ${outcome} because its ${kind} probe fails`,
    detail: explanation && said ? `${explanation} (${said})` : (explanation ?? said),
  };
}
