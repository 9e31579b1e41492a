import { groupBy } from '#shared/collections.ts';
import { hasJsonKeys, readJson } from '../../intake/data-document.ts';
import { type JsonObject, objectsAt, textAt } from '../../intake/json.ts';
import { type ContextCollector, definedValues } from '../collector.ts';
import { hostNode, requestNode } from '../infrastructure-nodes.ts';
import { isoMoment, occurrencesAt } from '../occurrences.ts';
import type { ContextProvider } from '../provider.ts';
import { collectFailure } from '../trace-nodes.ts';

/** Trace ids come first, as other attachments know a request by those. */
const ID_HEADERS = ['traceparent', 'x-b3-traceid', 'x-trace-id', 'x-correlation-id', 'x-request-id', 'request-id'];
const BODY_CHARS = 4_000;
/** The browser itself chose not to finish these. */
const HARMLESS_FAILURE = /BLOCKED_BY_CLIENT|ABORTED|CANCEL/i;

interface Exchange {
  entry: JsonObject;
  line: number;
  host: string;
  /** Without the query, which often carries credentials. */
  address: string;
  label: string;
  status: number;
  browserError?: string;
  ids: string[];
}

function splitUrl(url: string): { host: string; path: string; address: string } {
  try {
    const { hostname, host, pathname, protocol } = new URL(url);
    return host
      ? { host: hostname, path: pathname, address: `${protocol}//${host}${pathname}` }
      : { host: '', path: protocol, address: protocol };
  } catch {
    const [path = ''] = url.split(/[?#]/);
    return { host: '', path, address: path };
  }
}

function readExchange(entry: JsonObject, line: number): Exchange {
  const { host, path, address } = splitUrl(textAt(entry, 'request.url') ?? '');
  const headers = [...objectsAt(entry, 'request.headers'), ...objectsAt(entry, 'response.headers')];
  const header = (name: string) =>
    textAt(
      headers.find((candidate) => textAt(candidate, 'name')?.toLowerCase() === name),
      'value',
    );
  return {
    entry,
    line,
    host,
    address,
    label: `${textAt(entry, 'request.method') ?? 'GET'} ${path}`,
    status: Number(textAt(entry, 'response.status') ?? 0),
    browserError: textAt(entry, 'response._error', 'response._failureText', '_error'),
    ids: ID_HEADERS.flatMap((name) => header(name) ?? []),
  };
}

const hasFailed = ({ status }: Exchange): boolean => status <= 0 || status >= 400;

/** The requests are all alike: same method, address and status. */
function collectRequests(
  collector: ContextCollector,
  [first, ...repeats]: Exchange[],
  pages: Map<string, string>,
): void {
  if (!first) return;
  const { entry, host, address, label, status, browserError, line } = first;
  const all = [first, ...repeats];
  const statusText =
    status > 0 ? `${status} ${textAt(entry, 'response.statusText') ?? ''}`.trim() : (browserError ?? 'No response');
  const facts = {
    label,
    properties: {
      Address: address,
      Status: statusText,
      Type: textAt(entry, 'response.content.mimeType'),
      Duration: `${Math.round(Number(textAt(entry, 'time') ?? 0))} ms`,
    },
    counts: { Requests: all.length },
  };
  const ids = all.flatMap((exchange) => exchange.ids);
  const request = ids.length
    ? requestNode(collector, ids, facts)
    : collector.object('Request', `${label} ${host} ${status}`, facts);
  const server =
    host && hostNode(collector, host, { address: textAt(entry, 'serverIPAddress'), counts: { Requests: all.length } });
  collector.link(server, request, 'serves');
  for (const exchange of all)
    collector.link(pages.get(textAt(exchange.entry, 'pageref') ?? ''), server || request, 'loads from');
  if (!hasFailed(first)) return;

  const message = `${label.split(' ')[0]} ${address} ${status > 0 ? `answered ${statusText}` : `got no response${browserError ? ` (${browserError})` : ''}`}`;
  const isApiBody =
    status >= 500 && !textAt(entry, 'response.content.encoding') && !/html/.test(facts.properties.Type ?? '');
  collectFailure(collector, {
    severity: status >= 500 || (status <= 0 && !HARMLESS_FAILURE.test(browserError ?? '')) ? 'error' : 'warning',
    message,
    example: [message, isApiBody && textAt(entry, 'response.content.text')?.slice(0, BODY_CHARS)]
      .filter(Boolean)
      .join('\n'),
    count: all.length,
    nodeId: request,
    line,
    occurrences: occurrencesAt(all.map((exchange) => isoMoment(textAt(exchange.entry, 'startedDateTime')))),
    attributes: definedValues({ HttpStatus: status > 0 ? String(status) : undefined }),
  });
}

export const harProvider: ContextProvider = {
  name: 'har',
  label: 'Browser requests (HAR)',
  detects: ({ head }) =>
    /^[^{]*\{\s*"log"\s*:\s*\{/.test(head) && (hasJsonKeys(head, 'entries') || hasJsonKeys(head, 'creator')),

  async read(file, collector) {
    const { values, lineOf, isWhole, damage } = await readJson(file);
    const pages = new Map<string, string>();
    for (const page of values.flatMap((value) => objectsAt(value, 'log.pages')).filter(isWhole)) {
      const id = textAt(page, 'id') ?? '';
      const title = (textAt(page, 'title') ?? id).replace(/^(https?:[^?#]*).*/, '$1');
      pages.set(id, collector.object('Page', title, { properties: { Opened: textAt(page, 'startedDateTime') } }));
    }
    const exchanges = values
      .flatMap((value) => objectsAt(value, 'log.entries'))
      .filter(isWhole)
      .map((entry) => readExchange(entry, lineOf(entry)));
    for (const alike of groupBy(exchanges, ({ label, host, status }) => `${label} ${host} ${status}`).values())
      collectRequests(collector, alike, pages);
    return { records: exchanges.length, damage };
  },
};
