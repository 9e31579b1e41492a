import { hasJsonKeys, readJson } from '../../../intake/data-document.ts';
import { isJsonObject, type JsonObject, objectsAt, textAt } from '../../../intake/json.ts';
import type { ContextProvider } from '../../provider.ts';
import { collectSpans, type Span, type Tags } from './spans.ts';

const readTags = (holder: unknown, path: string): Tags =>
  new Map(objectsAt(holder, path).map((tag) => [String(tag.key), textAt(tag, 'value') ?? '']));

function readSpan(span: JsonObject, trace: JsonObject, line: number): Span {
  const process =
    span.process ?? (isJsonObject(trace.processes) ? trace.processes[textAt(span, 'processID') ?? ''] : undefined);
  const tags = readTags(span, 'tags');
  const references = objectsAt(span, 'references');
  const hasFailed = tags.get('error') === 'true' || tags.get('otel.status_code') === 'ERROR';
  return {
    traceId: textAt(span, 'traceID')?.toLowerCase() ?? '',
    id: textAt(span, 'spanID') ?? '',
    parentId:
      textAt(references.find(({ refType }) => refType === 'CHILD_OF') ?? references[0], 'spanID') ??
      textAt(span, 'parentSpanID'),
    name: textAt(span, 'operationName') ?? 'unnamed',
    start: Number(span.startTime ?? 0) / 1000,
    duration: Math.max(0, Number(span.duration) / 1000 || 0),
    isClient: /client|producer/.test(tags.get('span.kind') ?? ''),
    failure: hasFailed ? (tags.get('otel.status_description') ?? tags.get('error.message') ?? '') : undefined,
    tags,
    resource: readTags(process, 'tags').set('service.name', textAt(process, 'serviceName') ?? ''),
    // OpenTelemetry calls the event `exception`; OpenTracing called it `error`.
    exceptions: objectsAt(span, 'logs')
      .map((log) => readTags(log, 'fields'))
      .filter((fields) => /^(exception|error)$/.test(fields.get('event') ?? '')),
    line,
  };
}

export const jaegerProvider: ContextProvider = {
  name: 'jaeger',
  label: 'Jaeger traces',
  detects: ({ head }) => hasJsonKeys(head, 'spans', 'spanID', 'operationName'),

  async read(file, collector) {
    const { values, lineOf, isWhole, damage } = await readJson(file);
    const traces = values
      .flat()
      .filter(isJsonObject)
      .flatMap((value) => (value.spans ? [value] : objectsAt(value, 'data')));
    const spans = traces.flatMap((trace) =>
      objectsAt(trace, 'spans')
        .filter(isWhole)
        .map((span) => readSpan(span, trace, lineOf(span))),
    );
    collectSpans(collector, spans);
    return { records: spans.length, damage };
  },
};
