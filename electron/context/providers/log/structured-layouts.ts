import { isJsonObject, type JsonObject, parseJsonObject, scalarText, textAt, valueAt } from '../../../intake/json.ts';
import { levelNamed, levelNumbered } from './levels.ts';
import type { Layout, RecordHeader } from './record.ts';

/** Where Serilog, Bunyan, pino, ECS, Logstash, zap, logrus and Docker put each part. */
const FIELDS = {
  time: ['@t', '@timestamp', 'time', 'timestamp', 'Timestamp', 'ts', 't', 'asctime', 'date', 'datetime'],
  level: ['@l', 'level', 'log.level', 'Level', 'LogLevel', 'severity', 'levelname', 'lvl'],
  message: ['@m', 'msg', 'message', 'Message', 'RenderedMessage', 'log', 'event'],
  template: ['@mt', 'MessageTemplate'],
  host: ['hostname', 'host.name', 'host.hostname', 'host', 'MachineName', 'Properties.MachineName'],
  process: ['service.name', 'service', 'app', 'application', 'Application', 'ProcessName', 'process.name', 'name'],
  component: [
    'SourceContext',
    'Properties.SourceContext',
    'log.logger',
    'logger',
    'logger_name',
    'component',
    'module',
    'Category',
  ],
  stack: [
    '@x',
    'Exception',
    'err.stack',
    'error.stack_trace',
    'error.stack',
    'stack_trace',
    'stack',
    'exc_info',
    'exception',
  ],
  requestId: [
    '@tr',
    'trace.id',
    'trace_id',
    'traceId',
    'TraceId',
    'correlation_id',
    'correlationId',
    'CorrelationId',
    'request_id',
    'requestId',
    'RequestId',
    'req_id',
    'reqId',
  ],
  error: ['err.message', 'error.message', 'err', 'error'],
};

function render(template: string, fields: JsonObject): string {
  return template.replace(/\{[@$]?(\w+)(?:[,:][^{}]*)?\}/g, (hole, name: string) => {
    const value = fields[name] ?? valueAt(fields.Properties, name);
    return scalarText(value) ?? (isJsonObject(value) || Array.isArray(value) ? JSON.stringify(value) : hole);
  });
}

export function headerOf(fields: JsonObject): RecordHeader | undefined {
  const time = textAt(fields, ...FIELDS.time);
  const written = textAt(fields, ...FIELDS.level)?.trim();
  const holes = textAt(fields, ...FIELDS.template);
  const text = textAt(fields, ...FIELDS.message) ?? (holes && render(holes, fields));
  if ([time, written, text].filter((part) => part !== undefined).length < 2) return undefined;

  const stack = textAt(fields, ...FIELDS.stack);
  const error = stack ? undefined : textAt(fields, ...FIELDS.error);
  const named = /^\d+$/.test(written ?? '') ? levelNumbered(Number(written)) : levelNamed(written);
  return {
    time,
    // Serilog's compact format leaves out the level of an informational event.
    level: named ?? ('@t' in fields ? 'info' : undefined),
    message: (error && error !== text ? [text, error].filter(Boolean).join(': ') : (text ?? '')).replace(/\r?\n$/, ''),
    // A template made of holes alone says nothing of what happened.
    template: holes && /\p{L}{3}/u.test(holes.replace(/\{[^{}]*\}|\[.*\]/g, '')) ? holes : undefined,
    host: textAt(fields, ...FIELDS.host),
    process: textAt(fields, ...FIELDS.process),
    component: textAt(fields, ...FIELDS.component),
    requestId: textAt(fields, ...FIELDS.requestId),
    stack,
  };
}

export const jsonLayout: Layout = (line) => {
  const fields = line.startsWith('{') ? parseJsonObject(line) : undefined;
  return fields && headerOf(fields);
};

const LOGFMT_START = /^[\w.@-]+=/;
const LOGFMT_PAIR = /(?:^|\s)([\w.@-]+)=(?:"((?:[^"\\]|\\.)*)"|(\S*))/g;
const ESCAPES: Record<string, string> = { n: '\n', t: '\t', r: '' };

export const logfmtLayout: Layout = (line) => {
  if (!LOGFMT_START.test(line)) return undefined;
  const pairs = [...line.matchAll(LOGFMT_PAIR)].map(([, key, quoted, bare]) => [
    key,
    quoted?.replace(/\\(.)/g, (_, escaped: string) => ESCAPES[escaped] ?? escaped) ?? bare,
  ]);
  return headerOf(Object.fromEntries(pairs));
};
