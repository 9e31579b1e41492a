import { childNamed, childrenNamed, sniffXmlRoot, streamXml, type XmlElement, xmlValue } from '../../intake/xml.ts';
import type { ContextProvider } from '../provider.ts';
import { WINDOWS_LEVELS } from './log/field-levels.ts';
import type { Level } from './log/levels.ts';
import { collectLog } from './log/log-graph.ts';
import { LogSummary } from './log/log-summary.ts';
import type { RecordHeader } from './log/record.ts';
import { readEventText } from './log/windows-event-text.ts';
import { wordEvent } from './windows-event-wording.ts';

const AUDIT_FAILURE = 0x10000000000000n;

function composeMessage(event: XmlElement, provider?: string, eventId?: string): string {
  const rendered = xmlValue(childNamed(event, 'RenderingInfo'), 'Message');
  const data = [
    ...childrenNamed(childNamed(event, 'EventData'), 'Data'),
    ...(childNamed(event, 'UserData')?.children[0]?.children ?? []),
  ];
  const parts = data.flatMap((item) => {
    const name = item.attributes.get('name') ?? (item.key === 'data' ? undefined : item.name);
    const text = item.text.trim();
    return text ? [name ? `${name}=${text}` : text] : [];
  });
  const values = parts.join(parts.some((part) => part.includes('\n')) ? '\n' : ' ');
  const sentence = wordEvent(
    provider,
    eventId,
    data.map(({ text }) => text.trim()),
  );
  return (rendered ?? (sentence ? `${sentence}\n${values}` : values)).replace(/\r\n?/g, '\n');
}

function readLevel(system: XmlElement | undefined): Level | undefined {
  const keywords = xmlValue(system, 'Keywords') ?? '';
  // Level 0 is "always log". The security log uses it, and marks a failure with a keyword.
  const byKeywords = /^0x[\da-f]+$/i.test(keywords)
    ? BigInt(keywords) & AUDIT_FAILURE
      ? 'warning'
      : 'info'
    : undefined;
  return WINDOWS_LEVELS[xmlValue(system, 'Level') ?? ''] ?? byKeywords;
}

function readHeader(event: XmlElement): RecordHeader {
  const system = childNamed(event, 'System');
  const process = xmlValue(childNamed(system, 'Provider'), 'Name');
  const eventId = xmlValue(system, 'EventID');
  const time = xmlValue(childNamed(system, 'TimeCreated'), 'SystemTime');
  const host = xmlValue(system, 'Computer');
  return readEventText(
    { time, level: readLevel(system), host, process, message: composeMessage(event, process, eventId) },
    eventId,
  );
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
      summary.add({ header: readHeader(event), line: event.line, continuation: [] }),
    );
    collectLog(collector, summary, file.name);
    return { records: summary.records, damage };
  },
};
