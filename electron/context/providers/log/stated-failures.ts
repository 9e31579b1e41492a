import type { Severity } from '#shared/incident-model.ts';
import { remember } from '../../../intake/remember.ts';
import { classifyStatement } from '../../failures/statements.ts';
import { EXHAUSTION, LOSS } from '../../failures/vocabulary.ts';
import type { Level } from './levels.ts';

/** Nearly all records are harmless, and this one scan is all that they cost. */
const MAY_STATE_FAILURE =
  /rror|ERROR|ail|AIL|xception|atal|FATAL|anic|fault|refus|enied|nable|annot|n't|ould not|imed out|nreach|bnormal|ut of mem|[Ll]ost\b|LOST|illed|ILLED|xited|eartbeat|ause of|isassoc|arning|WARNING|o such|o space|ehl/;

const classifyOnce = remember(classifyStatement);

const BEYOND_DOUBT = new Set(['crash', 'diagnostic', 'exception', 'labelled']);

const LONG_PAUSE = /\bpause of (?:\w+ )?\d{4,} ?ms/;

/** It has no word for failing, but tells of a loss, a shortage or a stall. */
const isGrave = (message: string): boolean => [LOSS, EXHAUSTION, LONG_PAUSE].some((words) => words.test(message));

/**
 * How grave a record is by its words, where its level does not call it a problem.
 * A program that logs a failure as information has handled it, so that gives a warning at most.
 */
export function judgeByWords(message: string, level: Level | undefined): Severity | undefined {
  if (level === 'debug' || !MAY_STATE_FAILURE.test(message)) return undefined;
  const kind = classifyOnce(message.trimStart());
  if (kind === undefined) return isGrave(message) ? 'warning' : undefined;
  if (kind === 'located') return undefined;
  if (level) return kind === 'warning' ? undefined : 'warning';
  return kind === 'warning' || kind === 'timeout' ? 'warning' : 'error';
}

/** The index of a line that a program wrote past its logger, such as `Segmentation fault`. -1 if there is none. */
export const findStrayFailure = (lines: string[]): number =>
  lines.findIndex(
    (line) => /^\S/.test(line) && MAY_STATE_FAILURE.test(line) && BEYOND_DOUBT.has(classifyOnce(line) ?? ''),
  );
