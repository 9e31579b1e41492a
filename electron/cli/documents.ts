import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { COLUMN_FIELDS, type ColumnMapping, columnTargetSchema } from '#shared/columns.ts';
import type { InputOf } from '#shared/contract.ts';
import {
  DATE_ORDERS,
  DOCUMENT_STATUSES,
  DOCUMENT_TYPES,
  EXPORT_FORMATS,
  type ImportPreview,
  type ImportReport,
} from '#shared/documents.ts';
import { countOf } from '#shared/wording.ts';
import { readCertificatesAsPem } from '../intake/pem.ts';
import { withScratchFolder } from '../intake/scratch.ts';
import { type CommandLine, encodingOption, printing, printResult, wholeNumber, withStudio } from './command.ts';
import { onProgress, readSecret, warn } from './terminal.ts';

type ImportOptions = Omit<InputOf<'documents.import'>, 'paths'> & { column?: ColumnMapping; preview?: boolean };

function addColumn(given: string, earlier: ColumnMapping = {}): ColumnMapping {
  const [, name, written] = /^(.+)=(.+)$/.exec(given) ?? [];
  const target = columnTargetSchema.safeParse(written).data;
  if (!name || !target) throw new InvalidArgumentError('Write it as NAME=TARGET, such as "Problem=title".');
  return { ...earlier, [name]: target };
}

function describeReport({ source, added, updated, unchanged, removed, skipped }: ImportReport): string[] {
  for (const { where, reason } of skipped) warn(`Skipped ${where}: ${reason}`);
  return [
    `${source}: ${added} added, ${updated} updated, ${unchanged} unchanged, ${removed} removed, ${skipped.length} skipped`,
  ];
}

const describePreview = ({ format, columns, documents, problem }: ImportPreview): string[] => [
  problem?.message ?? `Read as ${format}.`,
  // An export has scores of empty columns.
  ...columns
    .filter(({ target, example }) => target !== 'unused' || example)
    .map(({ name, target }) => `  ${name} = ${target}`),
  ...documents.map(({ id, title, created = '' }) => `${id}  ${created}  ${title}`),
];

export function addImport(line: CommandLine): void {
  line.program
    .command('import')
    .description('import tickets and articles; the format is detected')
    .argument('<path...>')
    .option('--source <name>', 'the source to import into (default: named after the first path)')
    .addOption(new Option('--type <type>', 'what the documents are').choices(DOCUMENT_TYPES))
    .addOption(new Option('--status <status>', 'who may see them (default: internal)').choices(DOCUMENT_STATUSES))
    .addOption(new Option('--date-order <order>', 'how to read dates such as 01/02/2024').choices(DATE_ORDERS))
    .addOption(encodingOption())
    .option(
      '--column <name=target>',
      `say what a column holds, for this and later imports: ${COLUMN_FIELDS.join(', ')} or attribute:NAME`,
      addColumn,
    )
    .option('--preview', 'show the column mapping and the first documents, and store nothing')
    .option('--no-sync', 'do not keep a folder of pages in sync')
    .action((paths: string[], { column: columns, preview, ...options }: ImportOptions, command: Command) =>
      withStudio(command, line, async (studio) => {
        const request = { paths, columns, ...options };
        if (preview) {
          const shown = await studio.call('documents.preview', request);
          if (shown.problem) process.exitCode = 1;
          return printResult(command, shown, describePreview);
        }
        const report = await studio.call('documents.import', request, { onProgress });
        for (const { where, reason } of report.warnings) warn(`${where}: ${reason}`);
        printResult(command, report, describeReport);
      }),
    );
}

export function addSync(line: CommandLine): void {
  line.program
    .command('sync')
    .description('bring imported folders of pages up to date')
    .action((_options: object, command: Command) =>
      withStudio(command, line, async (studio) => {
        printResult(command, await studio.call('sources.sync', {}, { onProgress }), (reports) =>
          reports.length ? reports.flatMap(describeReport) : ['Nothing has changed.'],
        );
      }),
    );
}

export function addSources(line: CommandLine): void {
  line.program
    .command('sources')
    .description('list the imported, the live and the OpenSearch sources')
    .option(
      '--set-token <name>',
      "read a live source's token or an OpenSearch password from standard input into the system's key store",
    )
    .action(({ setToken }: { setToken?: string }, command: Command) =>
      withStudio(command, line, async (studio) => {
        if (setToken)
          await studio.call('sources.setToken', {
            name: setToken,
            token: (await readSecret(`Token for ${setToken}`)).trim(),
          });
        const sources = {
          imported: await studio.call('sources.list', {}),
          live: await studio.call('sources.live', {}),
          openSearch: await studio.call('sources.openSearch', {}),
        };
        printResult(command, sources, ({ imported, live, openSearch }) => [
          ...imported.map(
            ({ name, documents, ofHub }) =>
              `${name}: ${ofHub === 'searched' ? 'searched at the hub' : countOf(documents, 'document')}`,
          ),
          ...openSearch.map(
            ({ name, index, documents = 0, problem }) =>
              `${name}: ${problem ?? `${countOf(documents, 'document')} in the index ${index}`}`,
          ),
          ...live.map(({ name, url }) => `${name}: live at ${url}`),
        ]);
      }),
    );
}

export function addExport(line: CommandLine): void {
  line.program
    .command('export')
    .description('print the documents as JSON Lines, as CSV, or as PRS solutions in CIM-XML')
    .option('--source <name>', 'only this source')
    .addOption(new Option('--format <format>').choices(EXPORT_FORMATS).default('json-lines'))
    .option('--level <n>', 'the compliance level of CIM-XML, from 0 to 2', wholeNumber, 2)
    .action((flags: Omit<InputOf<'documents.export'>, 'target'>, command: Command) =>
      withStudio(command, line, (studio) =>
        withScratchFolder(async (folder) => {
          const target = join(folder, 'export.jsonl');
          await studio.call('documents.export', { ...flags, target });
          await pipeline(createReadStream(target), process.stdout, { end: false });
        }),
      ),
    );
}

interface MoveFlags {
  to: string[];
  index: string;
  shards?: number;
  replicas?: number;
  user?: string;
  ca?: string;
}

export function addMove(line: CommandLine): void {
  line.program
    .command('move')
    .description('move a stored source to an OpenSearch index')
    .argument('<source>')
    .requiredOption('--to <url...>', "the cluster's nodes")
    .requiredOption('--index <name>', 'a new index')
    .option('--shards <n>', 'default: 3', wholeNumber)
    .option('--replicas <n>', 'default: 1', wholeNumber)
    .option('--user <name>', "the cluster's user, whose password is the source's token")
    .option('--ca <file>', "the private authority that signed the nodes' certificates")
    .action(
      printing(
        line,
        async (studio, name: string, { to: nodes, ca, ...flags }: MoveFlags) => {
          const authority = ca && (await readCertificatesAsPem(ca));
          return studio.call(
            'sources.move',
            { to: { kind: 'opensearch', name, nodes, authority, ...flags } },
            { onProgress },
          );
        },
        ({ documents }) => [`Moved ${countOf(documents, 'document')}.`],
      ),
    );
}
