import type { Command } from 'commander';
import { countOf } from '#shared/wording.ts';
import { type CommandLine, printResult, withStudio } from './command.ts';

export function addRate(line: CommandLine): void {
  line.program
    .command('rate')
    .description('vote on a document, such as "helpful" or "contains-errors"; "none" takes the vote back')
    .argument('<source>')
    .argument('<id>')
    .argument('<code>')
    .option('--incident <id>', 'the incident for which it was tried')
    .option('--text <text>', 'what was searched for, where there is no incident')
    .option('--person <name>', 'whose vote it is (default: the owner of the workspace)')
    .action(
      (source: string, id: string, code: string, { incident, ...options }: { incident?: string }, command: Command) =>
        withStudio(command, line, async (studio) => {
          const rating = await studio.call('ratings.vote', {
            document: { source, id },
            code: code === 'none' ? null : code,
            incidentId: incident,
            ...options,
          });
          printResult(command, rating, ({ positive, negative }) => [`${id}: ${positive} for, ${negative} against`]);
        }),
    );
}

export function addReviews(line: CommandLine): void {
  line.program
    .command('reviews')
    .description('list the documents that wait for a review; with a source and id, mark that one as reviewed')
    .argument('[source]')
    .argument('[id]')
    .action((source: string | undefined, id: string | undefined, _options: object, command: Command) =>
      withStudio(command, line, async (studio) => {
        if (source) await studio.call('ratings.setReviewed', { document: { source, id: id ?? '' }, reviewed: true });
        printResult(command, await studio.call('ratings.reviewQueue', {}), (items) =>
          items.map((item) => `${item.id}  ${item.title} (${item.source}; ${countOf(item.votes, 'vote')})`),
        );
      }),
    );
}
