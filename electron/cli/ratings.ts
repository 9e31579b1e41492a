import type { Command } from 'commander';
import { StudioError } from '#shared/errors.ts';
import { countOf } from '#shared/wording.ts';
import type { Studio } from '../app/studio.ts';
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

async function markReviewed(studio: Studio, source: string, id: string | undefined): Promise<void> {
  if (!id) throw new StudioError('bad-request', "Give the document's id as well as its source.");
  const waiting = await studio.call('ratings.reviewQueue', {});
  if (!waiting.some((item) => item.source === source && item.id === id))
    throw new StudioError('not-found', `${id} in ${source} does not wait for a review.`);
  await studio.call('ratings.setReviewed', { document: { source, id }, reviewed: true });
}

export function addReviews(line: CommandLine): void {
  line.program
    .command('reviews')
    .description('list the documents that wait for a review; with a source and id, mark that one as reviewed')
    .argument('[source]')
    .argument('[id]')
    .action((source: string | undefined, id: string | undefined, _options: object, command: Command) =>
      withStudio(command, line, async (studio) => {
        if (source) await markReviewed(studio, source, id);
        printResult(command, await studio.call('ratings.reviewQueue', {}), (items) =>
          items.map((item) => `${item.id}  ${item.title} (${item.source}; ${countOf(item.votes, 'vote')})`),
        );
      }),
    );
}
