import type { LogFormat } from '../../../definitions/log-format-schema.ts';
import { isoTime } from '../../../intake/dates.ts';
import { type CompiledFormat, openLayout } from './format-layout.ts';
import { chooseFormats, LineParser } from './line-parser.ts';
import { settleTimes } from './log.ts';
import type { LogRecord } from './record.ts';
import { readRecords } from './survey.ts';
import { type NumericOrder, parseLogTime } from './timestamps.ts';

/** ISO 8601, without the year or the `Z` where the log does not state them. */
function spellTime({ header }: LogRecord, order: NumericOrder): string | undefined {
  const moment = parseLogTime(header.time ?? '', order);
  if (!moment) return undefined;
  const iso = isoTime(moment.time);
  if (moment.clock === 'zoned') return iso;
  return iso.slice(moment.clock === 'no-year' ? 'yyyy-'.length : 0, -1);
}

/** How a format's samples are read otherwise than they say. Without `own`, the built-in formats read them. */
export function checkSamples({ samples = [] }: LogFormat, own?: CompiledFormat): string[] {
  return samples.flatMap(({ text, records: expected }, sampleIndex) => {
    const choice = chooseFormats(text);
    const openParser = () => new LineParser(choice, own && openLayout(own.rules));
    const { order, completeTime } = settleTimes(text, openParser);
    const records = readRecords(text.trimEnd().split('\n'), openParser()).map(completeTime);
    const sample = `Sample ${sampleIndex + 1}`;
    if (records.length !== expected.length) return [`${sample} has ${records.length} records, not ${expected.length}.`];
    return records.flatMap((record, index) => {
      const found: Record<string, unknown> = { ...record.header, time: spellTime(record, order) };
      return Object.entries(expected[index] ?? {})
        .filter(([part, value]) => (found[part] ?? '') !== value)
        .map(
          ([part, value]) => `${sample}, record ${index + 1}: the ${part} is "${found[part] ?? ''}", not "${value}".`,
        );
    });
  });
}
