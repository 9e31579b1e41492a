import type { Command } from 'commander';
import { type ExportReview, REDACTION_LABELS, type RedactionRule } from '#shared/redaction.ts';
import { countOf, formatCount, shorten } from '#shared/wording.ts';
import { type CommandLine, printResult, withStudio } from './command.ts';
import { onProgress } from './terminal.ts';

const describeRules = (rules: RedactionRule[]): string[] =>
  rules.length ? rules.map(({ kind, text }) => `${kind}: ${text}`) : ['No word or pattern is remembered.'];

const describeReview = ({ replaced, suspects, moreSuspects, leftOut }: ExportReview): string[] => [
  replaced.length ? 'Replaced:' : 'Nothing was found to replace.',
  ...replaced.map(({ kind, count }) => `  ${REDACTION_LABELS[kind]}: ${formatCount(count)}`),
  `Left in: ${countOf(suspects.length + moreSuspects, 'random-looking string')}`,
  ...suspects.map(({ file, before, text }) => `  ${file}: ${before}${shorten(text, 80)}`),
  ...leftOut.map((name) => `Left out: ${name}`),
];

export function addRedaction(line: CommandLine): void {
  const redaction = line.program
    .command('redaction')
    .description('review what an export would replace, and keep your own words and patterns');

  redaction
    .command('review')
    .description('list what the report would replace, and the random-looking strings that it would leave')
    .argument('<incident>')
    .option('--bundle', 'review the zip with the attachments')
    .action((incidentId: string, { bundle = false }: { bundle?: boolean }, command: Command) =>
      withStudio(command, line, async (studio) => {
        const review = await studio.call('exports.review', { incidentId, isBundle: bundle }, { onProgress });
        printResult(command, review, describeReview);
      }),
    );

  redaction
    .command('list')
    .description('list the remembered words and patterns')
    .action((_options: object, command: Command) =>
      withStudio(command, line, async (studio) =>
        printResult(command, await studio.call('exports.rules', {}), describeRules),
      ),
    );

  for (const [name, operation, description] of [
    ['add', 'exports.remember', 'redact a word in every export from now on'],
    ['remove', 'exports.forget', 'forget a word'],
  ] as const)
    redaction
      .command(name)
      .description(description)
      .argument('<text>')
      .option('--pattern', 'the text is a regular expression')
      .action((text: string, { pattern }: { pattern?: boolean }, command: Command) =>
        withStudio(command, line, async (studio) => {
          const rules = await studio.call(operation, { rule: { kind: pattern ? 'pattern' : 'word', text } });
          printResult(command, rules, describeRules);
        }),
      );
}
