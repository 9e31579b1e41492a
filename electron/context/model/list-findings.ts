import type { Finding, ModelLink } from '#shared/incident-model.ts';
import { isoTime } from '../../intake/dates.ts';
import type { Ground } from '../collector.ts';
import { type Circumstances, PLAIN_ERROR, type RankedFinding, rankFindings } from './finding-order.ts';
import { groupIntoProblems } from './problems.ts';
import type { PlacedFinding } from './times.ts';

function listReasons({ finding, grounds }: RankedFinding): string[] {
  // A ground without weight tells how the finding relates to another, which matters about as much as a weight of 2.
  const importance = ({ weight }: Ground) => Math.abs(weight) || 2;
  const strongestFirst = [...grounds].sort((a, b) => importance(b) - importance(a));
  const reasons = [...new Set(strongestFirst.flatMap(({ why }) => why ?? []))];
  if (reasons.length) return reasons;
  return [finding.severity === 'error' ? 'Reported as an error' : 'Reported as a warning'];
}

const formatTime = (time: number | undefined): string | undefined => (time === undefined ? undefined : isoTime(time));

/** The findings as people see them: the likeliest cause first, each with its problem and its reasons. */
export function listFindings(findings: PlacedFinding[], links: ModelLink[], circumstances: Circumstances): Finding[] {
  const { ranked, explanations } = rankFindings(findings, links, circumstances);
  const problems = groupIntoProblems(ranked, explanations);
  const ids = new Map(ranked.map((entry, index) => [entry, `F${index + 1}`]));
  return ranked.map((entry) => {
    const { finding, headline, signature, verdict, isNoise, score } = entry;
    const { cause, part } = problems.get(entry) ?? { cause: entry, part: 'cause' };
    return {
      id: ids.get(entry) ?? '',
      severity: finding.severity,
      message: finding.message,
      count: finding.count,
      nodeId: finding.nodeId,
      involves: finding.involves,
      attachment: finding.attachment,
      line: finding.line,
      example: finding.example,
      firstSeen: formatTime(finding.first),
      lastSeen: formatTime(finding.last),
      times: finding.times,
      attributes: finding.attributes,
      why: listReasons(entry),
      headline,
      problemId: ids.get(cause),
      part,
      standsOut: !isNoise && score >= PLAIN_ERROR,
      signature,
      verdict,
      frames: finding.frames,
    };
  });
}
