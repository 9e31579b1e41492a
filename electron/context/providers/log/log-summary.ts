import { getOrCreate, sumBy } from '#shared/collections.ts';
import type { Severity } from '#shared/incident-model.ts';
import { LIMITS } from '#shared/limits.ts';
import { remember } from '../../../intake/remember.ts';
import { detached } from '../../../intake/text-file.ts';
import type { PlaceInLog } from '../../collector.ts';
import { requestIdIn } from '../../extraction/request-ids.ts';
import { announcesCrash } from '../../extraction/stack-traces.ts';
import { findOrigin, mayNameException, type Trace } from '../../extraction/thrown.ts';
import { isTitle, readOpening } from '../../failures/details.ts';
import { addOccurrence, type Moment, mergeOccurrences, type Occurrences, PLACEHOLDER_YEAR } from '../../occurrences.ts';
import { mainTrace } from '../../trace-nodes.ts';
import { MessageTemplates, shapeOfMessage } from './message-templates.ts';
import type { LogRecord, RecordHeader } from './record.ts';
import { findStrayFailure, judgeByWords } from './stated-failures.ts';
import { type NumericOrder, parseLogTime } from './timestamps.ts';

const MOST_MESSAGE_SHAPES = 10 * LIMITS.findingsPerAttachment;
const MOST_REQUEST_IDS = 500;
const HALF_A_YEAR = 183 * 86_400_000;
const MOST_WRITERS = 20_000;
const EXAMPLE_CHARS = 32_000;
const PYTHON_OPENING = /Traceback \(most recent call last\):?/;

const findRequestId = remember(requestIdIn);
const findTraceInLine = remember((line) => mainTrace([line]));

/** One program's share of a log, which several may write to. */
interface Program {
  records: number;
  /** The problems that have occurred since its latest error. */
  sinceError: Set<Problem>;
}

/** Who wrote a record. */
export interface Writer {
  program: Program;
  number: number;
  host?: string;
  process?: string;
  component?: string;
  records: number;
}

interface Problem {
  writer: Writer;
  severity: Severity;
  count: number;
  line: number;
  example: string;
  occurrences?: Occurrences;
  requestIds: string[];
  attributes?: RecordHeader['attributes'];
  /** It states a failure, although its level is that of information. */
  isUnderstated: boolean;
  /** Its program's count of records at its first occurrence, at its last, and at the next error after that. */
  firstRecord: number;
  lastRecord: number;
  nextError?: number;
}

type FoldedProblem = Problem & { template: string };

/** What a log says, as plain data that can pass between threads. */
export interface LogDigest {
  records: number;
  period?: [number, number];
  writers: Writer[];
  problems: (FoldedProblem & { place: PlaceInLog })[];
}

/** Keeps, in bounded memory, what a log of any length says: who wrote it and what went wrong. */
export class LogSummary {
  records = 0;
  private readonly writers = new Map<string, Writer>();
  private readonly programs = new Map<string | undefined, Program>();
  private readonly latestByName = new Map<string | undefined, Writer>();
  private readonly messages = new MessageTemplates<Problem>(MOST_MESSAGE_SHAPES);
  private readonly byLoggerTemplate = new Map<string, FoldedProblem>();
  private readonly unlisted = new Map<Severity, Problem>();

  private firstTime?: string;
  private lastTime?: string;
  private opening?: Moment;

  constructor(private readonly dateOrder: NumericOrder = 'mdy') {}

  digest(): LogDigest {
    const problems = this.problems().map((problem) => ({ ...problem, place: this.place(problem) }));
    return { records: this.records, period: this.period(), writers: [...this.writers.values()], problems };
  }

  private period(): [number, number] | undefined {
    const times = [this.firstTime, this.lastTime].flatMap((time) => this.momentOf(time)?.time ?? []);
    return times.length ? [Math.min(...times), Math.max(...times)] : undefined;
  }

  private place({ writer, firstRecord, lastRecord, nextError }: Problem): PlaceInLog {
    const { records } = writer.program;
    const above = firstRecord - 1;
    const below = records - lastRecord;
    // Viewers export the newest record first.
    const isReversed = (this.momentOf(this.firstTime)?.time ?? 0) > (this.momentOf(this.lastTime)?.time ?? 0);
    if (isReversed) return { records, before: below, after: above, calmAfter: 0 };
    return { records, before: above, after: below, calmAfter: (nextError ?? records) - lastRecord };
  }

  add(record: LogRecord): void {
    const { header } = record;
    this.records++;
    if (header.time) {
      this.firstTime ??= header.time;
      this.lastTime = header.time;
    }
    const writer = this.writerOf(header);
    writer.records++;
    writer.program.records++;
    this.judge(writer, record);
  }

  private judge(writer: Writer, { header, line, continuation }: LogRecord): void {
    const { message, stack, level } = header;
    const isMultiline = continuation.length > 0 || stack !== undefined || message.includes('\n');
    const stated = level === 'error' || level === 'warning' ? level : judgeByWords(message, level);
    if (!stated && !isMultiline) return;

    const lines = isMultiline
      ? [...message.split(/\r?\n/), ...(stack?.split(/\r?\n/) ?? []), ...continuation]
      : [message];
    let trace: Trace | undefined;
    if (isMultiline) trace = mainTrace(lines);
    else if (mayNameException(message)) trace = findTraceInLine(message);
    if (!stated && !trace?.some(({ frames }) => frames.length) && !announcesCrash(message)) {
      const stray = findStrayFailure(continuation);
      const own: RecordHeader = { message: continuation[stray] ?? '', level: 'error', time: header.time };
      if (stray >= 0)
        this.judge(writer, { header: own, line: line + 1 + stray, continuation: continuation.slice(stray + 1) });
      return;
    }
    // A trace that was logged as information was handled; one with no level at all is a crash.
    const severity = stated ?? (level ? 'warning' : 'error');

    const [firstLine = ''] = lines;
    const headline =
      isMultiline && !trace && isTitle(firstLine.trim()) ? readOpening(lines) : firstLine.replace(PYTHON_OPENING, '');
    const root = trace?.at(-1);
    // One routine may throw many different errors, which only their messages tell apart.
    const fault = root
      ? `${root.type} ${findOrigin(root)} ${headline.includes(root.message) ? '' : shapeOfMessage(root.message)}`
      : '';
    const scope = `${writer.number} ${severity} ${fault}`;
    const create = (): Problem => ({
      writer,
      severity,
      count: 0,
      line,
      requestIds: [],
      attributes: header.attributes,
      example: detached(lines.join('\n').trimEnd().slice(0, EXAMPLE_CHARS)),
      isUnderstated: level === 'info' || level === 'debug',
      firstRecord: writer.program.records,
      lastRecord: 0,
    });
    const problem =
      this.loggedWith(header.template, scope, create) ??
      this.messages.tallyFor(scope, headline, create) ??
      getOrCreate(this.unlisted, severity, create);
    problem.count++;
    markOccurrence(problem);
    if (problem.requestIds.length < MOST_REQUEST_IDS) {
      const requestId = header.requestId ?? findRequestId(header.fields ?? '') ?? findRequestId(message);
      if (requestId) problem.requestIds.push(detached(requestId));
    }
    const moment = this.momentOf(header.time);
    if (moment) problem.occurrences = addOccurrence(problem.occurrences, moment);
  }

  /** Past the limit, the rarest are counted together, so that the totals still hold. */
  private problems(): FoldedProblem[] {
    const folded = [
      ...[...this.byLoggerTemplate.values()].map((problem) =>
        problem.count === 1 ? { ...problem, template: problem.example.split('\n', 1)[0] ?? '' } : problem,
      ),
      ...this.messages.templates().flatMap(({ template, tallies }) => fold(template, tallies)),
    ].sort((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error') || b.count - a.count);
    const rest = [...folded.splice(LIMITS.findingsPerAttachment), ...this.unlisted.values()];
    const others = (['error', 'warning'] as const).flatMap((severity) =>
      fold(
        `Other ${severity}s, too varied to list`,
        rest.filter((problem) => problem.severity === severity),
      ),
    );
    return [...folded, ...others].sort((a, b) => a.line - b.line);
  }

  private momentOf(time: string | undefined): Moment | undefined {
    const moment = time ? parseLogTime(time, this.dateOrder) : undefined;
    if (moment?.clock !== 'no-year') return moment;
    // A log without years that starts in December goes on into the next.
    this.opening ??= parseLogTime(this.firstTime ?? '', this.dateOrder);
    const isNextYear = moment.time < (this.opening?.time ?? 0) - HALF_A_YEAR;
    return isNextYear ? { ...moment, time: new Date(moment.time).setUTCFullYear(PLACEHOLDER_YEAR + 1) } : moment;
  }

  private loggedWith(template: string | undefined, scope: string, create: () => Problem): Problem | undefined {
    if (template === undefined) return undefined;
    const key = `${scope}\n${template}`;
    if (this.byLoggerTemplate.size >= MOST_MESSAGE_SHAPES) return this.byLoggerTemplate.get(key);
    return getOrCreate(this.byLoggerTemplate, key, () => ({ ...create(), template: detached(template) }));
  }

  private findProgram(process: string | undefined): Program {
    return getOrCreate(this.programs, process, () => ({ records: 0, sinceError: new Set() }));
  }

  private writerOf({ host, process, component }: RecordHeader): Writer {
    const latest = this.latestByName.get(component ?? process);
    if (latest && latest.host === host && latest.process === process && latest.component === component) return latest;
    const key = `${host}\n${process}\n${component}`;
    const number = this.writers.size;
    if (number >= MOST_WRITERS && !this.writers.has(key))
      return getOrCreate(this.writers, '', () => ({ number, records: 0, program: this.findProgram(undefined) }));
    const own = (text: string | undefined) => text && detached(text);
    const writer = this.writers.get(key) ?? {
      number,
      program: this.findProgram(own(process)),
      host: own(host),
      process: own(process),
      component: own(component),
      records: 0,
    };
    if (writer.number === number) this.writers.set(detached(key), writer);
    this.latestByName.set(writer.component ?? writer.process, writer);
    return writer;
  }
}

function markOccurrence(problem: Problem): void {
  const { records, sinceError } = problem.writer.program;
  if (problem.severity === 'error') {
    for (const earlier of sinceError) earlier.nextError = records;
    sinceError.clear();
  }
  problem.lastRecord = records;
  problem.nextError = undefined;
  sinceError.add(problem);
}

function fold(template: string, problems: Problem[]): FoldedProblem[] {
  const [first] = problems.sort((a, b) => a.line - b.line);
  if (!first) return [];
  const occurrences = problems.map((problem) => problem.occurrences).reduce(mergeOccurrences);
  const { lastRecord, nextError } = problems.reduce((a, b) => (b.lastRecord > a.lastRecord ? b : a));
  return [
    {
      ...first,
      lastRecord,
      nextError,
      template,
      occurrences,
      requestIds: problems.flatMap(({ requestIds }) => requestIds).slice(0, MOST_REQUEST_IDS),
      count: sumBy(problems, ({ count }) => count),
    },
  ];
}
