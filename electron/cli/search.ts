import { type Command, InvalidArgumentError, Option } from 'commander';
import { attributeLabel } from '#shared/attributes.ts';
import { ROLES, type Role } from '#shared/roles.ts';
import type { Criterion, CriterionMode, SearchResult } from '#shared/search.ts';
import { countOf } from '#shared/wording.ts';
import { type CommandLine, limitOption, printResult, withStudio } from './command.ts';
import { printJson, warn } from './terminal.ts';

interface SearchOptions {
  attr?: Criterion[];
  prefer?: Criterion[];
  not?: Criterion[];
  role: Role;
  source?: string;
  limit: number;
}

const criteriaOf =
  (mode: CriterionMode) =>
  (text: string, earlier: Criterion[] = []): Criterion[] => {
    const [, name, value] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
    if (!name || !value) throw new InvalidArgumentError('Write it as NAME=VALUE.');
    return [...earlier, { name, value, mode }];
  };

function describe({ total, hits, facets, next }: SearchResult): string[] {
  const values = facets.find(({ name }) => name === next)?.values.slice(0, 6) ?? [];
  return [
    countOf(total, 'hit'),
    ...hits.map(
      ({ correlation, id, title, source }) => `${`${correlation}%`.padStart(5)}  ${id}  ${title} (${source})`,
    ),
    ...(next
      ? [`Narrow by ${attributeLabel(next)}: ${values.map(({ value, count }) => `${value} (${count})`).join(', ')}`]
      : []),
  ];
}

export function addSearch(line: CommandLine): void {
  line.program
    .command('search')
    .description('search every source')
    .argument('[text...]')
    .option(
      '--attr <name=value>',
      'require an attribute value; repeat a name to allow several values',
      criteriaOf('required'),
    )
    .option('--prefer <name=value>', 'rank documents with this value higher', criteriaOf('preferred'))
    .option('--not <name=value>', 'leave out documents with this value', criteriaOf('excluded'))
    .option('--source <name>', 'list only this source')
    .addOption(new Option('--role <role>', 'search as this role').choices(ROLES).default('engineer'))
    .addOption(limitOption())
    .action((words: string[], { attr = [], prefer = [], not = [], ...options }: SearchOptions, command: Command) =>
      withStudio(command, line, async (studio) => {
        const result = await studio.call('search.run', {
          text: words.join(' '),
          criteria: [...attr, ...prefer, ...not],
          ...options,
        });
        for (const { name, message } of result.sources) if (message) warn(`${name}: ${message}`);
        printResult(command, result, describe);
      }),
    );
}

export function addSimilar(line: CommandLine): void {
  line.program
    .command('similar')
    .description('for each document in a file, list the earlier ones that the studio would suggest')
    .requiredOption('--batch <file>', 'documents as JSON Lines')
    .addOption(limitOption())
    .action(({ batch, limit }: { batch: string; limit: number }, command: Command) =>
      withStudio(command, line, async (studio) => {
        for (const result of await studio.call('search.similar', { paths: [batch], limit })) printJson(result);
      }),
    );
}
