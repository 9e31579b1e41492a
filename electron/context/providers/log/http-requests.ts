import { isProblem, type Level } from './levels.ts';
import type { RecordHeader } from './record.ts';

export interface HttpRequest {
  status: string;
  method?: string;
  path?: string;
  /** What the server says of why it answered so. */
  reason?: string;
}

const ORIGIN = /^\w+:\/\/[^/]*/;
const SEGMENT_WITH_DIGIT = /\/[^/\d]*\d[^/]*/g;

/** Proxies write 0 or -1 for a request that got no answer. */
export function statusLevel(status: number): Level {
  if (status >= 500) return 'error';
  return status >= 400 || status <= 0 ? 'warning' : 'info';
}

/** Gives a record the level of the request's status, and a message that folds by route. */
export function describeRequest(header: RecordHeader, { status, method, path = '', reason }: HttpRequest): void {
  const queryStart = path.indexOf('?');
  const address = queryStart < 0 ? path : path.slice(0, queryStart);
  const origin = address.startsWith('/') ? '' : (ORIGIN.exec(address)?.[0] ?? '');
  const route = address.slice(origin.length).replace(SEGMENT_WITH_DIGIT, '/<*>');
  const lead = method ? `HTTP ${status} for ${method}` : `HTTP ${status} for`;
  const ending = reason ? ` (${reason})` : '';
  header.level = statusLevel(Number(status));
  header.component ??= `/${route.split('/', 2)[1] ?? ''}`;
  header.message = `${lead} ${address || 'a request'}${ending}`;
  header.template = `${lead} ${origin + route || 'a request'}${ending}`;
}

const METHOD = '(?<method>GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS)';
const MENTIONS = [
  // Uvicorn, Gunicorn, Werkzeug and others that quote the request line.
  String.raw`${METHOD} (?<path>[^\s"]{1,2000}) HTTP/[\d.]+"?(?: -)? "?(?<status>[45]\d\d)\b`,
  // ASP.NET Core
  String.raw`^Request finished HTTP/[\d.]+ ${METHOD} (?<path>\S+) (?:\S+ ){0,2}- (?<status>[45]\d\d) `,
  // Serilog, Morgan, Tornado and Next.js
  String.raw`^(?:HTTP )?"?${METHOD}"? "?(?<path>/[^\s"]*)"? (?:responded |- |-> )?(?<status>[45]\d\d)(?! ?ms|[.\d])`,
  String.raw`^(?<status>[45]\d\d) ${METHOD} (?<path>/\S*)`,
  // Rails
  String.raw`^(?:\[[\w-]+\] )?Completed (?<status>[45]\d\d) [A-Z]`,
].map((source) => new RegExp(source));
const MAY_MENTION_REQUEST = /^(?:HTTP |GET |HEAD |P[OUA][A-Z]+ |DELETE |[45]\d\d |(?:\[[\w-]+\] )?Completed [45])/;

/** Programs log a failed request as information, among their other records. */
export function raiseFailedRequest(header: RecordHeader): void {
  const { level, message } = header;
  if (isProblem(level) || !(message.includes(' HTTP/') || MAY_MENTION_REQUEST.test(message))) return;
  for (const mention of MENTIONS) {
    const { status, method, path } = mention.exec(message)?.groups ?? {};
    if (!status) continue;
    // The record's own words stay, below the new message.
    header.stack ??= message;
    header.fields = message;
    describeRequest(header, { status, method, path });
    return;
  }
}
