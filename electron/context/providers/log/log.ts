import { LIMITS } from '#shared/limits.ts';
import { formatCount } from '#shared/wording.ts';
import { lineBatches, type TextFile } from '../../../intake/text-file.ts';
import { sniffXmlRoot } from '../../../intake/xml.ts';
import type { ContextCollector } from '../../collector.ts';
import type { ContextProvider, ReadSummary } from '../../provider.ts';
import type { LogExport } from './exports/log-export.ts';
import { findExport, readExport } from './exports/read-export.ts';
import { type CompiledFormat, openLayout } from './format-layout.ts';
import { type FormatChoice, LineParser } from './line-parser.ts';
import { collectDigest } from './log-graph.ts';
import type { LogRecord } from './record.ts';
import { RecordReader } from './record-reader.ts';
import { findStatedMonth, openYearCounter } from './stated-year.ts';
import { openSummary } from './summary-writer.ts';
import { readRecords, type Survey, surveyHead } from './survey.ts';
import { inferNumericOrder } from './timestamps.ts';

/** Fewer lines than this that fit nothing are a banner or the like, and no gap. */
const STRAY_LINES_WORTH_TELLING = 20;
/** Only times such as these leave a doubt, about the order of day and month or about the year. */
const UNSETTLED_TIME = /^(?:\d\d?[-/]\d|[A-Z][a-z]{2} )/;
const FIRST_LINES = 50;

const looks = new WeakMap<TextFile, Survey & { exported?: LogExport }>();

/** A file is asked about several times before it is read. */
function lookAt(file: TextFile): Survey & { exported?: LogExport } {
  const look = looks.get(file) ?? { ...surveyHead(file.head), exported: findExport(file) };
  looks.set(file, look);
  return look;
}

/** Whether a particular format or a structured form, and not just a plain layout, fits most of the file's start. */
export function fitsKnownFormat(file: TextFile): boolean {
  const { exported, isKnownFormat } = lookAt(file);
  return exported !== undefined || isKnownFormat;
}

/** Settles from the start of a log what its times leave open. `completeTime` adds a year that the log states. */
export function settleTimes(head: string, openParser: () => LineParser) {
  const firstRecords = readRecords(head.split('\n', FIRST_LINES), openParser());
  const times = firstRecords.flatMap(({ header }) => header.time ?? []);
  const isSettled = times.length > 0 && !times.some((time) => UNSETTLED_TIME.test(time));
  const records = isSettled ? [] : readRecords(head.split('\n'), openParser());
  const stated = findStatedMonth(head, records);
  const addYear = stated && openYearCounter(stated);
  function completeTime(record: LogRecord): LogRecord {
    if (addYear && record.header.time) record.header.time = addYear(record.header.time);
    return record;
  }
  return { ...inferNumericOrder(records.map(({ header }) => header.time ?? '')), completeTime };
}

function describeGaps(
  { brokenLines, strayLines, linesRead }: RecordReader,
  { formats }: FormatChoice,
): string | undefined {
  if (brokenLines.count > 0) {
    const others = brokenLines.count > 1 ? ` So are ${formatCount(brokenLines.count - 1)} more.` : '';
    return `Line ${brokenLines.first}: the record is cut off or is not valid JSON.${others}`;
  }
  // In a format with a marker, lines without a header are usual.
  if (formats.some(({ definition }) => definition.detect)) return undefined;
  if (strayLines.count < Math.max(STRAY_LINES_WORTH_TELLING, linesRead / 2)) return undefined;
  const share = `${formatCount(strayLines.count)} of ${formatCount(linesRead)} lines`;
  return `No time or level was found in ${share}, starting at line ${strayLines.first}. A mapping can describe them.`;
}

/** With `own`, a user's format, reads the file by that alone. */
export async function readLog(file: TextFile, collector: ContextCollector, own?: CompiledFormat): Promise<ReadSummary> {
  const { choice } = lookAt(file);
  const openParser = () => new LineParser(choice, own && openLayout(own.rules));
  const { order, remark, completeTime } = settleTimes(file.head, openParser);
  const summary = openSummary(order, file.bytes);
  const reader = new RecordReader((record) => summary.add(completeTime(record)), openParser());
  try {
    for await (const lines of lineBatches(file, LIMITS.logLineChars)) {
      for (const line of lines) reader.read(line);
      await summary.flush();
    }
    reader.finish();
    const digest = await summary.finish();
    collectDigest(collector, digest, file.name);
    return { records: digest.records, remark, damage: describeGaps(reader, choice) };
  } finally {
    await summary.close();
  }
}

export const logProvider: ContextProvider = {
  name: 'log',
  label: 'Log',
  detects: (file) => !sniffXmlRoot(file.head) && (fitsKnownFormat(file) || lookAt(file).isLog),

  read(file, collector) {
    const { exported } = lookAt(file);
    return exported ? readExport(exported, file.name, collector) : readLog(file, collector);
  },
};
