import { asDisplayed } from '../../../intake/copied-text.ts';
import { hasJsonKeys, parseJson } from '../../../intake/data-document.ts';
import type { ContextProvider } from '../../provider.ts';
import { describeHang, describeMemoryKills } from './apple-diagnostics.ts';
import { readAppleJson } from './apple-ips.ts';
import { describeAppleCrash } from './apple-report.ts';
import { readAppleText } from './apple-text.ts';
import { collectCrash } from './crash.ts';

const OPENING_CHARS = 1_500;
const HEADER_CHARS = 16_000;
const PROCESS = /^Process:\s+\S.*\[\d+\]/m;

function isTextReport(head: string): boolean {
  const opening = head.slice(0, OPENING_CHARS);
  const header = head.slice(0, HEADER_CHARS);
  if (PROCESS.test(opening)) return /^Exception Type:\s/m.test(header);
  // People often copy a report from its exception on.
  return /^Exception Type:\s+EXC_/m.test(opening) && /^Thread \d+ Crashed:/m.test(header);
}

/** 309 is Apple's number for a crash. */
const isJsonReport = (head: string): boolean =>
  /"bug_type" ?: ?"309"/.test(head.slice(0, OPENING_CHARS)) ||
  hasJsonKeys(head.slice(0, HEADER_CHARS), 'procName', 'exception', 'faultingThread');

const isMemoryReport = (head: string): boolean => /"bug_type" ?: ?"298"/.test(head.slice(0, OPENING_CHARS));

const isHangReport = (head: string): boolean =>
  /^Date\/Time:/m.test(head.slice(0, OPENING_CHARS)) &&
  /^Event:\s+(?:hang|spin|Timed Out Runloop Hang|Runloop Hang)\b/m.test(head.slice(0, HEADER_CHARS));

export const appleCrashProvider: ContextProvider = {
  name: 'apple-crash',
  label: 'Apple crash report',
  detects: ({ head }) => [isTextReport, isJsonReport, isMemoryReport, isHangReport].some((fits) => fits(head)),

  async read(file, collector) {
    const text = asDisplayed(await file.text());
    if (isHangReport(file.head)) {
      collectCrash(collector, describeHang(text));
      return { records: 1 };
    }
    if (isMemoryReport(file.head)) {
      const listing = parseJson(text);
      for (const kill of describeMemoryKills(listing)) collectCrash(collector, kill);
      return { records: 1, damage: listing.damage };
    }
    const document = isTextReport(file.head) ? undefined : parseJson(text);
    const report = document ? readAppleJson(document) : readAppleText(text);
    if (!report) return { records: 0, damage: document?.damage ?? 'The report names no exception.' };
    collectCrash(collector, describeAppleCrash(report));
    return { records: 1, damage: document?.damage };
  },
};
