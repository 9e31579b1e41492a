import { groupBy, sumBy } from '#shared/collections.ts';
import { continuesTrace, countTraceLines } from '../extraction/stack-traces.ts';
import { timeFirstLayout } from '../providers/log/plain-layout.ts';
import { isTitle, listWordedLines, readOpening } from './details.ts';
import { indentation, type Run, type Statement } from './run-reader.ts';
import { type JudgedStatement, judgeStatements, RUN_WEIGHTS, weighSigns } from './run-signs.ts';
import { classifyStatement } from './statements.ts';
import { MECHANISM } from './vocabulary.ts';

/** The likeliest are always listed. Further ones are listed only if they are nearly as likely as the first. */
const ALWAYS_LISTED = 12;
const MOST_LISTED = 100;
const NEARLY_AS_LIKELY = 2;
const MESSAGE_LINES = 5;
const SOURCE_EXCERPT = /^\d+ *\|/;
/** Gradle gives each reason below the one that it explains. */
const NESTED_REASON = /^ *> (?!Task |\S*@)(?=[A-Z])/;

export interface RunFailure extends JudgedStatement {
  score: number;
  count: number;
  message: string;
  /** The statement with the lines that belong to it. */
  example: string;
}

/** It announces a failure, and leaves what went wrong to the lines below. */
const isHeading = ({ kind, text }: Statement): boolean =>
  kind === 'test' || (kind !== 'summary' && /(?::|\berror)$/i.test(text)) || /panicked at \S+$/.test(text);

/** The lines below a statement that belong to it: its details, its source excerpt and its stack trace. */
function takeDetails(statement: Statement): string[] {
  const details = statement.below.slice(0, countTraceLines([statement.text, ...statement.below]));
  const isEmptyRecord = timeFirstLayout(statement.text)?.message.trim() === '';
  let promised = isHeading(statement) && details.length === 0 ? 1 : 0;
  for (const line of statement.below.slice(details.length)) {
    const text = line.trimStart();
    const isReason = details.length === 0 && statement.text.endsWith('.') && NESTED_REASON.test(line);
    const isDeeper = indentation(line) > indentation(statement.text);
    if (text && !isDeeper && !continuesTrace(line) && !SOURCE_EXCERPT.test(line) && !isReason) {
      const isAnother = !isEmptyRecord && ['test', 'summary'].includes(classifyStatement(text) ?? '');
      if (promised === 0 || isAnother) break;
    }
    if (text && promised > 0 && !isTitle(text)) promised--;
    details.push(line);
  }
  while (details.at(-1) === '') details.pop();
  return details;
}

function composeMessage(statement: Statement, details: string[]): string {
  const text = statement.text.trim();
  const own = timeFirstLayout(text)?.message ?? text;
  const reasons = details.filter((line) => NESTED_REASON.test(line));
  if (NESTED_REASON.test(details[0] ?? '')) return `${own} ${reasons.at(-1)?.replace(NESTED_REASON, '')}`;
  if (!isHeading(statement)) return own;
  const lines = listWordedLines(details);
  const telling = lines.slice(0, MESSAGE_LINES * 2).findIndex((line) => !line.endsWith(':') && saysWhatFailed(line));
  const told =
    telling < 0
      ? readOpening(lines)
      : lines
          .slice(0, telling + 1)
          .slice(-MESSAGE_LINES)
          .join(' ');
  return `${own} ${told}`.trim() || text;
}

const saysWhatFailed = (line: string): boolean =>
  MECHANISM.test(line) ||
  ['assertion', 'exception', 'located', 'timeout', 'labelled'].includes(classifyStatement(line) ?? '');

/** A step needs one summary at most, and its plain output matters only where it states no failure. */
function addsNothing({ statement: { kind, step } }: JudgedStatement, listed: RunFailure[]): boolean {
  if (kind !== 'summary' && kind !== 'output') return false;
  const kinds = listed.filter(({ statement }) => statement.step === step).map(({ statement }) => statement.kind);
  return kind === 'summary' ? kinds.includes(kind) : kinds.some((other) => other !== kind);
}

/**
 * The failures of a run, the likeliest cause first. `unlisted` has the messages of the least likely.
 * Repeats are counted, and details stay with their statement.
 */
export function listFailures(run: Run, weights = RUN_WEIGHTS): { listed: RunFailure[]; unlisted: string[] } {
  const scored = judgeStatements(run).map((judged) => ({ ...judged, score: weighSigns(judged.signs, weights) }));
  const isError = ({ severity }: JudgedStatement) => Number(severity === 'error');
  scored.sort((a, b) => isError(b) - isError(a) || b.score - a.score || a.statement.line - b.statement.line);

  const listed: RunFailure[] = [];
  const takenLines = new Set<number>();
  const unlisted: string[] = [];
  for (const repeats of groupBy(scored, ({ statement }) => statement.shape).values()) {
    const [best] = repeats;
    if (!best || takenLines.has(best.statement.line)) continue;
    if (addsNothing(best, listed)) continue;
    const isLikely = best.severity === 'error' && best.score >= (listed[0]?.score ?? 0) - NEARLY_AS_LIKELY;
    const { statement } = best;
    const details = takeDetails(statement);
    const message = composeMessage(statement, details);
    if (listed.length >= (isLikely ? MOST_LISTED : ALWAYS_LISTED)) {
      unlisted.push(message);
      continue;
    }
    for (let below = 1; below <= details.length; below++) takenLines.add(statement.line + below);
    listed.push({
      ...best,
      count: sumBy(repeats, (repeat) => repeat.statement.count),
      message,
      example: [...statement.above, statement.text, ...details].join('\n'),
    });
  }
  return { listed, unlisted };
}
