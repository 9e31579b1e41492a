import { stripVTControlCharacters } from 'node:util';
import { getOrCreate } from '#shared/collections.ts';
import { asDisplayed } from '../../intake/copied-text.ts';
import { detached } from '../../intake/text-file.ts';
import { continuesTrace, opensPythonTrace } from '../extraction/stack-traces.ts';
import { shapeOfMessage } from '../providers/log/message-templates.ts';
import { type Marker, type Outcome, type OutputLine, readMarker, splitPrefix } from './run-markers.ts';
import { ANNOUNCEMENT, classifyStatement, mayNumberFailedTest, type StatementKind, SUCCESS } from './statements.ts';

const LONGEST_LINE = 2_000;
const LINES_BELOW = 40;
const TRACEBACK_LINES = 200;
/** Of a statement that repeats within a step, these first ones are kept, and the latest. */
const KEPT_REPEATS = 3;
/** Past this many different statements, those from the middle of the text make room. */
const MOST_SHAPES = 10_000;
const KEPT_EARLY_SHAPES = 1_000;

// biome-ignore lint/suspicious/noControlCharactersInRegex: terminal colours start with ESC
const RED = /\x1b\[(?:\d+;)*(?:31|91|41)(?:;\d+)*m/;
const RETRY =
  /\b(?:retrying|will retry|re-?running|trying again|attempt \d+ (?:of|\/) ?\d|retry(?:ing)? (?:#?\d|in \d))|\bRERUN\b/i;
const FAILED_TESTS_FOLLOW =
  /^(?:\d+ failing|(?:Failures|Failed tests|Errors):|There (?:was|were) \d+ (?:failure|error))/i;
const HAS_WORDS = /\p{L}{3}.*\p{L}{2}/u;

export interface Step {
  name?: string;
  outcome?: Outcome;
  isTidying: boolean;
  /** Lines of output before it, and at its end. */
  start: number;
  end: number;
  /** Lines that told of a success, up to its end. */
  successes: number;
}

export interface Statement extends OutputLine {
  /** `output` states no failure by its words, but is the first or last thing that a step said before it failed. */
  kind: StatementKind | 'output';
  line: number;
  /** Lines of output before it. Blank lines and markup do not count. */
  position: number;
  /** Lines before it that told of a success. */
  successes: number;
  step: Step;
  shape: string;
  /** It stands for this many, where repeats were not kept. */
  count: number;
  isRed: boolean;
  /** The notice of another attempt stands in it or just below it. */
  isRetried: boolean;
  /** The Python traceback that it ends. */
  above: string[];
  below: string[];
}

export interface Run {
  steps: Step[];
  /** In the order of their lines. */
  statements: Statement[];
  outcome?: Outcome;
  /** The stages of a container build that ended well. */
  passedStages: Set<string>;
  lines: number;
  /** Different statements that were passed over, as there were too many. */
  dropped: number;
}

type Seen = OutputLine & Pick<Statement, 'line' | 'position' | 'successes'> & { raw: string };

/** Follows the output of a run line by line, and keeps its steps and its failure statements in bounded memory. */
export class RunReader {
  private readonly byShape = new Map<string, Statement[]>();
  private keysOfStep: string[] = [];
  private position = 0;
  private successes = 0;
  private step: Step = { isTidying: false, start: 0, end: 0, successes: 0 };
  /** The latest step that did not tidy up. */
  private workingStep = this.step;
  private readonly run: Run = { steps: [this.step], statements: [], passedStages: new Set(), lines: 0, dropped: 0 };
  private hasMarkedSteps = false;
  private areFailedTestsListed = false;
  private isInPassedSuite = false;
  /** Statements that still take the lines below them. */
  private open: Statement[] = [];
  private traceback?: string[];
  /** The first and the latest line of the step, where they state no failure. */
  private firstOutput?: Seen;
  private lastOutput?: Seen;

  read(raw: string): void {
    this.run.lines++;
    const cut = raw.slice(0, LONGEST_LINE);
    const output = splitPrefix(asDisplayed(cut.includes('\x1b') ? stripVTControlCharacters(cut) : cut));
    const text = output.text.trimStart();
    const marker = text ? readMarker(output.text) : undefined;
    const seen = { ...output, raw, line: this.run.lines, position: this.position, successes: this.successes };
    if (marker) this.follow(marker, seen);
    else {
      for (const statement of this.open) statement.below.push(detached(output.text));
      if (this.open[0]?.below.length === LINES_BELOW) this.open.shift();
      if (text) this.readOutput(text, seen);
    }
  }

  finish(): Run {
    this.run.statements = [...this.byShape.values()].flat().sort((a, b) => a.line - b.line);
    // A step that is no script fails without an exit code, by reporting an error to the server.
    const reported = this.run.statements
      .filter(({ text, step }) => text.startsWith('##[error]') && !step.isTidying)
      .at(-1);
    if (reported && !this.run.steps.some(({ outcome }) => outcome === 'failed')) reported.step.outcome ??= 'failed';
    return this.run;
  }

  private readOutput(text: string, seen: Seen): void {
    this.step.end = ++this.position;
    if (seen.stage && /^(?:DONE|CACHED)\b/.test(text)) this.run.passedStages.add(seen.stage);
    if (opensPythonTrace(text)) this.traceback = [];
    const kind = this.classify(text, seen);
    if (kind === 'summary') this.keepOutput();
    if (kind) this.keep(kind, seen);
    else if (SUCCESS.test(text)) {
      this.step.successes = ++this.successes;
      this.lastOutput = undefined;
    } else if (HAS_WORDS.test(text) && !this.traceback && !continuesTrace(text) && !ANNOUNCEMENT.test(text)) {
      this.lastOutput = seen;
      if (seen.position === this.step.start) this.firstOutput = seen;
    }
    if (kind && kind !== 'warning') this.lastOutput = undefined;
    if (this.traceback && (kind || this.traceback.push(detached(seen.text)) > TRACEBACK_LINES))
      this.traceback = undefined;
    if (RETRY.test(text))
      for (const statement of this.open) statement.isRetried ||= seen.position - statement.position <= 5;
  }

  private classify(text: string, seen: Seen): StatementKind | undefined {
    const [opening] = this.traceback ?? [];
    // The source lines in a traceback are code, whatever they say. The exception is the first line that is not indented.
    if (opening)
      return indentation(seen.text) <= indentation(opening) && /^[\w.]+(?:: |$)(?<!^File$)/.test(text)
        ? 'exception'
        : undefined;
    if (this.traceback || (continuesTrace(text) && !text.startsWith('Caused by'))) return undefined;
    if (indentation(seen.text) === 0) this.isInPassedSuite = text.startsWith('PASS ');
    // What the tests of a suite that passed have printed stands indented below it.
    if (this.isInPassedSuite && !FAILED_TESTS_FOLLOW.test(text)) return undefined;
    if (FAILED_TESTS_FOLLOW.test(text)) this.areFailedTestsListed = true;
    if (this.areFailedTestsListed && mayNumberFailedTest(text)) return 'test';
    return classifyStatement(text.replace(/^##\[(error|warning)\]/, '$1: '));
  }

  private follow(marker: Marker, seen: Seen): void {
    if (marker.type === 'step' || marker.type === 'tidying') {
      this.hasMarkedSteps ||= marker.type === 'step';
      const name = marker.type === 'step' ? marker.name : undefined;
      this.step = this.beginStep(name, marker.type === 'tidying');
    } else if (marker.type === 'prompt') {
      if (this.hasMarkedSteps && !this.step.outcome) this.step.name ??= detached(marker.name);
      else this.step = this.beginStep(marker.name, this.step.isTidying);
    } else if (marker.type === 'step-end') this.endStep(marker.outcome, seen);
    else if (marker.type === 'script-end') this.forgetStep();
    else if (marker.type === 'run-end') this.run.outcome = marker.outcome;
  }

  private forgetStep(): void {
    for (const key of this.keysOfStep.splice(0)) this.byShape.delete(key);
    this.open = [];
    this.step.start = this.position;
    this.traceback = this.firstOutput = this.lastOutput = undefined;
  }

  private beginStep(name?: string, isTidying = false): Step {
    const { position, successes } = this;
    const step = { name: name && detached(name), isTidying, start: position, end: position, successes };
    this.run.steps.push(step);
    if (!isTidying) this.workingStep = step;
    this.open = [];
    this.keysOfStep = [];
    this.traceback = this.firstOutput = this.lastOutput = undefined;
    this.areFailedTestsListed = false;
    return step;
  }

  private endStep(outcome: Outcome, seen: Seen): void {
    // One failure may be told twice, by a container build and by the server that ran it.
    const isToldAgain = this.step.outcome === 'failed';
    if (this.step.outcome && !isToldAgain) this.step = this.beginStep();
    const ended = this.workingStep;
    if (!isToldAgain) ended.outcome = outcome;
    if (outcome === 'passed') return;
    this.keepOutput();
    this.keep('summary', seen).step = ended;
  }

  private keepOutput(): void {
    for (const seen of new Set([this.firstOutput, this.lastOutput])) if (seen) this.keep('output', seen);
    this.firstOutput = this.lastOutput = undefined;
  }

  private keep(kind: Statement['kind'], { raw, ...seen }: Seen): Statement {
    const text = detached(seen.text);
    const shape = shapeOfMessage(text);
    const statement: Statement = {
      ...seen,
      text,
      time: seen.time && detached(seen.time),
      kind,
      shape,
      step: this.step,
      count: 1,
      isRed: RED.test(raw),
      isRetried: false,
      above: this.traceback ?? [],
      below: [],
    };
    const key = `${this.run.steps.length} ${shape}`;
    if (!this.byShape.has(key) && this.keysOfStep.length < MOST_SHAPES) this.keysOfStep.push(key);
    const repeats = getOrCreate(this.byShape, key, () => []);
    if (repeats.length > KEPT_REPEATS) statement.count += repeats.pop()?.count ?? 0;
    repeats.push(statement);
    if (kind !== 'output') this.open.push(statement);
    if (this.byShape.size > MOST_SHAPES) this.makeRoom();
    return statement;
  }

  private makeRoom(): void {
    const middle = [...this.byShape.keys()].slice(KEPT_EARLY_SHAPES, MOST_SHAPES / 2);
    for (const key of middle) this.byShape.delete(key);
    this.run.dropped += middle.length;
  }
}

export function readRun(text: string): Run {
  const reader = new RunReader();
  for (const line of text.split(/\r{0,2}\n|\r/)) reader.read(line);
  return reader.finish();
}

export const indentation = (line: string): number => line.length - line.trimStart().length;
