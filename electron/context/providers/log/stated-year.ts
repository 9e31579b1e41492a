import { monthNumber } from '../../../intake/dates.ts';
import type { LogRecord } from './record.ts';

/** `Jun 10 10:00:00`, as syslog writes it, or `06-10 10:00:00`, as klog and logcat do. */
const YEARLESS = /^(?:(?:[A-Z][a-z]{2} )?([A-Z][a-z]{2}) +(\d\d?)|(\d\d)-(\d\d)) [\d:.,]+$/;
/** The first lines of journalctl's output, of a glog file and of an Android bug report. */
const BANNER = /^(?:-- (?:Logs|Journal) begin.*, ends? at \w+ |Log file created at: |== dumpstate: )(\d{4})[-/](\d\d)/m;
const FULL_DATES = [
  /\b(?<year>(?:19|20)\d\d)[-/](?<month>\d\d)[-/](?<day>\d\d)(?!\d)/,
  /\b(?<day>\d\d?)[-/ ](?<month>[A-Z][a-z]{2})[-/ ](?<year>(?:19|20)\d\d)\b/,
  /\b(?<month>[A-Z][a-z]{2}) +(?<day>\d\d?) [\d:]{8} (?:[A-Z]{3,4} )?(?<year>(?:19|20)\d\d)(?![\w:])/,
];
const HALF_A_YEAR_MONTHS = 6;

interface StatedMonth {
  year: number;
  month: number;
}

const readMonth = (written = ''): number | undefined => (/^\d/.test(written) ? Number(written) : monthNumber(written));

function readYearless(time = ''): { month: number; day: number } | undefined {
  const [whole, name, namedDay, number, numberedDay] = YEARLESS.exec(time) ?? [];
  const month = whole ? readMonth(name ?? number) : undefined;
  return month ? { month, day: Number(namedDay ?? numberedDay) } : undefined;
}

/** A date in a message tells the year only if it is the record's own day. */
function findOwnDate({ header }: LogRecord, line: string): StatedMonth | undefined {
  const own = readYearless(header.time);
  if (!own) return undefined;
  for (const pattern of FULL_DATES) {
    const { year, month, day } = pattern.exec(line)?.groups ?? {};
    if (Number(day) === own.day && readMonth(month) === own.month) return { year: Number(year), month: own.month };
  }
  return undefined;
}

/** A month that the log states with its year, and that is no earlier than its first record. */
export function findStatedMonth(head: string, records: LogRecord[]): StatedMonth | undefined {
  if (!records.some(({ header }) => readYearless(header.time))) return undefined;
  const [, year, month] = BANNER.exec(head) ?? [];
  if (year) return { year: Number(year), month: Number(month) };
  const lines = head.split('\n');
  for (const record of records) {
    const stated = findOwnDate(record, lines[record.line - 1] ?? '');
    if (stated) return stated;
  }
  return undefined;
}

/** Adds the year to each time that lacks one, following the log over New Year in either direction. */
export function openYearCounter(stated: StatedMonth): (time: string) => string {
  let latest: StatedMonth | undefined;
  return (time) => {
    const month = readYearless(time)?.month;
    if (!month) return time;
    latest ??= { year: month > stated.month ? stated.year - 1 : stated.year, month };
    if (Math.abs(month - latest.month) > HALF_A_YEAR_MONTHS) latest.year += month < latest.month ? 1 : -1;
    latest.month = month;
    return /^\d/.test(time) ? `${latest.year}-${time}` : `${time} ${latest.year}`;
  };
}
