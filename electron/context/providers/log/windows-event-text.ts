import type { RecordHeader } from './record.ts';

/** ASP.NET Core starts an event with its category and scopes, one to a line. */
const PREAMBLE = /^Category: .*\n(?:.+\n)*\n/;
const CRASH = /unhandled exception/i;
const FAULTING_MODULE = /^(?:Faulting module name|Name des fehlerhaften Moduls): [^,\n]+/m;
const EXCEPTION_CODE = /^(?:Exception code|Ausnahmecode): \w+/m;
const BUILD_STAMP = /, (?:time stamp|Zeitstempel): .*/;

/** The .NET Framework spreads an exception over labelled lines. */
const asStackTrace = (text: string): string =>
  text
    .replace(
      /^\s*(Inner)?Exception(?: type)?: *(\S+)\s*\n\s*(?:Exception m|M)essage: */gm,
      (_, inner, type) => `${inner ? 'Caused by: ' : ''}${type}: `,
    )
    .replace(/^(?:StackTrace|Stack trace):|^Exception Info: /gm, '');

/** Windows gives a crash's module and code, and the reason after a colon, lines of their own. */
function completeHeadline(headline: string, text: string): string {
  if (headline.trimEnd().endsWith(':')) {
    const below = text.slice(text.indexOf(headline) + headline.length).trimStart();
    const [reason = ''] = below.split('\n', 1);
    return `${headline.trimEnd()} ${reason}`.trim();
  }
  const module = FAULTING_MODULE.exec(text)?.[0];
  const code = EXCEPTION_CODE.exec(text)?.[0];
  return module && code ? [headline.replace(BUILD_STAMP, ''), module, code].join(', ') : headline;
}

/** Finds the line of an event's text that says what happened. `event` holds the whole text as its message. */
export function readEventText(event: RecordHeader, eventId: string | undefined): RecordHeader {
  const [preamble = ''] = PREAMBLE.exec(event.message) ?? [];
  const field = (name: string) => new RegExp(`^${name}: (.+)`, 'm').exec(preamble)?.[1];
  const text = asStackTrace(event.message.slice(preamble.length));
  const [headline = ''] = /^Description: (.+)/m.exec(text)?.slice(1) ?? text.split('\n', 1);
  const isProse = /\p{L} \p{L}+ \p{L}/u.test(headline);
  return {
    time: event.time,
    level: CRASH.test(text) ? 'error' : event.level,
    host: event.host,
    process: event.process,
    component: field('Category'),
    requestId: field('TraceId'),
    message: isProse || !eventId ? completeHeadline(headline, text) : `Event code ${eventId} ${headline}`.trim(),
    stack: text.startsWith(headline) ? text.slice(headline.length + 1) || undefined : text,
    attributes: { EventId: preamble || !eventId ? undefined : `${event.process} ${eventId}` },
  };
}
