import type { Command } from 'commander';
import { describeOpened } from '#shared/hand-over.ts';
import type { Viewer } from '#shared/roles.ts';
import { countOf } from '#shared/wording.ts';
import { type CommandLine, customerOption, printResult, roleOption, withStudio } from './command.ts';
import { onProgress } from './terminal.ts';

export function addPack(line: CommandLine): void {
  line.program
    .command('pack')
    .description('write the documents, vocabulary and ratings that a role may see as one file')
    .requiredOption('--out <file>', 'the file to write, ending in .sspack')
    .addOption(roleOption().default('key-user'))
    .addOption(customerOption())
    .option('--name <name>', 'a later pack of the same name replaces this one')
    .action(({ out: target, name, role, customer }: Viewer & { out: string; name?: string }, command: Command) =>
      withStudio(command, line, async (studio) => {
        const saved = await studio.call(
          'handOver.savePack',
          { target, name, audience: { role, customer } },
          { onProgress },
        );
        printResult(command, saved, ({ documents, votes }) => [
          `Wrote ${countOf(documents, 'document')} and ${countOf(votes, 'vote')}.`,
        ]);
      }),
    );
}

export function addSendRatings(line: CommandLine): void {
  line.program
    .command('send-ratings')
    .description("write the votes that were given here on a pack's documents")
    .requiredOption('--out <file>', 'the file to write, ending in .ssratings')
    .option('--pack <name>', 'its name or id, where several have been opened')
    .action(({ out: target, pack }: { out: string; pack?: string }, command: Command) =>
      withStudio(command, line, async (studio) => {
        printResult(command, await studio.call('handOver.saveRatings', { target, pack }), ({ votes }) => [
          `Wrote ${countOf(votes, 'vote')}.`,
        ]);
      }),
    );
}

export function addSend(line: CommandLine): void {
  line.program
    .command('send')
    .description('write a saved incident with its attachments as one file')
    .argument('<incident>')
    .requiredOption('--out <file>', 'the file to write, ending in .ssincident')
    .option('--internal', "for a colleague: with notes, the cause and the vendor's attachments")
    .action((incidentId: string, { out: target, internal }: { out: string; internal?: boolean }, command: Command) =>
      withStudio(command, line, async (studio) => {
        await studio.call('handOver.saveIncident', { incidentId, target, withInternal: internal }, { onProgress });
        printResult(command, { file: target }, () => [`Wrote ${target}.`]);
      }),
    );
}

export function addReceive(line: CommandLine): void {
  line.program
    .command('receive')
    .description('take in knowledge packs, ratings files, incident files and conversations')
    .argument('<file...>')
    .addOption(roleOption())
    .addOption(customerOption())
    .action((paths: string[], viewer: Viewer, command: Command) =>
      withStudio(command, line, async (studio) => {
        printResult(command, await studio.call('handOver.open', { ...viewer, paths }, { onProgress }), (all) =>
          all.map(describeOpened),
        );
      }),
    );
}
