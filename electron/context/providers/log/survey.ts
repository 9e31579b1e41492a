import { continuesTrace } from '../../extraction/stack-traces.ts';
import { chooseFormats, type FormatChoice, LineParser, sampleLines } from './line-parser.ts';
import type { LogRecord } from './record.ts';
import { RecordReader } from './record-reader.ts';
import { startsTrace } from './trace-boundaries.ts';

/** Above this share of a file's lines, records with a time or a level prove a log. */
const SHARE_THAT_PROVES_A_LOG = 0.5;
/** So do this many with both, whatever else is between them. */
const RECORDS_THAT_PROVE_A_LOG = 40;
const OPENING_LINES = 10;

/** What a sample of a file's first lines says of it. */
export interface Survey {
  choice: FormatChoice;
  /** A particular format or a structured form fits most lines. */
  isKnownFormat: boolean;
  isLog: boolean;
}

export function readRecords(lines: string[], parser: LineParser): LogRecord[] {
  const records: LogRecord[] = [];
  const reader = new RecordReader((record) => records.push(record), parser);
  for (const line of lines) reader.read(line);
  reader.finish();
  return records.sort((a, b) => a.line - b.line);
}

export function surveyHead(head: string): Survey {
  const sample = sampleLines(head);
  const choice = chooseFormats(head, sample);
  const parser = new LineParser(choice);
  const count = { known: 0, plain: 0, timed: 0, bare: 0 };
  let opensWithRecord = false;
  for (const [index, line] of sample.entries()) {
    const prefix = parser.readPrefix(line);
    const text = prefix?.message ?? line;
    const header = parser.parse(text);
    if (index === 0)
      opensWithRecord = header
        ? Boolean(header.level && (header.time || parser.wasParticular))
        : prefix !== undefined && startsTrace(text);
    if (header?.time && header.level) count.timed++;
    if ((header && parser.wasParticular) || prefix?.process || prefix?.time) count.known++;
    else if (header) count.plain++;
    else if (!/^\s/.test(text) && !continuesTrace(text)) count.bare++;
  }
  // Formats with a marker have records of many lines, so that few of their lines need to be headers.
  const hasMarkedFormat = choice.formats.some(({ definition, rules }) => {
    const opening = sample.slice(0, OPENING_LINES);
    return definition.detect && rules.some((rule) => !rule.weak && opening.some(rule.fits));
  });
  const isKnownFormat = count.known > count.plain + (hasMarkedFormat ? 0 : count.bare);
  const headers = count.known + count.plain;
  const isLog =
    isKnownFormat ||
    hasMarkedFormat ||
    opensWithRecord ||
    count.timed >= RECORDS_THAT_PROVE_A_LOG ||
    (headers > 0 && headers >= (headers + count.bare) * SHARE_THAT_PROVES_A_LOG);
  return { choice, isKnownFormat, isLog };
}
