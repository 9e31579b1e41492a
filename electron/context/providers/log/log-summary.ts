import { entryOf, sumOf } from '#shared/collections.ts';
import type { Severity } from '#shared/incident-model.ts';
import { LIMITS } from '#shared/limits.ts';
import { detached } from '../../../intake/text-file.ts';
import { mayNameException, originOf } from '../../extraction/thrown.ts';
import { addOccurrence, mergeOccurrences, type Occurrences } from '../../occurrences.ts';
import { mainTrace } from '../../trace-nodes.ts';
import { levelImpliedBy } from './levels.ts';
import { MessageTemplates } from './message-templates.ts';
import type { LogRecord } from './record.ts';
import { type NumericOrder, parseLogTime } from './timestamps.ts';

const MOST_MESSAGE_SHAPES = 10 * LIMITS.findingsPerAttachment;
const MOST_WRITERS = 20_000;
const EXAMPLE_CHARS = 32_000;

/** Who wrote a record. */
export interface Writer {
  host?: string;
  process?: string;
  component?: string;
  records: number;
}

export interface Problem {
  writer: Writer;
  severity: Severity;
  count: number;
  line: number;
  example: string;
  occurrences?: Occurrences;
}

export type FoldedProblem = Problem & { template: string };

/** Keeps, in bounded memory, what a log of any length says: who wrote it and what went wrong. */
export class LogSummary {
  records = 0;
  readonly writers = new Map<string, Writer>();
  private readonly messages = new MessageTemplates<Problem>(MOST_MESSAGE_SHAPES);
  private readonly byLoggerTemplate = new Map<string, FoldedProblem>();
  private readonly unlisted = new Map<Severity, Problem>();

  constructor(private readonly dateOrder: NumericOrder) {}

  add({ header, line, continuation }: LogRecord): void {
    this.records++;
    const writerKey = `${header.host}\n${header.process}\n${header.component}`;
    const writer = this.writers.get(writerKey) ?? this.newWriter(writerKey, header);
    writer.records++;

    const { message, stack } = header;
    const isMultiline = continuation.length > 0 || stack !== undefined || message.includes('\n');
    const level = header.level ?? levelImpliedBy(message);
    const isProblem = level === 'error' || level === 'warning';
    if (!isProblem && !isMultiline) return;

    const lines = isMultiline
      ? [...message.split(/\r?\n/), ...(stack?.split(/\r?\n/) ?? []), ...continuation]
      : [message];
    const trace = isMultiline || mayNameException(message) ? mainTrace(lines) : undefined;
    if (!isProblem && !trace?.some(({ frames }) => frames.length)) return;
    // A trace that was logged as information was handled; one with no level at all is a crash.
    const severity = isProblem ? level : header.level ? 'warning' : 'error';

    const root = trace?.at(-1);
    const scope = `${writerKey}\n${severity}\n${root ? `${root.type} ${originOf(root)}` : ''}`;
    const create = (): Problem => ({
      writer,
      severity,
      count: 0,
      line,
      example: detached(lines.join('\n').trimEnd().slice(0, EXAMPLE_CHARS)),
    });
    const headline = (lines[0] ?? '').replace(/Traceback \(most recent call last\):?/, '');
    const problem =
      this.loggedWith(header.template, scope, create) ??
      this.messages.tallyFor(scope, headline, create) ??
      entryOf(this.unlisted, severity, create);
    problem.count++;
    const moment = header.time ? parseLogTime(header.time, this.dateOrder) : undefined;
    if (moment) problem.occurrences = addOccurrence(problem.occurrences, moment);
  }

  /** Past the limit, the rarest are counted together, so that the totals still hold. */
  problems(): FoldedProblem[] {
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

  private loggedWith(template: string | undefined, scope: string, create: () => Problem): Problem | undefined {
    if (template === undefined) return undefined;
    const key = `${scope}\n${template}`;
    if (this.byLoggerTemplate.size >= MOST_MESSAGE_SHAPES) return this.byLoggerTemplate.get(key);
    return entryOf(this.byLoggerTemplate, key, () => ({ ...create(), template: detached(template) }));
  }

  private newWriter(key: string, { host, process, component }: LogRecord['header']): Writer {
    if (this.writers.size >= MOST_WRITERS) return entryOf(this.writers, '', () => ({ records: 0 }));
    const own = (text: string | undefined) => text && detached(text);
    const writer = { host: own(host), process: own(process), component: own(component), records: 0 };
    this.writers.set(detached(key), writer);
    return writer;
  }
}

function fold(template: string, problems: Problem[]): FoldedProblem[] {
  const [first] = problems.sort((a, b) => a.line - b.line);
  if (!first) return [];
  const occurrences = problems.map((problem) => problem.occurrences).reduce(mergeOccurrences);
  return [{ ...first, template, occurrences, count: sumOf(problems, ({ count }) => count) }];
}
