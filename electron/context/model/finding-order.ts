import { compareText, sumOf } from '#shared/collections.ts';
import type { Finding, ModelLink } from '#shared/incident-model.ts';
import { countOf, formatDuration } from '#shared/wording.ts';
import { isoTime } from '../../intake/dates.ts';
import { callChains } from './call-chains.ts';
import type { PlacedFinding } from './times.ts';
import { type KnownVerdict, signMessage, weighVerdicts } from './verdicts.ts';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

/** Something that speaks for a finding as the cause, or against it. */
interface Evidence {
  weight: number;
  why?: string;
}

/** It was there when its log began, and went on until the end. In a short log that may be the outage itself. */
function isConstant({ first = 0, last = 0, count, period, severity }: PlacedFinding): boolean {
  if (!period || count < 5) return false;
  const length = period[1] - period[0];
  return (
    length >= (severity === 'error' ? 6 * HOUR : 10 * MINUTE) &&
    first - period[0] <= length * 0.1 &&
    last - first >= length * 0.7
  );
}

/** When the trouble was: at the report if errors reach up to it, else at the last error. */
function momentOfTrouble(findings: PlacedFinding[], reported: number | undefined): number | undefined {
  const timed = findings.filter(({ last }) => last !== undefined);
  const errors = timed.filter(({ severity }) => severity === 'error');
  if (
    reported !== undefined &&
    errors.some(({ first = 0, last = 0 }) => first <= reported + HOUR && last >= reported - DAY)
  )
    return reported;
  return timed.length
    ? (errors.length ? errors : timed).reduce((latest, { last = 0 }) => Math.max(latest, last), 0)
    : undefined;
}

function depthEvidence({ causeDepth = 0 }: PlacedFinding): Evidence[] {
  if (causeDepth === 0) return [];
  return [
    {
      weight: Math.min(3, 1.5 + causeDepth / 2),
      why: causeDepth > 1 ? `Deepest of ${causeDepth} chained causes` : 'Names its cause',
    },
  ];
}

function nearnessEvidence({ first, last }: PlacedFinding, reported: number | undefined): Evidence[] {
  if (reported === undefined || first === undefined || last === undefined) return [];
  if (first > reported + HOUR)
    return [{ weight: -1, why: `Began ${formatDuration(first - reported)} after the report` }];
  const gap = Math.max(0, reported - last);
  return gap < DAY
    ? [
        {
          weight: 1.5 / (1 + gap / HOUR),
          why: gap < MINUTE ? 'Happening when reported' : `${formatDuration(gap)} before the report`,
        },
      ]
    : [];
}

/** Orders findings by how likely each is to be the cause, and has each say why. */
export function rankFindings(
  findings: PlacedFinding[],
  links: ModelLink[],
  { reported: reportedAt, verdicts = [] }: { reported?: string; verdicts?: KnownVerdict[] },
): Finding[] {
  const judge = ({ message }: PlacedFinding) =>
    weighVerdicts(verdicts.filter(({ signature }) => signature === signMessage(message)));
  const reported = reportedAt ? Date.parse(reportedAt) : undefined;
  const trouble = momentOfTrouble(findings, reported);
  const ageOf = ({ last }: PlacedFinding) => (trouble === undefined || last === undefined ? 0 : trouble - last);
  const current = findings.filter(
    (finding) => finding.severity === 'error' && !isConstant(finding) && ageOf(finding) < DAY,
  );
  const { callers, callees } = callChains(current, links);
  const hasFrequent = findings.some(({ count }) => count >= 20);
  const inTimeOrder = current
    .filter(({ first }) => first !== undefined)
    .sort((a, b) => (a.first ?? 0) - (b.first ?? 0));
  const places = new Map(inTimeOrder.map((finding, place) => [finding, place]));

  function evidenceFor(finding: PlacedFinding): Evidence[] {
    const { severity, count, first = 0, last = 0 } = finding;
    const place = places.get(finding);
    const all: (Evidence | false)[] = [
      { weight: severity === 'error' ? 5 : 0 },
      severity === 'error' && finding.basis === 'state' && { weight: 12, why: 'Broken now' },
      severity === 'error' && finding.basis === 'crash' && { weight: 6, why: 'Ended the program' },
      ...(finding.grounds ?? []),
      ...judge(finding).grounds,
      isConstant(finding) && {
        weight: last - first > DAY ? -7 : -4,
        why: `Constant noise for ${formatDuration(last - first)}`,
      },
      ageOf(finding) >= DAY && {
        weight: ageOf(finding) > 7 * DAY ? -7 : -4,
        why: `Ended ${formatDuration(ageOf(finding))} earlier`,
      },
      callers.has(finding) && { weight: -2, why: 'Follows from a failure further down the calls' },
      !callers.has(finding) && callees.has(finding) && { weight: 2, why: 'End of a failing call chain' },
      ...depthEvidence(finding),
      place !== undefined && {
        weight: 1.2 / (1 + place),
        why: place === 0 && places.size > 1 ? 'First failure in time' : undefined,
      },
      ...nearnessEvidence(finding, trouble === reported ? reported : undefined),
      {
        weight: 0.4 / Math.sqrt(count),
        why: count <= 2 && hasFrequent ? `Rare: ${countOf(count, 'time')}` : undefined,
      },
    ];
    return all.filter((evidence) => evidence !== false);
  }

  return findings
    .map((finding) => ({ finding, evidence: evidenceFor(finding) }))
    .map((entry) => ({ ...entry, score: sumOf(entry.evidence, ({ weight }) => weight) }))
    .sort(
      (a, b) =>
        b.score - a.score ||
        (a.finding.first ?? 0) - (b.finding.first ?? 0) ||
        compareText(a.finding.nodeId + a.finding.message, b.finding.nodeId + b.finding.message),
    )
    .map(({ finding, evidence }, index) => {
      const { severity, message, count, nodeId, involves, attachment, line, example, first, last, times, attributes } =
        finding;
      const why = evidence.flatMap((item) => item.why ?? []);
      const [firstSeen, lastSeen] = [first, last].map((time) => (time === undefined ? undefined : isoTime(time)));
      const plainReason = severity === 'error' ? 'Reported as an error' : 'Reported as a warning';
      return {
        id: `F${index + 1}`,
        severity,
        message,
        count,
        nodeId,
        involves,
        attachment,
        line,
        example,
        firstSeen,
        lastSeen,
        times,
        attributes,
        why: why.length ? why : [plainReason],
        headline: finding.headline,
        signature: signMessage(message),
        verdict: judge(finding).verdict,
        frames: finding.frames,
      };
    });
}
