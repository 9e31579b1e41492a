import { LIMITS } from '#shared/limits.ts';
import { asDisplayed } from '../../../intake/copied-text.ts';
import type { TextFile } from '../../../intake/text-file.ts';
import type { ContextCollector } from '../../collector.ts';
import { addOccurrence, listBuckets, type Occurrences, PLACEHOLDER_YEAR } from '../../occurrences.ts';
import { type Crash, collectCrash } from './crash.ts';
import { hsErrFormat } from './hs-err.ts';
import { OomScanner } from './oom-killer.ts';
import { type CrashScanner, ReportScanner } from './report-scanner.ts';
import { threadDumpFormat } from './thread-dump.ts';
import { tombstoneFormat } from './tombstone.ts';

interface Tally {
  crash: Crash;
  count: number;
  occurrences?: Occurrences;
}

function countLineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** A thread dump has a mark only at its start, and may go on after an interruption or lack its start. */
const LONGEST_INTERRUPTION = 256 * 1024;
const DAY = 86_400_000;

/** Gives times without a year the one that the log's own records were given. */
function placeInPeriod(occurrences: Occurrences | undefined, [start]: number[] = []): Occurrences | undefined {
  if (occurrences?.clock !== 'no-year' || start === undefined) return occurrences;
  const year = new Date(start).getUTCFullYear();
  const clock = year === PLACEHOLDER_YEAR ? 'no-year' : 'no-zone';
  let placed: Occurrences | undefined;
  const moments: [time: number, count: number][] = [...listBuckets(occurrences), [occurrences.last, 0]];
  for (const [written, count] of moments) {
    const isNextYear = new Date(written).setUTCFullYear(year) < start - 183 * DAY;
    const time = new Date(written).setUTCFullYear(isNextYear ? year + 1 : year);
    placed = addOccurrence(placed, { time, clock }, count);
  }
  return placed;
}

/** Takes crash reports out of a text. It leaves empty lines in their place, so that line numbers still hold. */
export class CrashSieve {
  private readonly tallies = new Map<string, Tally>();
  private readonly scanners: CrashScanner[];
  private charsSinceReport = 0;
  private linesRead = 0;
  private lineAbove = '';
  /** Different crashes past the limit on findings. */
  unlisted = 0;

  constructor() {
    const onCrash = (crash: Crash) => this.add(crash);
    const reports = [hsErrFormat, tombstoneFormat, threadDumpFormat];
    this.scanners = [...reports.map((format) => new ReportScanner(format, onCrash)), new OomScanner(onCrash)];
  }

  get crashes(): number {
    return this.tallies.size;
  }

  /** Most of a big log holds no mark of a crash, and is passed on without being split into lines. */
  isOfInterest(text: string): boolean {
    return this.scanners.some(({ isOpen, marks }) => isOpen || marks.some((mark) => text.includes(mark)));
  }

  /** `text` is whole lines, without the last one's line end. */
  sift(text: string): string {
    if (this.charsSinceReport < LONGEST_INTERRUPTION || this.isOfInterest(text)) {
      return text
        .split('\n')
        .map((line) => (this.take(line) ? '' : line))
        .join('\n');
    }
    this.linesRead += countLineEnds(text) + 1;
    this.lineAbove = text.slice(text.lastIndexOf('\n') + 1);
    return text;
  }

  async *siftChunks(file: TextFile): AsyncIterable<string> {
    let unfinished = '';
    for await (const chunk of file.chunks()) {
      const end = chunk.lastIndexOf('\n');
      if (end >= 0) {
        yield `${this.sift(unfinished + chunk.slice(0, end))}\n`;
        unfinished = chunk.slice(end + 1);
      } else if (unfinished.length < LIMITS.logLineChars) unfinished += chunk;
      else {
        yield unfinished;
        unfinished = chunk;
      }
    }
    if (unfinished) yield this.sift(unfinished);
    for (const scanner of this.scanners) scanner.finish();
  }

  collect(collector: ContextCollector): void {
    for (const { crash, count, occurrences } of this.tallies.values()) {
      collectCrash(collector, crash, { count, occurrences: placeInPeriod(occurrences, collector.period) });
    }
  }

  private take(written: string): boolean {
    const line = asDisplayed(written);
    const { lineAbove } = this;
    this.linesRead++;
    this.lineAbove = line;
    const isTaken = this.scanners.some((scanner) => scanner.take(line, this.linesRead, lineAbove));
    this.charsSinceReport = isTaken ? 0 : this.charsSinceReport + written.length + 1;
    return isTaken;
  }

  private add(crash: Crash): void {
    const key = [crash.host, crash.program, crash.headline].join('\n');
    if (this.tallies.size >= LIMITS.findingsPerAttachment && !this.tallies.has(key)) {
      this.unlisted++;
      return;
    }
    // A copy, as slices of the text would keep its large chunks alive.
    const tally = this.tallies.get(key) ?? { crash: structuredClone(crash), count: 0 };
    if (tally.count === 0) this.tallies.set(key, tally);
    tally.count++;
    if (crash.moment) tally.occurrences = addOccurrence(tally.occurrences, crash.moment);
  }
}
