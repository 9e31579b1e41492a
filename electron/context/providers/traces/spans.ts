import { groupBy } from '#shared/collections.ts';
import { type ContextCollector, definedValues } from '../../collector.ts';
import { hostNode, peerNode, requestNode, serviceNode } from '../../infrastructure-nodes.ts';
import { type Moment, occurrencesAt } from '../../occurrences.ts';
import { collectFailure, describeThrown, mainTrace } from '../../trace-nodes.ts';

const MOST_FAILED_TRACES = 500;
const MOST_SOUND_TRACES = 10;
const LATEST_TIME = Date.UTC(3000, 0);

/** OpenTelemetry's attribute names, which Jaeger's tags share. */
export type Tags = Map<string, string>;

export interface Span {
  traceId: string;
  id: string;
  parentId?: string;
  name: string;
  /** Milliseconds. */
  start: number;
  duration: number;
  isClient: boolean;
  /** Empty where it failed without saying why; absent where it did not fail. */
  failure?: string;
  tags: Tags;
  /** Those of the process that made it. */
  resource: Tags;
  exceptions: Tags[];
  line: number;
}

const tag = (tags: Tags, ...names: string[]): string | undefined => names.map((name) => tags.get(name)).find(Boolean);
const nameService = ({ resource }: Span): string => tag(resource, 'service.name') ?? 'unknown service';
const nameOperation = (span: Span): string =>
  `${nameService(span).toLowerCase()}/${span.name.replace(/\/\d+(?=\/|$)/g, '/{id}')}`;
const spanKey = (traceId: string, id = ''): string => `${traceId}/${id}`;
const readHttpStatus = ({ tags }: Span) => tag(tags, 'http.response.status_code', 'http.status_code');

/** A span whose start is missing or is no time has none, rather than one in 1970. */
const computeEnd = ({ start, duration }: Span): Moment | undefined =>
  start > 0 && start + duration < LATEST_TIME ? { time: start + duration, clock: 'zoned' } : undefined;

function collectService(collector: ContextCollector, span: Span): string {
  const { resource } = span;
  const service = serviceNode(collector, nameService(span), {
    properties: {
      Version: tag(resource, 'service.version'),
      Environment: tag(resource, 'deployment.environment.name', 'deployment.environment'),
    },
  });
  const machine = tag(resource, 'k8s.pod.name', 'host.name', 'hostname');
  collector.link(
    machine && hostNode(collector, machine, { address: tag(resource, 'k8s.pod.ip', 'ip') }),
    service,
    'runs',
  );
  return service;
}

/** What a call that no traced service answered went to. */
function drawCallee(collector: ContextCollector, { tags, isClient }: Span): string | undefined {
  const system = tag(tags, 'db.system.name', 'db.system', 'db.type');
  const database = tag(tags, 'db.namespace', 'db.name', 'db.instance');
  if (system)
    return collector.object('Database', `${system}/${database ?? ''}`, {
      label: database ?? system,
      properties: { System: system },
      attributes: { Database: system },
    });
  const peer = isClient ? tag(tags, 'peer.service', 'server.address', 'net.peer.name', 'peer.hostname') : undefined;
  return peer && peerNode(collector, peer);
}

function collectFindings(collector: ContextCollector, spans: Span[], nodeId: string): void {
  const problems = spans.flatMap((span) => {
    const exceptions = span.exceptions.length ? span.exceptions : span.failure === undefined ? [] : [undefined];
    return exceptions.map((exception) => {
      const thrown = exception && {
        type: tag(exception, 'exception.type', 'error.kind') ?? 'Error',
        message: tag(exception, 'exception.message', 'message') ?? '',
        frames: [],
      };
      const status = Number(readHttpStatus(span)) >= 400 ? `HTTP ${readHttpStatus(span)}` : undefined;
      const detail = thrown ? describeThrown(thrown) : span.failure || status;
      const message = `${span.name} ${span.failure === undefined ? 'recorded' : 'failed'}${detail ? `: ${detail}` : ''}`;
      return { span, thrown, message, stack: exception && tag(exception, 'exception.stacktrace', 'stack') };
    });
  });
  for (const alike of groupBy(problems, ({ message }) => message.replace(/\b(?!\d{3}\b)\w*\d\w*/g, '')).values()) {
    const [first] = alike;
    if (!first) continue;
    const { span, thrown, message, stack = '' } = first;
    const parsed = mainTrace(stack.split(/\r?\n/));
    const trace = parsed?.some(({ frames }) => frames.length) ? parsed : thrown ? [thrown] : [];
    const facts = {
      // An exception on a span that succeeded was handled.
      severity: span.failure === undefined ? ('warning' as const) : ('error' as const),
      message,
      example: [message, stack].filter(Boolean).join('\n'),
      count: alike.length,
      nodeId,
      line: span.line,
      occurrences: occurrencesAt(alike.map((problem) => computeEnd(problem.span))),
      attributes: definedValues({
        Service: nameService(span),
        HttpStatus: Number(readHttpStatus(span)) >= 400 ? readHttpStatus(span) : undefined,
      }),
    };
    collectFailure(collector, facts, trace);
  }
}

/** Draws services, their operations and the calls between them: a node for each operation, not for each span. */
export function collectSpans(collector: ContextCollector, spans: Span[]): void {
  const byKey = new Map(spans.map((span) => [spanKey(span.traceId, span.id), span]));
  const findParent = (span: Span) => byKey.get(spanKey(span.traceId, span.parentId));
  const parents = new Set(spans.map(findParent));
  const nodes = new Map<Span | undefined, string>();

  for (const [key, alike] of groupBy(spans, nameOperation)) {
    const slowest = alike.reduce((most, { duration }) => Math.max(most, duration), 0);
    const operation = collector.object('Operation', key, {
      label: key.slice(key.indexOf('/') + 1),
      properties: { Service: alike[0] && nameService(alike[0]), Slowest: `${Math.round(slowest)} ms` },
      counts: { Spans: alike.length },
    });
    for (const span of alike) nodes.set(span, operation);
    collectFindings(collector, alike, operation);
  }

  for (const span of spans) {
    const parent = findParent(span);
    const operation = nodes.get(span);
    collector.link(nodes.get(parent), operation, 'calls');
    // A service is linked only to where calls enter it. Its inner operations hang below those.
    if (!parent || nameService(parent) !== nameService(span))
      collector.link(collectService(collector, span), operation, 'offers');
    if (!parents.has(span)) collector.link(operation, drawCallee(collector, span), 'calls');
  }

  const traces = [...groupBy(spans, ({ traceId }) => traceId).values()];
  const failed = new Set(traces.filter((trace) => trace.some(({ failure }) => failure !== undefined)));
  for (const trace of [
    ...[...failed].slice(0, MOST_FAILED_TRACES),
    ...traces.filter((sound) => !failed.has(sound)).slice(0, MOST_SOUND_TRACES),
  ]) {
    const root = trace.find((span) => !findParent(span));
    if (!root) continue;
    const properties = { 'Trace ID': root.traceId, Duration: `${Math.round(root.duration)} ms` };
    const request = requestNode(collector, [root.traceId], {
      label: `${root.name} · ${root.traceId.slice(0, 7)}`,
      properties,
      counts: { Spans: trace.length },
    });
    collector.link(request, nodes.get(root), 'calls');
  }
}
