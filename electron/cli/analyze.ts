import { basename, resolve } from 'node:path';
import type { Command } from 'commander';
import { attributeLabel } from '#shared/attributes.ts';
import type { IncidentModel } from '#shared/incident-model.ts';
import { countOf } from '#shared/wording.ts';
import { parseDate } from '../intake/dates.ts';
import type { Studio } from '../studio.ts';
import { type CommandLine, encodingOption, printResult, withStudio } from './command.ts';
import { onProgress } from './terminal.ts';

const FINDINGS_LISTED = 20;

interface Options {
  save?: boolean;
  subject?: string;
  provider?: string;
  encoding?: string;
  reported?: string;
  timeZone?: string;
  requester?: string;
}

type Analysis = IncidentModel & { incident?: string };

async function analyzeAndSave(
  studio: Studio,
  paths: string[],
  { subject, reported, timeZone, requester, ...reading }: Options,
): Promise<Analysis> {
  const { id: incidentId } = await studio.call('incidents.create', { subject, reported, timeZone, requester });
  try {
    await studio.call('attachments.add', { incidentId, paths, ...reading }, { onProgress });
  } catch (error) {
    await studio.call('incidents.delete', { incidentId });
    throw error;
  }
  const model = await studio.call('incidents.model', { incidentId });
  const saved = await studio.call('incidents.get', { incidentId });
  if (!saved.subject)
    await studio.call('incidents.update', { incidentId, fields: { subject: basename(resolve(paths[0] ?? '')) } });
  return { incident: incidentId, ...model };
}

function describe({ incident, attachments, nodes, links, findings, attributes }: Analysis): string[] {
  return [
    ...attachments.map(({ name, provider, status, records, message }) =>
      [`${name}: ${status}${provider ? ` as ${provider}, ${countOf(records, 'record')}` : ''}.`, message]
        .filter(Boolean)
        .join(' '),
    ),
    '',
    `${countOf(nodes.length, 'node')}, ${countOf(links.length, 'link')}, ${countOf(findings.length, 'finding')}`,
    ...findings
      .slice(0, FINDINGS_LISTED)
      .map(
        ({ severity, count, message, attachment, line, why }) =>
          `  ${severity.padEnd(7)} ${`${count}×`.padStart(6)}  ${message} (${attachment}${line ? `:${line}` : ''}; ${why.join('; ')})`,
      ),
    ...(findings.length > FINDINGS_LISTED ? [`  and ${findings.length - FINDINGS_LISTED} more; --json lists all`] : []),
    ...attributes
      .filter(({ relevance }) => relevance === 'core')
      .map(({ name, value }) => `${attributeLabel(name)}: ${value}`),
    ...(incident ? [`Saved as ${incident}.`] : []),
  ];
}

export function addAnalyze(line: CommandLine): void {
  line.program
    .command('analyze')
    .description('read files, folders and archives as one incident')
    .argument('<path...>')
    .option('--save', 'keep the incident in the workspace')
    .option('--subject <text>', 'the subject of the saved incident')
    .option('--provider <name>', 'read every file with this provider, whatever its content')
    .option('--reported <time>', 'when the incident was reported; findings near it rank higher', (text) =>
      parseDate(text),
    )
    .option('--time-zone <zone>', 'of times that name no zone, such as Europe/Berlin (default: UTC)')
    .option('--requester <name>', 'the customer, whose record enriches the model')
    .addOption(encodingOption())
    .action((paths: string[], options: Options, command: Command) =>
      withStudio(command, line, async (studio) => {
        const analysis = options.save
          ? await analyzeAndSave(studio, paths, options)
          : await studio.call('context.analyze', { paths, ...options }, { onProgress });
        printResult(command, analysis, describe);
        if (analysis.attachments.length && analysis.attachments.every(({ status }) => status === 'failed'))
          process.exitCode = 1;
      }),
    );
}
