import type { Command } from 'commander';
import { StudioError } from '#shared/errors.ts';
import { BACKUP_EXTENSION, describeBackup, describeCheck, describeHoldings } from '#shared/operations/upkeep.ts';
import { restoreWorkspace } from '../maintenance/restore.ts';
import { type CommandLine, printing, printResult, resolveWorkspaceFolder } from './command.ts';
import { onProgress } from './terminal.ts';

export function addUpkeep(line: CommandLine): void {
  line.program
    .command('backup')
    .description('write the whole workspace as one file, also while it is in use')
    .argument('<file>', `ending in ${BACKUP_EXTENSION}`)
    .action(
      printing(
        line,
        (studio, target: string) => studio.call('workspace.backup', { target }, { onProgress }),
        (report) => [`Saved ${describeBackup(report)}.`],
      ),
    );

  line.program
    .command('restore')
    .description('replace the workspace with a backup, and keep it as it was in its backups folder')
    .argument('<backup>', 'a file, or the folder of an automatic one')
    .action(async (source: string, _: unknown, command: Command) => {
      // Not through the studio, as the workspace may be one that cannot be opened.
      const report = await restoreWorkspace(resolveWorkspaceFolder(command.optsWithGlobals()), source, { onProgress });
      printResult(command, report, ({ replaced, warnings }) => [
        `Restored ${describeBackup(report)}.`,
        ...(replaced ? [`What it replaced is in ${replaced}`] : []),
        ...warnings,
      ]);
    });

  line.program
    .command('check')
    .description('read the database, the index and every attachment, and rebuild a damaged index')
    .action(
      printing(
        line,
        async (studio) => {
          const report = await studio.call('workspace.check', {}, { onProgress });
          if (report.problems.length) process.exitCode = 1;
          return report;
        },
        describeCheck,
      ),
    );
}

export function addDelete(line: CommandLine): void {
  const erase = line.program.command('delete').description('delete for good, with attachments and index entries');
  erase
    .command('incident')
    .description('delete an incident')
    .argument('<incident>')
    .action(
      printing(
        line,
        (studio, incidentId: string) => studio.call('erase.incident', { incidentId }),
        () => ['Deleted.'],
      ),
    );
  erase
    .command('customer')
    .description("delete a customer's record, incidents and users, and the imported documents about them alone")
    .argument('<name>')
    .option('--yes', 'without it, only says what would go')
    .action(
      printing(
        line,
        async (studio, name: string, { yes }: { yes?: boolean }) => {
          const holdings = await studio.call(yes ? 'erase.customer' : 'erase.holdings', { name });
          if (!yes) throw new StudioError('bad-request', `This would delete ${describeHoldings(holdings)}. Add --yes.`);
          return holdings;
        },
        (holdings) => [`Deleted ${describeHoldings(holdings)}.`],
      ),
    );
  erase
    .command('trash')
    .description('delete now what was deleted in the window in the last seven days')
    .action(
      printing(
        line,
        (studio) => studio.call('erase.trash', {}),
        () => ['Deleted.'],
      ),
    );
}
