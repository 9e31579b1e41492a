import { prefixPattern } from '../../extraction/languages/language.ts';
import { type Crash, findHost, findMoment } from './crash.ts';

/** Past these, the lines of one report are passed over. What tells of the crash comes long before. */
const MOST_LINES = 20_000;
const LONGEST_LINE = 2_000;
/** A report behind a prefix is over once other writers have written so many lines in a row. */
const MOST_LINES_OF_OTHERS = 200;

/** Picks the lines of one kind of crash out of a text. */
export interface CrashScanner {
  /**
   * Text in which a report starts holds one of these. All of every log is searched for them, which is up to thirty
   * times faster for a mark that starts with a rare character and has at most six.
   */
  marks: string[];
  isOpen: boolean;
  /** Whether the line is a part of a crash's report, and so no part of the log around it. */
  take(line: string, number: number, lineAbove: string): boolean;
  finish(): void;
}

export interface Report {
  /** Without the prefix that a log gave them. */
  lines: string[];
  firstLine: number;
  lineAbove: string;
}

/** A report of many lines, which is a file of its own or lies within a log. */
export interface ReportFormat {
  marks: string[];
  /** Matches from the start of the report's first line. What stands before the match is a prefix. */
  opens: RegExp;
  /** Starts to follow one report. The function says whether the next line still belongs to it. */
  follow(): (line: string) => boolean;
  describe(report: Report): Crash[];
}

interface OpenReport extends Report {
  prefix: string;
  prefixPattern: RegExp;
  belongs: (line: string) => boolean;
  linesOfOthers: number;
}

export class ReportScanner implements CrashScanner {
  readonly marks: string[];
  private report?: OpenReport;

  constructor(
    private readonly format: ReportFormat,
    private readonly onCrash: (crash: Crash) => void,
  ) {
    this.marks = format.marks;
  }

  get isOpen(): boolean {
    return this.report !== undefined;
  }

  take(whole: string, number: number, lineAbove: string): boolean {
    const line = whole.slice(0, LONGEST_LINE).trimEnd();
    const { report } = this;
    if (report) {
      const prefix = report.prefixPattern.exec(line)?.[0];
      if (prefix === undefined && ++report.linesOfOthers <= MOST_LINES_OF_OTHERS && !this.findOpening(line))
        return false;
      const text = line.slice(prefix?.length);
      const isFull = report.lines.length >= MOST_LINES;
      if (prefix !== undefined && !(isFull && this.findOpening(line)) && report.belongs(text)) {
        if (!isFull) report.lines.push(text);
        report.linesOfOthers = 0;
        return true;
      }
      this.finish();
    }
    const opening = this.findOpening(line);
    if (!opening) return false;
    const prefix = line.slice(0, opening.index);
    this.report = {
      lines: [line.slice(opening.index)],
      firstLine: number,
      lineAbove,
      prefix,
      prefixPattern: prefixPattern(prefix),
      belongs: this.format.follow(),
      linesOfOthers: 0,
    };
    return true;
  }

  finish(): void {
    const { report } = this;
    this.report = undefined;
    if (!report) return;
    for (const crash of this.format.describe(report)) {
      // The log's own time is preferred, so that the crash keeps its place among the log's records.
      this.onCrash({ ...crash, moment: findMoment(report.prefix) ?? crash.moment, host: findHost(report.prefix) });
    }
  }

  private findOpening(line: string): RegExpExecArray | undefined {
    const opening = this.format.opens.exec(line);
    // Behind a quote, the words are a value in JSON or CSV, and the lines below are not the report's.
    return opening && !line.slice(0, opening.index).includes('"') ? opening : undefined;
  }
}
