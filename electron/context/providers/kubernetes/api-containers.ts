import { isJsonObject, type JsonObject, objectsAt, scalarText, textAt, valueAt } from '../../../intake/json.ts';
import { type Container, type Exit, PROBE_KINDS, type Probe } from '../../cluster/resources.ts';
import { readCount, readTime } from './spellings.ts';

export type LineFinder = (value: object) => number;

const PROBE_METHODS = { httpGet: 'http-get', tcpSocket: 'tcp-socket', grpc: 'grpc', exec: 'exec' };

/** The map of texts at a path, such as labels or limits. */
export function readTexts(holder: unknown, path: string): Record<string, string> {
  const found = valueAt(holder, path);
  return Object.fromEntries(
    Object.entries(isJsonObject(found) ? found : {}).map(([name, value]) => [name, scalarText(value) ?? '']),
  );
}

function readProbes(spec: JsonObject | undefined): Probe[] {
  return PROBE_KINDS.flatMap((kind) => {
    const probe = valueAt(spec, `${kind}Probe`);
    const [field, method] = Object.entries(PROBE_METHODS).find(([name]) => valueAt(probe, name)) ?? [];
    if (!method) return [];
    return {
      kind,
      method,
      port: textAt(probe, `${field}.port`),
      delaySeconds: readCount(textAt(probe, 'initialDelaySeconds')) ?? 0,
      periodSeconds: readCount(textAt(probe, 'periodSeconds')) ?? 10,
      failures: readCount(textAt(probe, 'failureThreshold')) ?? 3,
    };
  });
}

function readExit(status: JsonObject | undefined): Exit | undefined {
  const ended = valueAt(status, 'state.terminated') ?? valueAt(status, 'lastState.terminated');
  if (!ended) return undefined;
  return {
    code: Number(textAt(ended, 'exitCode') ?? 0),
    reason: textAt(ended, 'reason'),
    message: textAt(ended, 'message'),
    time: readTime(textAt(ended, 'finishedAt')),
  };
}

function readGroup(specs: JsonObject[], statuses: JsonObject[], isInit: boolean, lineOf: LineFinder): Container[] {
  const readName = (holder: JsonObject) => textAt(holder, 'name') ?? 'unnamed';
  return [...new Set([...specs, ...statuses].map(readName))].map((name) => {
    const spec = specs.find((candidate) => readName(candidate) === name);
    const status = statuses.find((candidate) => readName(candidate) === name);
    return {
      name,
      line: lineOf(status ?? spec ?? {}),
      isInit,
      image: textAt(spec, 'image'),
      ports: objectsAt(spec, 'ports').map((port) => ({
        number: textAt(port, 'containerPort') ?? '',
        name: textAt(port, 'name'),
        protocol: textAt(port, 'protocol') ?? 'TCP',
      })),
      probes: readProbes(spec),
      limits: readTexts(spec, 'resources.limits'),
      env: Object.fromEntries(objectsAt(spec, 'env').map((entry) => [readName(entry), textAt(entry, 'value') ?? ''])),
      state: (['waiting', 'running', 'terminated'] as const).find((state) => valueAt(status, `state.${state}`)),
      waitingReason: textAt(status, 'state.waiting.reason'),
      waitingMessage: textAt(status, 'state.waiting.message'),
      isReady: typeof status?.ready === 'boolean' ? status.ready : undefined,
      restarts: readCount(textAt(status, 'restartCount')),
      exit: readExit(status),
    };
  });
}

/** Joins what a pod asks of each container with what has become of it. */
export const readApiContainers = (pod: JsonObject, lineOf: LineFinder): Container[] => [
  ...readGroup(objectsAt(pod, 'spec.initContainers'), objectsAt(pod, 'status.initContainerStatuses'), true, lineOf),
  ...readGroup(objectsAt(pod, 'spec.containers'), objectsAt(pod, 'status.containerStatuses'), false, lineOf),
];
