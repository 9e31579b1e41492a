import { describeCodes, describeLoaded, describeType, type ResolvedClass } from '#shared/cim.ts';
import { countOf } from '#shared/wording.ts';
import { type CommandLine, linesOr, printing, wholeNumber } from './command.ts';
import { onProgress } from './terminal.ts';

const describeClass = ({
  name,
  ancestors,
  description = '',
  isAssociation,
  properties,
  methods,
}: ResolvedClass): string[] => [
  `${[name, ...ancestors].join(' : ')}${isAssociation ? ' (association)' : ''}`,
  description,
  ...properties.map(
    (property) =>
      `  ${[describeType(property), property.name, property.isKey && '(key)', describeCodes(property)].filter(Boolean).join(' ')}`,
  ),
  ...methods.map(
    (method) =>
      `  ${method.type ?? 'void'} ${method.name}(${method.parameters.map((parameter) => parameter.name).join(', ')})`,
  ),
];

export function addCim(line: CommandLine): void {
  const cim = line.program.command('cim').description('manage the CIM classes by which CIM-XML attachments are read');
  cim
    .command('load')
    .description('load classes from MOF or CIM-XML files, folders and archives')
    .argument('<path...>')
    .action(
      printing(
        line,
        (studio, paths: string[]) => studio.call('cim.load', { paths }, { onProgress }),
        (loaded) => [describeLoaded(loaded)],
      ),
    );
  cim
    .command('list')
    .description('list the loaded schemas')
    .action(
      printing(
        line,
        (studio) => studio.call('cim.schemas', {}),
        linesOr('No classes are loaded.', ({ name, classes }) => `${name}: ${countOf(classes, 'class', 'classes')}`),
      ),
    );
  cim
    .command('find')
    .description('list the classes with this text in their name')
    .argument('[text]')
    .option('--limit <n>', 'the most to list', wholeNumber, 100)
    .action(
      printing(
        line,
        (studio, text: string | undefined, { limit }: { limit: number }) => studio.call('cim.classes', { text, limit }),
        linesOr('There is none.', String),
      ),
    );
  cim
    .command('show')
    .description('show a class with all that it inherits')
    .argument('<class>')
    .action(printing(line, (studio, name: string) => studio.call('cim.class', { name }), describeClass));
  cim
    .command('remove')
    .description('remove the classes of a schema, such as CIM')
    .argument('<schema>')
    .action(
      printing(
        line,
        (studio, name: string) => studio.call('cim.remove', { name }),
        () => ['Removed.'],
      ),
    );
}
