import { basename, resolve } from 'node:path';
import type { Command } from 'commander';
import { attributeLabel } from '#shared/attributes.ts';
import { parseInput } from '#shared/contract.ts';
import type { Finding, IncidentModel } from '#shared/incident-model.ts';
import { type FindingProblem, groupIntoProblems, readHeadline } from '#shared/projections/problems.ts';
import { countOf } from '#shared/wording.ts';
import { createFromFiles } from '../incidents/create-from-files.ts';
import { parseDate } from '../intake/dates.ts';
import { explainFileError } from '../store/failures.ts';
import { openWorkspace } from '../store/workspace.ts';
import { type CommandLine, encodingOption, printResult, resolveWorkspaceFolder, withStudio } from './command.ts';
import { onProgress } from './terminal.ts';

const PROBLEMS_LISTED = 20;
const PARTS_LISTED = 3;

interface Options {
  save?: boolean;
  subject?: string;
  description?: string;
  baseline?: string[];
  provider?: string;
  encoding?: string;
  reported?: string;
  timeZone?: string;
  requester?: string;
}

type Analysis = IncidentModel & { incident?: string };

/** Creating and attaching as two operations would leave an empty incident behind if the command were killed. */
async function save(folder: string, paths: string[], options: Options): Promise<string> {
  const { provider, encoding } = parseInput('context.analyze', { paths, ...options });
  const fields = parseInput('incidents.create', options);
  const fallbackSubject = basename(resolve(paths[0] ?? ''));
  const workspace = openWorkspace(folder);
  try {
    const incident = { fields, paths, baseline: options.baseline, fallbackSubject };
    return await createFromFiles(workspace, incident, { provider, encoding, onProgress });
  } catch (error) {
    throw explainFileError(error);
  } finally {
    workspace.originals.release();
    workspace.db.close();
  }
}

function describeFinding(finding: Finding, lead: string): string {
  const { severity, count, attachment, line, why } = finding;
  const grounds = [`${attachment}${line ? `:${line}` : ''}`, ...why].join('; ');
  return `  ${severity.padEnd(7)} ${`${count}×`.padStart(6)}  ${lead}${readHeadline(finding)} (${grounds})`;
}

function describeProblem({ cause, preceded, followed }: FindingProblem): string[] {
  const others = [
    ...preceded.map((finding) => describeFinding(finding, '  before: ')),
    ...followed.map((finding) => describeFinding(finding, '  then: ')),
  ];
  return [
    describeFinding(cause, ''),
    ...others.slice(0, PARTS_LISTED),
    ...(others.length > PARTS_LISTED ? [`${' '.repeat(20)}and ${others.length - PARTS_LISTED} more`] : []),
  ];
}

function describeFindings(findings: Finding[]): string[] {
  const problems = groupIntoProblems(findings);
  const unlisted = problems.length - PROBLEMS_LISTED;
  return [
    ...(findings[0]?.standsOut === false ? ['Nothing stands out.'] : []),
    ...problems.slice(0, PROBLEMS_LISTED).flatMap(describeProblem),
    ...(unlisted > 0 ? [`  and ${unlisted} more; --json lists all`] : []),
  ];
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
    ...describeFindings(findings),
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
    .option('--subject <text>', 'the subject of the ticket')
    .option('--description <text>', 'what the ticket says; findings that it mentions rank higher')
    .option('--baseline <path...>', 'files of a healthy run; what they show too ranks lower')
    .option('--provider <name>', 'read every file with this provider, whatever its content')
    .option('--reported <time>', 'when the incident was reported; findings near it rank higher', (text) =>
      parseDate(text),
    )
    .option('--time-zone <zone>', 'of times that name no zone, such as Europe/Berlin (default: UTC)')
    .option('--requester <name>', 'the customer, whose record enriches the model')
    .addOption(encodingOption())
    .action((paths: string[], options: Options, command: Command) =>
      withStudio(command, line, async (studio) => {
        const incident =
          options.save && (await save(resolveWorkspaceFolder(command.optsWithGlobals()), paths, options));
        const analysis: Analysis = incident
          ? { incident, ...(await studio.call('incidents.model', { incidentId: incident })) }
          : await studio.call('context.analyze', { paths, ...options }, { onProgress });
        printResult(command, analysis, describe);
        if (analysis.attachments.length && analysis.attachments.every(({ status }) => status === 'failed'))
          process.exitCode = 1;
      }),
    );
}
