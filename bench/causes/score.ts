import { basename } from 'node:path';
import type { Call } from '#shared/contract.ts';
import type { Finding } from '#shared/incident-model.ts';
import { type Case, createJudge } from './cases.ts';

export interface Outcome {
  known: Case;
  findings: Finding[];
  /** The place of the first right finding, from 1. It is 0 where none is right. */
  rank: number;
}

export async function analyzeCase(call: Call, known: Case): Promise<Outcome> {
  const { findings } = await call('context.analyze', { paths: known.files, subject: known.subject });
  return { known, findings, rank: findings.findIndex(createJudge(known)) + 1 };
}

/** The same case with its programs' logs alone, as if nobody had sent the state of the cluster. */
export const withLogsOnly = (known: Case): Case => ({
  ...known,
  files: known.files.filter((path) => basename(path).endsWith('.log')),
});

export function summarize(outcomes: Outcome[]) {
  const within = (places: number) =>
    Number((outcomes.filter(({ rank }) => rank > 0 && rank <= places).length / outcomes.length).toFixed(3));
  const counts = outcomes.map(({ findings }) => findings.length).sort((a, b) => a - b);
  return {
    cases: outcomes.length,
    first: within(1),
    firstThree: within(3),
    medianFindings: counts[counts.length >> 1],
  };
}
