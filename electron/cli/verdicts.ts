import { StudioError } from '#shared/errors.ts';
import type { Finding } from '#shared/incident-model.ts';
import { listWithin } from '#shared/incidents.ts';
import { findLikeliestCause, groupIntoProblems, readHeadline } from '#shared/projections/problems.ts';
import { describeVerdict, ERASED_HEADLINE, type ListedVerdict, type VerdictChoice } from '#shared/verdicts.ts';
import { countOf } from '#shared/wording.ts';
import type { Studio } from '../app/studio.ts';
import { type CommandLine, linesOr, printing } from './command.ts';
import { onProgress, warn } from './terminal.ts';

const FINDING = 'its id in `findings`, such as F1, or its signature';

const listFindings = async (studio: Studio, incidentId: string): Promise<Finding[]> =>
  (await studio.call('incidents.model', { incidentId })).findings;

function describeFindings(findings: Finding[]): string[] {
  const likeliest = findLikeliestCause(findings);
  const describe = (finding: Finding) => `${finding.id} ${readHeadline(finding)} (${finding.why.join('; ')})`;
  return [
    likeliest ? `Likeliest cause: ${readHeadline(likeliest)}` : 'Nothing stands out.',
    ...groupIntoProblems(findings).flatMap(({ cause, preceded, followed }) => [
      describe(cause),
      ...preceded.map((finding) => `  preceded by ${describe(finding)}`),
      ...followed.map((finding) => `  followed by ${describe(finding)}`),
    ]),
  ];
}

const describeListed = (verdict: ListedVerdict): string =>
  [verdict.id, verdict.incidentId, `${describeVerdict(verdict)}: ${verdict.headline || ERASED_HEADLINE}`]
    .filter(Boolean)
    .join('  ');

async function give(studio: Studio, incidentId: string, named: string, choice: Omit<VerdictChoice, 'signature'>) {
  const findings = await listFindings(studio, incidentId);
  const signature = findings.find(({ id, signature }) => id === named.toUpperCase() || signature === named)?.signature;
  if (!signature) throw new StudioError('not-found', `${incidentId} has no finding ${named}.`);
  return studio.call('verdicts.give', { incidentId, signature, ...choice });
}

async function markBaseline(studio: Studio, incidentId: string, names: string[], { remove }: { remove?: boolean }) {
  const { attachments } = await studio.call('incidents.get', { incidentId });
  const chosen = names.flatMap((name) => {
    const within = listWithin(attachments, name);
    if (within.length === 0) throw new StudioError('not-found', `${incidentId} has no attachment ${name}.`);
    return within;
  });
  const attachmentIds = chosen.map(({ id }) => id);
  await studio.call('attachments.setBaseline', { incidentId, attachmentIds, isBaseline: !remove });
  return listFindings(studio, incidentId);
}

async function reanalyze(studio: Studio, incidentId: string) {
  const outcome = await studio.call('attachments.rereadAll', { incidentId }, { onProgress });
  for (const { name, reason } of outcome.failures) warn(`${name} keeps its earlier reading. ${reason}`);
  return { ...outcome, findings: await listFindings(studio, incidentId) };
}

export function addFindings(line: CommandLine): void {
  line.program
    .command('findings')
    .description('list the findings of a saved incident, grouped into problems')
    .argument('<incident>')
    .action(printing(line, listFindings, describeFindings));
  line.program
    .command('reanalyze')
    .description('analyse a saved incident again from its original files')
    .argument('<incident>')
    .action(
      printing(line, reanalyze, ({ read, findings }) => [
        `Read ${countOf(read, 'attachment')} again.`,
        ...describeFindings(findings),
      ]),
    );
  line.program
    .command('baseline')
    .description('mark attachments as a healthy run, so that what also occurs in them sinks')
    .argument('<incident>')
    .argument('<attachment...>', 'the name of an attachment, or of an attached folder or archive')
    .option('--remove', 'take the mark off')
    .action(printing(line, markBaseline, describeFindings));
}

export function addVerdicts(line: CommandLine): void {
  const verdict = line.program.command('verdict').description('confirm findings as causes, or mark them as noise');
  const confirm = (studio: Studio, incidentId: string, finding: string) =>
    give(studio, incidentId, finding, { verdict: 'cause', scope: 'incident' });
  const markNoise = (studio: Studio, incidentId: string, finding: string, { forGood }: { forGood?: boolean }) =>
    give(studio, incidentId, finding, { verdict: 'noise', scope: forGood ? 'always' : 'incident' });
  const list = (studio: Studio, incidentId?: string) => studio.call('verdicts.list', { incidentId });
  const undo = (studio: Studio, verdictId: string) => studio.call('verdicts.undo', { verdictId });

  verdict
    .command('confirm')
    .description('confirm a finding as the cause of a saved incident')
    .argument('<incident>')
    .argument('<finding>', FINDING)
    .action(printing(line, confirm, (given) => [describeListed(given)]));
  verdict
    .command('noise')
    .description('mark a finding as noise in a saved incident')
    .argument('<incident>')
    .argument('<finding>', FINDING)
    .option('--for-good', 'in every incident')
    .action(printing(line, markNoise, (given) => [describeListed(given)]));
  verdict
    .command('list')
    .description('list the verdicts, the latest first; with an incident, its own and the noise for good')
    .argument('[incident]')
    .action(printing(line, list, linesOr('There are no verdicts.', describeListed)));
  verdict
    .command('undo')
    .description('undo a verdict')
    .argument('<id>')
    .action(printing(line, undo, () => ['Undone.']));
}
