import type { Command } from 'commander';
import { DEFINITION_LABELS } from '#shared/definitions.ts';
import { StudioError } from '#shared/errors.ts';
import { compareModels, type Difference } from '#shared/projections/comparison.ts';
import { describeTerms } from '#shared/search.ts';
import { countOf } from '#shared/wording.ts';
import { type CommandLine, printResult, wholeNumber, withStudio } from './command.ts';
import { describeResult } from './search.ts';
import { onProgress, warn } from './terminal.ts';

export function addDefine(line: CommandLine): void {
  line.program
    .command('define')
    .description('store definitions, such as mappings, catalogues and live sources; with no path, list them')
    .argument('[path...]')
    .action((paths: string[], _options: object, command: Command) =>
      withStudio(command, line, async (studio) => {
        const definitions = await (paths.length
          ? studio.call('definitions.import', { paths })
          : studio.call('definitions.list', {}));
        printResult(command, definitions, (all) => all.map(({ kind, name }) => `${DEFINITION_LABELS[kind]}: ${name}`));
      }),
    );
}

export function addCompare(line: CommandLine): void {
  const section = (title: string, differences: Difference[]) => [
    `${title}: ${countOf(differences.length, 'difference')}`,
    ...differences.map(({ subject, left = 'none', right = 'none' }) => `  ${subject}: ${left} | ${right}`),
  ];
  line.program
    .command('compare')
    .description('list the versions, settings and findings in which two saved incidents differ')
    .argument('<incident>')
    .argument('<other>')
    .action((left: string, right: string, _options: object, command: Command) =>
      withStudio(command, line, async (studio) => {
        const fetchModel = (incidentId: string) => studio.call('incidents.model', { incidentId });
        printResult(
          command,
          compareModels(await fetchModel(left), await fetchModel(right)),
          ({ versions, settings, findings }) => [
            ...section('Versions', versions),
            ...section('Settings', settings),
            ...section('Findings', findings),
          ],
        );
      }),
    );
}

export function addReport(line: CommandLine): void {
  line.program
    .command('report')
    .description('write a saved incident, redacted, as an HTML report or as a zip with its attachments')
    .argument('<incident>')
    .requiredOption('--out <file>', 'the file to write')
    .option('--bundle', 'write the zip')
    .action((incidentId: string, { out: target, bundle }: { out: string; bundle?: boolean }, command: Command) =>
      withStudio(command, line, async (studio) => {
        const { leftOut = [] } =
          (await studio.call(bundle ? 'exports.bundle' : 'exports.report', { incidentId, target }, { onProgress })) ??
          {};
        for (const name of leftOut) warn(`Left out ${name}: it cannot be redacted.`);
        printResult(command, { file: target, leftOut }, () => [`Wrote ${target}.`]);
      }),
    );
}

export function addPaths(line: CommandLine): void {
  line.program
    .command('paths')
    .description('list the searches that were run for an incident; with --run, run one again')
    .argument('<incident>')
    .option('--run <n>', 'the number of the path', wholeNumber)
    .action((incidentId: string, { run }: { run?: number }, command: Command) =>
      withStudio(command, line, async (studio) => {
        const { about, category } = await studio.call('incidents.search', { incidentId });
        const paths = await studio.call('incidents.searchPaths', { incidentId });
        if (run === undefined)
          return printResult(command, paths, (all) =>
            all.map(({ terms, total }, index) => `${index + 1}. ${describeTerms(terms)}: ${countOf(total, 'hit')}`),
          );
        const path = paths[run - 1];
        if (!path) throw new StudioError('not-found', `${incidentId} has no search path ${run}.`);
        const result = await studio.call('search.run', { ...path.terms, about, category, incidentId });
        for (const { name, message } of result.sources) if (message) warn(`${name}: ${message}`);
        printResult(command, result, describeResult);
      }),
    );
}
