import type { Command } from 'commander';
import { type Evaluation, evaluationTables } from '#shared/evaluation.ts';
import { countOf } from '#shared/wording.ts';
import { type CommandLine, printResult, wholeNumber, withStudio } from './command.ts';

function alignColumns(rows: string[][]): string[] {
  const measureColumn = (column: number) => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows.map((row) =>
    row
      .map((cell, column) => (column ? cell.padStart(measureColumn(column)) : cell.padEnd(measureColumn(column))))
      .join('  '),
  );
}

const describeEvaluation = (evaluation: Evaluation): string[] => [
  ...evaluationTables(evaluation).flatMap((table) => [...alignColumns(table), '']),
  `${countOf(evaluation.unusableLinks, 'link')} left out for a missing ticket or date.`,
];

export function addEvaluate(line: CommandLine): void {
  line.program
    .command('evaluate')
    .description("measure the ranking on the workspace's duplicate links and accepted solutions")
    .option('--limit <n>', 'the most problems to try, the newest first (default: 1000)', wholeNumber)
    .option('--skip <n>', 'leave out this many of the newest', wholeNumber)
    .action((options: { limit?: number; skip?: number }, command: Command) =>
      withStudio(command, line, async (studio) =>
        printResult(command, await studio.call('search.evaluate', options), describeEvaluation),
      ),
    );
}
