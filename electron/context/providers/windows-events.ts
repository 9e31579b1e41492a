import { childNamed, childrenNamed, sniffXmlRoot, streamXml, type XmlElement, xmlValue } from '../../intake/xml.ts';
import type { ContextProvider } from '../provider.ts';
import type { Level } from './log/levels.ts';
import { collectLog } from './log/log-graph.ts';
import { LogSummary } from './log/log-summary.ts';
import type { RecordHeader } from './log/record.ts';

const LEVELS: Record<string, Level> = { 1: 'error', 2: 'error', 3: 'warning', 4: 'info', 5: 'debug' };
const AUDIT_FAILURE = 0x10000000000000n;
/** ASP.NET Core starts an event with its category and scopes, one to a line. */
const PREAMBLE = /^Category: .*\n(?:.+\n)*\n/;
const CRASH = /unhandled exception/i;

function textOf(event: XmlElement): string {
  const rendered = xmlValue(childNamed(event, 'RenderingInfo'), 'Message');
  const data = [
    ...childrenNamed(childNamed(event, 'EventData'), 'Data'),
    ...(childNamed(event, 'UserData')?.children[0]?.children ?? []),
  ];
  const parts = data.flatMap((item) => {
    const [name, text] = [
      item.attributes.get('name') ?? (item.key === 'data' ? undefined : item.name),
      item.text.trim(),
    ];
    return text ? [name ? `${name}=${text}` : text] : [];
  });
  return (rendered ?? parts.join(parts.some((part) => part.includes('\n')) ? '\n' : ' ')).replace(/\r\n?/g, '\n');
}

/** The .NET Framework spreads an exception over labelled lines. */
const asStackTrace = (text: string): string =>
  text
    .replace(
      /^\s*(Inner)?Exception(?: type)?: *(\S+)\s*\n\s*(?:Exception m|M)essage: */gm,
      (_, inner, type) => `${inner ? 'Caused by: ' : ''}${type}: `,
    )
    .replace(/^(?:StackTrace|Stack trace):|^Exception Info: /gm, '');

function levelOf(system: XmlElement | undefined, text: string): Level | undefined {
  if (CRASH.test(text)) return 'error';
  const keywords = xmlValue(system, 'Keywords') ?? '';
  // Level 0 is "always log". The security log uses it, and marks a failure with a keyword.
  const byKeywords = /^0x[\da-f]+$/i.test(keywords)
    ? BigInt(keywords) & AUDIT_FAILURE
      ? 'warning'
      : 'info'
    : undefined;
  return LEVELS[xmlValue(system, 'Level') ?? ''] ?? byKeywords;
}

function headerOf(event: XmlElement): RecordHeader {
  const system = childNamed(event, 'System');
  const process = xmlValue(childNamed(system, 'Provider'), 'Name');
  const eventId = xmlValue(system, 'EventID');
  const whole = textOf(event);
  const [preamble = ''] = PREAMBLE.exec(whole) ?? [];
  const field = (name: string) => new RegExp(`^${name}: (.+)`, 'm').exec(preamble)?.[1];
  const text = asStackTrace(whole.slice(preamble.length));
  const [headline = ''] = /^Description: (.+)/m.exec(text)?.slice(1) ?? text.split('\n', 1);
  const isProse = /\p{L} \p{L}+ \p{L}/u.test(headline);
  return {
    time: xmlValue(childNamed(system, 'TimeCreated'), 'SystemTime'),
    level: levelOf(system, text),
    host: xmlValue(system, 'Computer'),
    process,
    component: field('Category'),
    requestId: field('TraceId'),
    message: isProse ? headline : `Event code ${eventId} ${headline}`.trim(),
    stack: text.startsWith(headline) ? text.slice(headline.length + 1) || undefined : text,
    attributes: { EventId: preamble ? undefined : `${process} ${eventId}` },
  };
}

export const windowsEventsProvider: ContextProvider = {
  name: 'windows-events',
  label: 'Windows events',
  detects: ({ head }) =>
    /^events?$/.test(sniffXmlRoot(head)?.key ?? '') &&
    /<(\w+:)?System>/.test(head) &&
    /<(\w+:)?(Provider|EventID)\b/.test(head),

  async read(file, collector) {
    const summary = new LogSummary();
    const { damage } = await streamXml(file, 'Event', (event) =>
      summary.add({ header: headerOf(event), line: event.line, continuation: [] }),
    );
    collectLog(collector, summary, file.name);
    return { records: summary.records, damage };
  },
};
