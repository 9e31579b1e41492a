// Fits the weights of the signs by which the statements of a run are ranked.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { sumBy } from '#shared/collections.ts';
import { listFailures } from '../../electron/context/failures/run-failures.ts';
import { type Run, readRun } from '../../electron/context/failures/run-reader.ts';
import {
  judgeStatements,
  RUN_SIGNS,
  type RunSign,
  type RunWeights,
  weighSigns,
} from '../../electron/context/failures/run-signs.ts';
import { type Case, type Claim, createJudge } from './cases.ts';

const ROUNDS = 300;
const STEP = 1.5;
/** How strongly each weight is held to what was expected of it. A few dozen projects must not decide everything. */
const RESTRAINT = 0.02;
/** The least that a weight keeps of its direction. */
const LEAST_WEIGHT = 0.05;

export interface Example {
  known: Case;
  run: Run;
  isRight: (claim: Omit<Claim, 'attachment'>) => boolean;
  /** The statements that compete for the first place, those with the same signs taken together. */
  choices: { signs: RunSign[]; all: number; right: number }[];
}

export function prepareExample(known: Case): Example {
  const [path = ''] = known.files;
  const run = readRun(readFileSync(path, 'utf8'));
  const judge = createJudge(known);
  const isRight: Example['isRight'] = (claim) => judge({ ...claim, attachment: basename(path) });
  const choices = new Map<string, Example['choices'][number]>();
  for (const { statement, signs, severity } of judgeStatements(run)) {
    if (severity !== 'error') continue;
    const choice = choices.get(signs.join()) ?? { signs, all: 0, right: 0 };
    // Of statements with the same signs, the first is listed first.
    if (choice.all++ === 0 && isRight({ line: statement.line, message: statement.text })) choice.right = 1;
    choices.set(signs.join(), choice);
  }
  return { known, run, isRight, choices: [...choices.values()] };
}

const SIGNS = Object.keys(RUN_SIGNS) as RunSign[];
const mapSigns = (weigh: (sign: RunSign) => number): RunWeights =>
  Object.fromEntries(SIGNS.map((sign) => [sign, weigh(sign)])) as RunWeights;

const EXPECTED_WEIGHTS = mapSigns((sign) => RUN_SIGNS[sign].expected);

/** Gradient ascent on the log-probability, under a softmax over a run's statements, that a right one is chosen. */
export function fitWeights(examples: Example[]): RunWeights {
  const usable = examples.filter(({ choices }) => choices.some(({ right }) => right));
  let weights = EXPECTED_WEIGHTS;
  for (let round = 0; round < ROUNDS; round++) {
    const slope = mapSigns(() => 0);
    for (const { choices } of usable) {
      const odds = choices.map((choice) => ({ ...choice, odds: Math.exp(weighSigns(choice.signs, weights)) }));
      const ofAll = sumBy(odds, (choice) => choice.odds);
      const ofRight = sumBy(odds, (choice) => choice.odds * choice.right);
      for (const choice of odds) {
        const pull = (choice.odds * choice.right) / ofRight - choice.odds / ofAll;
        for (const sign of choice.signs) slope[sign] += pull / usable.length;
      }
    }
    const before = weights;
    weights = mapSigns((sign) => {
      const expected = EXPECTED_WEIGHTS[sign];
      const moved = before[sign] + STEP * (slope[sign] - RESTRAINT * (before[sign] - expected));
      return expected > 0 ? Math.max(LEAST_WEIGHT, moved) : Math.min(-LEAST_WEIGHT, moved);
    });
  }
  return mapSigns((sign) => Number(weights[sign].toFixed(2)));
}

function isFirstRight({ run, isRight }: Example, weights: RunWeights): boolean {
  const [first] = listFailures(run, weights).listed;
  return first !== undefined && isRight({ line: first.statement.line, message: first.message });
}

/** The share of cases that are right when the weights were fitted on all groups but their own. */
export function crossValidate(examples: Example[]): number {
  const groups = new Set(examples.map(({ known }) => known.group));
  const right = sumBy(groups, (group) => {
    const weights = fitWeights(examples.filter(({ known }) => known.group !== group));
    return examples.filter((example) => example.known.group === group && isFirstRight(example, weights)).length;
  });
  return right / examples.length;
}
