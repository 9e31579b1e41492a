import { groupBy, sumBy } from '#shared/collections.ts';
import type { Severity } from '#shared/incident-model.ts';
import { continuesTrace } from '../extraction/stack-traces.ts';
import { indentation, type Run, type Statement, type Step } from './run-reader.ts';
import FITTED from './run-weights.json' with { type: 'json' };
import { LOCATED, SUCCESS } from './statements.ts';
import { MECHANISM, WRAPPER } from './vocabulary.ts';

/**
 * What can be seen of a statement in the output of a run. `expected` is the weight that it has before any fitting.
 * `npm run bench:causes -- FOLDER --fit` moves the weights from there, and never past zero, so that the reasons stay true.
 */
export const RUN_SIGNS = {
  crash: { expected: 2, why: 'Ended the program' },
  diagnostic: { expected: 2, why: 'A compiler or checker reports it' },
  exception: { expected: 1.5, why: 'Names an exception' },
  test: { expected: 1.5, why: 'A test failed' },
  assertion: { expected: 1.5, why: 'An assertion failed' },
  timeout: { expected: 1, why: 'Ran out of time' },
  labelled: { expected: 1, why: 'Marked as an error' },
  located: { expected: 0.5, why: 'Names a file and a line' },
  worded: { expected: 0.2, why: 'Says that something failed' },
  warning: { expected: -1.5, why: 'Worded as a warning' },
  summary: { expected: -2, why: 'Only repeats that something failed' },
  output: { expected: -0.5, why: 'What the step printed before it failed' },

  mechanism: { expected: 0.7, why: 'Says why it failed' },
  wrapper: { expected: -0.7, why: 'Passes on another failure' },
  red: { expected: 0.5, why: 'Printed in red' },
  detailed: { expected: 0.3, why: 'Details follow it' },
  bare: { expected: -1, why: 'Gives only a name' },
  detail: { expected: -0.3, why: 'A detail of the line above' },
  logged: { expected: -1, why: 'From the log of a program that the run started' },
  frequent: { expected: -0.5, why: 'Repeats all through the run' },

  firstFailedStep: { expected: 2, why: 'In the first step that failed' },
  laterFailedStep: { expected: 0.5, why: 'In a step that failed after another' },
  passedStep: { expected: -3, why: 'Its step passed' },
  afterFailure: { expected: -2, why: 'Printed after the run had failed' },
  alsoInPassedStep: { expected: -1, why: 'Also printed by a step that passed' },
  retried: { expected: -1.5, why: 'Another attempt followed' },
  thenSuccess: { expected: -1.5, why: 'A success is reported just below it' },
  carriedOn: { expected: -0.7, why: 'The run carried on well after it' },
  strictWarning: { expected: 2.5, why: 'Its step failed with nothing worse than warnings' },
  firstInStep: { expected: 0.5, why: 'The first clear failure' },
  opensLastFailures: { expected: 1, why: 'The first of the final failures' },
  beforeSummary: { expected: 0.7, why: 'A summary of failure follows it' },
  afterSummary: { expected: -0.5, why: 'Follows the summary of an earlier failure' },
  nearEnd: { expected: 1, why: 'Near the end of the output' },
  farFromEnd: { expected: -0.7, why: 'Long before the end of the output' },
} as const;

export type RunSign = keyof typeof RUN_SIGNS;
export type RunWeights = Record<RunSign, number>;
export const RUN_WEIGHTS: RunWeights = FITTED;

/** Lines of output within which two things are near one another. */
const NEAR = 30;
const FAR = 200;
const SUCCESSES_THAT_SHOW_HEALTH = 3;
/** It ends with the verdict, or with the type of the exception. */
const ONLY_A_NAME = /(?:FAIL(?:ED)?|ERROR|Error|Exception|\([\d.]+m?s\)|___)(?: +\[[ \d]+%\])?$/;
const LABEL = /^(?:\[\w+\]|npm \S+) /;
export const STARTS_WITH_TIME =
  /^\W{0,3}(?:\d{2,4}[-/ ]\d\d[-/ ]\d{2,4}[ T])?\d\d:\d\d:\d\d[.,]\d|^\W{0,3}\d{4}[-/]\d\d[-/]\d\d[ T]\d/;

export interface JudgedStatement {
  statement: Statement;
  severity: Severity;
  signs: RunSign[];
}

export const weighSigns = (signs: RunSign[], weights = RUN_WEIGHTS): number => sumBy(signs, (sign) => weights[sign]);

/** It states a failure in a form that programs use, and not in words alone. */
export const isClear = ({ kind }: Statement): boolean =>
  !['output', 'summary', 'warning', 'worded', 'located'].includes(kind);

const isFaint = ({ kind }: Statement): boolean => kind === 'located' || kind === 'worded';

/** Where a step stands in the run. Undefined where nothing says how it or the run ended. */
function placeSteps({ steps, outcome }: Run): (step: Step) => RunSign | undefined {
  const first = steps.findIndex((step) => step.outcome === 'failed');
  const numbers = new Map(steps.map((step, number) => [step, number]));
  return (step) => {
    const number = numbers.get(step) ?? 0;
    if (step.outcome === 'failed') return number === first ? 'firstFailedStep' : 'laterFailedStep';
    // A server goes on to the next step only if this one passed, whether or not it says so.
    if (step.outcome === 'passed' || number < first) return 'passedStep';
    if (first >= 0) return 'afterFailure';
    return outcome === 'passed' ? 'passedStep' : undefined;
  };
}

function isDetailed({ text, above, below }: Statement): boolean {
  const next = below.find((line) => line.trim()) ?? '';
  return above.length > 0 || indentation(next) > indentation(text) || continuesTrace(next);
}

const isFollowedBySuccess = ({ below: [next = ''] }: Statement): boolean => SUCCESS.test(next.trim());

const isBare = (statement: Statement): boolean =>
  ['test', 'exception'].includes(statement.kind) && ONLY_A_NAME.test(statement.text) && !isDetailed(statement);

/** It is indented below a clear failure, or goes on under the same label, such as `[error]`. */
function isDetail({ text, position }: Statement, previous: Statement): boolean {
  if (!isClear(previous) || position - previous.position > 3) return false;
  const label = LABEL.exec(text)?.[0];
  const hasSameLabel = label !== undefined && previous.text.startsWith(label) && !previous.text.endsWith(':');
  return hasSameLabel || indentation(text) > indentation(previous.text);
}

function describeWording(statement: Statement, previous: Statement | undefined): (RunSign | false)[] {
  const { kind, text, isRed } = statement;
  return [
    kind,
    MECHANISM.test(text) && 'mechanism',
    kind !== 'summary' && WRAPPER.test(text) && 'wrapper',
    isRed && 'red',
    isDetailed(statement) && 'detailed',
    isBare(statement) && 'bare',
    previous !== undefined && isDetail(statement, previous) && 'detail',
    STARTS_WITH_TIME.test(text) && 'logged',
  ];
}

/** The first of the step's last failures: those that follow one another closely, with nothing going well between them. */
function findOpeningFailure(clear: Statement[]): Statement | undefined {
  const openings = clear.filter((statement, index) => {
    const previous = clear[index - 1];
    return !previous || statement.position - previous.position > NEAR || statement.successes > previous.successes;
  });
  return openings.at(-1);
}

function describeStep(step: Step, statements: Statement[]): Map<Statement, (RunSign | false)[]> {
  const clear = statements.filter((statement) => isClear(statement) && !statement.isRetried);
  const telling = clear.filter((statement) => !isBare(statement));
  const failures =
    [telling, statements.filter((statement) => isFaint(statement) && !isFollowedBySuccess(statement)), clear].find(
      ({ length }) => length > 0,
    ) ?? [];
  const opening = findOpeningFailure(failures);
  const summaries = statements.filter(({ kind }) => kind === 'summary');
  const isStrict = step.outcome === 'failed' && clear.length === 0;
  let passed = 0;
  return new Map(
    statements.map((statement, index) => {
      const { position, line, kind } = statement;
      while ((summaries[passed]?.line ?? Number.POSITIVE_INFINITY) <= line) passed++;
      const summaryAbove = summaries[passed - 1];
      const summaryBelow = summaries[passed];
      const successesAfter = (summaryBelow ?? step).successes - statement.successes;
      const signs: (RunSign | false)[] = [
        ...describeWording(statement, statements[index - 1]),
        isStrict && kind === 'warning' && LOCATED.test(statement.text) && 'strictWarning',
        statement === failures[0] && 'firstInStep',
        statement === opening && 'opensLastFailures',
        kind !== 'summary' && summaryBelow !== undefined && summaryBelow.position - position <= NEAR && 'beforeSummary',
        kind !== 'summary' &&
          summaryAbove !== undefined &&
          position - summaryAbove.position <= NEAR &&
          (failures[0]?.line ?? line) < summaryAbove.line &&
          'afterSummary',
        kind !== 'test' && successesAfter >= SUCCESSES_THAT_SHOW_HEALTH && 'carriedOn',
        isFaint(statement) && isFollowedBySuccess(statement) && 'thenSuccess',
        step.end - position <= NEAR && 'nearEnd',
        step.end - position > FAR && 'farFromEnd',
      ];
      return [statement, signs];
    }),
  );
}

function judgeSeverity(statement: Statement, signs: RunSign[], hasFailed: boolean): Severity {
  if (signs.includes('strictWarning')) return 'error';
  if (signs.includes('warning') || signs.includes('passedStep')) return 'warning';
  // An attempt that was made again, with no summary of failure after it, went well in the end.
  if (signs.includes('retried') && !signs.includes('beforeSummary')) return 'warning';
  // Loose words and a file's name are too little, unless something else says that the run failed.
  const endsWithReason = signs.includes('mechanism') && signs.includes('nearEnd');
  return hasFailed || isClear(statement) || endsWithReason ? 'error' : 'warning';
}

/** Says of each statement what speaks for it as the cause of the run's failure, and what against. */
export function judgeStatements(run: Run): JudgedStatement[] {
  const placeStep = placeSteps(run);
  const place = ({ step, stage }: Statement) => (stage && run.passedStages.has(stage) ? 'passedStep' : placeStep(step));
  const byShape = groupBy(run.statements, ({ shape }) => shape);
  const frequent = new Set(
    [...byShape].flatMap(([shape, all]) => (sumBy(all, ({ count }) => count) >= 10 ? shape : [])),
  );
  const harmless = new Set(
    run.statements.flatMap((statement) => (place(statement) === 'passedStep' ? statement.shape : [])),
  );
  const hasFailed = run.outcome === 'failed' || run.statements.some(({ kind }) => kind === 'summary');

  return [...groupBy(run.statements, ({ step }) => step)]
    .flatMap(([step, statements]) => [...describeStep(step, statements)])
    .map(([statement, ofStep]) => {
      const where = place(statement);
      const all: (RunSign | false | undefined)[] = [
        ...ofStep,
        where,
        frequent.has(statement.shape) && 'frequent',
        where !== 'passedStep' && harmless.has(statement.shape) && 'alsoInPassedStep',
        statement.isRetried && 'retried',
      ];
      const signs = all.filter((sign): sign is RunSign => Boolean(sign));
      return { statement, signs, severity: judgeSeverity(statement, signs, hasFailed) };
    })
    .filter(({ statement, severity }) => severity === 'error' || statement.kind !== 'output');
}
