import { hasJsonKeys, readJson } from '../../../intake/data-document.ts';
import { isJsonObject, type JsonObject, objectsAt, scalarText, textAt } from '../../../intake/json.ts';
import type { ContextProvider } from '../../provider.ts';
import { collectSpans, type Span, type Tags } from './spans.ts';

/** OTLP asks for hex, but encoders that follow plain protobuf JSON write base64. */
const hexId = (id = ''): string =>
  /^([\da-f]{16}|[\da-f]{32})$/i.test(id) ? id.toLowerCase() : Buffer.from(id, 'base64').toString('hex');

const objectsAtAny = (value: unknown, ...names: string[]): JsonObject[] =>
  names.flatMap((name) => objectsAt(value, name));

function readTags(holder: unknown, path = 'attributes'): Tags {
  const pairs = objectsAt(holder, path).map(
    ({ key, value }) => [String(key), scalarText(isJsonObject(value) ? Object.values(value)[0] : value) ?? ''] as const,
  );
  return new Map(pairs);
}

function readSpan(span: JsonObject, resource: Tags, line: number): Span {
  const [start = 0, end = 0] = ['start', 'end'].map(
    (edge) => Number(textAt(span, `${edge}TimeUnixNano`, `${edge}_time_unix_nano`) ?? 0) / 1e6,
  );
  return {
    traceId: hexId(textAt(span, 'traceId', 'trace_id')),
    id: hexId(textAt(span, 'spanId', 'span_id')),
    parentId: hexId(textAt(span, 'parentSpanId', 'parent_span_id')) || undefined,
    name: textAt(span, 'name') ?? 'unnamed',
    start,
    duration: start > 0 && end > start ? end - start : 0,
    isClient: /^[34]$|CLIENT|PRODUCER/i.test(textAt(span, 'kind') ?? ''),
    failure: /^2$|ERROR/i.test(textAt(span, 'status.code') ?? '') ? (textAt(span, 'status.message') ?? '') : undefined,
    tags: readTags(span),
    resource,
    exceptions: objectsAt(span, 'events')
      .filter(({ name }) => name === 'exception')
      .map((event) => readTags(event)),
    line,
  };
}

export const otlpProvider: ContextProvider = {
  name: 'otlp',
  label: 'OpenTelemetry traces',
  detects: ({ head }) =>
    hasJsonKeys(head, 'resource_?[sS]pans') || hasJsonKeys(head, 'batches', '(?:scope|instrumentationLibrary)Spans'),

  async read(file, collector) {
    const { values, lineOf, isWhole, damage } = await readJson(file);
    const spans = values
      .flat()
      .flatMap((value) =>
        objectsAtAny(
          value,
          'resourceSpans',
          'resource_spans',
          'batches',
          'trace.resourceSpans',
          'result.resourceSpans',
        ),
      )
      .flatMap((batch) => {
        const resource = readTags(batch, 'resource.attributes');
        return objectsAtAny(batch, 'scopeSpans', 'scope_spans', 'instrumentationLibrarySpans')
          .flatMap((scope) => objectsAt(scope, 'spans').filter(isWhole))
          .map((span) => readSpan(span, resource, lineOf(span)));
      });
    collectSpans(collector, spans);
    return { records: spans.length, damage };
  },
};
