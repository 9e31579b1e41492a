import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { type Command, Option } from 'commander';
import type { InputOf } from '#shared/contract.ts';
import { DATE_ORDERS, DOCUMENT_STATUSES, DOCUMENT_TYPES } from '#shared/documents.ts';
import { withScratchFolder } from '../intake/scratch.ts';
import { type CommandLine, encodingOption, printResult, withStudio } from './command.ts';
import { onProgress, warn } from './terminal.ts';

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
    .action((paths: string[], options: Omit<InputOf<'documents.import'>, 'paths'>, command: Command) =>
      withStudio(command, line, async (studio) => {
        const report = await studio.call('documents.import', { paths, ...options }, { onProgress });
        for (const { where, reason } of report.warnings) warn(`${where}: ${reason}`);
        printResult(command, report, ({ source, added, updated, unchanged, skipped }) => {
          for (const { where, reason } of skipped) warn(`Skipped ${where}: ${reason}`);
          return [`${source}: ${added} added, ${updated} updated, ${unchanged} unchanged, ${skipped.length} skipped`];
        });
      }),
    );
}

export function addExport(line: CommandLine): void {
  line.program
    .command('export')
    .description('print the documents as JSON Lines')
    .option('--source <name>', 'only this source')
    .action(({ source }: { source?: string }, command: Command) =>
      withStudio(command, line, (studio) =>
        withScratchFolder(async (folder) => {
          const target = join(folder, 'export.jsonl');
          await studio.call('documents.export', { source, target });
          await pipeline(createReadStream(target), process.stdout, { end: false });
        }),
      ),
    );
}
