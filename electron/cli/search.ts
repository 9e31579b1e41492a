import { type Command, InvalidArgumentError, Option } from 'commander';
import { attributeLabel } from '#shared/attributes.ts';
import type { Role } from '#shared/roles.ts';
import {
  type Criterion,
  type CriterionMode,
  type OfferedValue,
  type SearchResult,
  SORT_COLUMNS,
} from '#shared/search.ts';
import { countOf } from '#shared/wording.ts';
import {
  type CommandLine,
  customerOption,
  limitOption,
  printResult,
  roleOption,
  wholeNumber,
  withStudio,
} from './command.ts';
import { printJson, warn } from './terminal.ts';

interface SearchOptions {
  attr?: Criterion[];
  prefer?: Criterion[];
  not?: Criterion[];
  role: Role;
  source?: string;
  category?: string;
  sort: (typeof SORT_COLUMNS)[number];
  reverse?: boolean;
  limit: number;
}

const collectCriteria =
  (mode: CriterionMode) =>
  (text: string, earlier: Criterion[] = []): Criterion[] => {
    const [, name, value] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
    if (!name || !value) throw new InvalidArgumentError('Write it as NAME=VALUE.');
    return [...earlier, { name, value, mode }];
  };

export function describeResult({
  total,
  atLeast,
  hits,
  facets,
  next,
  widening,
  spelling,
  offered = [],
}: SearchResult & { spelling?: string; offered?: OfferedValue[] }): string[] {
  const values = facets.find(({ name }) => name === next)?.values.slice(0, 6) ?? [];
  return [
    `${atLeast ? 'At least ' : ''}${countOf(total, 'hit')}`,
    ...(spelling ? [`Did you mean: ${spelling}`] : []),
    ...(widening ? [`${countOf(widening.count, 'hit')} without: ${widening.without.join('; ')}`] : []),
    ...offered.map(({ name, value, count }) => `As an attribute: --attr "${name}=${value}" (${count})`),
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
      'require a value, or a range such as Version=2.9..3; repeat a name to allow several',
      collectCriteria('required'),
    )
    .option('--prefer <name=value>', 'rank documents with this value higher', collectCriteria('preferred'))
    .option('--not <name=value>', 'leave out documents with this value', collectCriteria('excluded'))
    .option('--source <name>', 'list only this source')
    .addOption(roleOption())
    .addOption(customerOption())
    .option('--category <category>', "the incident's category, for routing")
    .addOption(new Option('--sort <column>', 'the order of the hits').choices(SORT_COLUMNS).default('correlation'))
    .option('--reverse', 'turn the order round')
    .addOption(limitOption())
    .action(
      (
        words: string[],
        { attr = [], prefer = [], not = [], sort, reverse, ...options }: SearchOptions,
        command: Command,
      ) =>
        withStudio(command, line, async (studio) => {
          const request = { text: words.join(' '), client: 'command-line', ...options } as const;
          const result = await studio.call('search.run', {
            ...request,
            criteria: [...attr, ...prefer, ...not],
            sort: { by: sort, reversed: reverse },
          });
          const { spelling, attributes: offered } = await studio.call('search.assist', request);
          for (const { name, message } of result.sources) if (message) warn(`${name}: ${message}`);
          printResult(command, { ...result, spelling, offered }, describeResult);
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

export function addValues(line: CommandLine): void {
  line.program
    .command('values')
    .description("list an attribute's values; with no name, list the attributes")
    .argument('[name]')
    .option('--filter <text>', 'only values that hold this text')
    .option('--offset <n>', 'start after this many', wholeNumber)
    .addOption(limitOption())
    .addOption(roleOption())
    .addOption(customerOption())
    .action((name: string | undefined, options: { role: Role }, command: Command) =>
      withStudio(command, line, async (studio) => {
        const asker = { ...options, client: 'command-line' } as const;
        if (!name)
          printResult(command, await studio.call('attributes.names', asker), (all) =>
            all.map((attribute) => attribute.name),
          );
        else
          printResult(command, await studio.call('attributes.values', { name, ...asker }), ({ values }) =>
            values.map(({ value, count, atLeast }) => `${value} (${count}${atLeast ? '+' : ''})`),
          );
      }),
    );
}
