// What the times and places of a finding's occurrences say of it.
import { groupBy } from '#shared/collections.ts';
import { countOf, formatDuration } from '#shared/wording.ts';
import type { Ground } from '../collector.ts';
import { contrastWithTrouble } from './contrast.ts';
import { beginsAt, findFirstSince, type Onset, spansOnset } from './onset.ts';
import {
  beginsWithLog,
  belongsToStart,
  EDGE,
  endsLog,
  hasStopped,
  isBackground,
  isConstant,
  nameProgram,
  persists,
  RECORDS_THAT_SHOW_CALM,
} from './place-in-log.ts';
import type { Role } from './roles.ts';
import type { PlacedFinding } from './times.ts';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

/** Errors within so many records are one burst. */
const SAME_BURST = 10;

export interface Course {
  /** It is old, harmless or always there, and so explains nothing. */
  isNoise: boolean;
  /** It lies apart from the failures with which the trouble began. */
  isAside?: boolean;
  /** When one that is part of the trouble first occurred in it. */
  began?: number;
  grounds: Ground[];
}

/** How many records each program wrote after its last error. */
function countFinalCalm(findings: PlacedFinding[]): Map<string, number> {
  const errors = findings.filter(({ severity }) => severity === 'error');
  return new Map(
    [...groupBy(errors, nameProgram)].map(([program, own]) => [
      program,
      own.reduce((least, { place }) => Math.min(least, place?.after ?? 0), Number.POSITIVE_INFINITY),
    ]),
  );
}

/** When the trouble was: at the report if errors reach up to it, else at the last error. */
function findMomentOfTrouble(findings: PlacedFinding[], reported: number | undefined): number | undefined {
  const timed = findings.filter(({ last }) => last !== undefined);
  const errors = timed.filter(({ severity }) => severity === 'error');
  const isNear = (time: number) => errors.some(({ first = 0, last = 0 }) => first <= time + HOUR && last >= time - DAY);
  if (reported !== undefined && isNear(reported)) return reported;
  if (timed.length === 0) return undefined;
  return (errors.length ? errors : timed).reduce((latest, { last = 0 }) => Math.max(latest, last), 0);
}

function weighNearness({ first, last }: PlacedFinding, reported: number): Ground[] {
  if (first === undefined || last === undefined) return [];
  if (first > reported + HOUR)
    return [{ weight: -1, why: `Began ${formatDuration(first - reported)} after the report` }];
  const gap = Math.max(0, reported - last);
  if (gap >= DAY) return [];
  const why = gap < MINUTE ? 'Happening when reported' : `${formatDuration(gap)} before the report`;
  return [{ weight: 1.5 / (1 + gap / HOUR), why }];
}

/** `finalCalm` is the number of records that its program wrote after its last error. */
function weighProgress(finding: PlacedFinding, finalCalm: number, onset: Onset | undefined): Ground[] {
  const { place, severity } = finding;
  if (!place) return [];
  if (hasStopped(finding)) {
    // Errors just after it are the same failure, and what counts is how the program fared after them all.
    const calm = Math.max(
      place.calmAfter,
      place.after - finalCalm <= SAME_BURST ? Math.min(place.after, finalCalm) : 0,
    );
    const hasRecovered = calm >= Math.max(RECORDS_THAT_SHOW_CALM, (place.records * EDGE) / 2);
    return hasRecovered ? [{ weight: -1.5, why: 'The program carried on well afterwards' }] : [];
  }
  // A quiet program may write nothing until the trouble begins.
  if (persists(finding) && (!beginsWithLog(finding) || (onset && beginsAt(finding, onset)))) {
    // A flood of new warnings is as telling as an error.
    const isFlood = severity === 'warning' && finding.count >= RECORDS_THAT_SHOW_CALM;
    return [{ weight: isFlood ? 4 : 1.5, why: 'Began part-way and did not stop' }];
  }
  return endsLog(finding) ? [{ weight: 1, why: 'The log ends with it' }] : [];
}

/** Judges each finding by when it began, whether it stopped, and how the program fared afterwards. */
export function judgeCourses(
  roles: Map<PlacedFinding, Role>,
  reportedAt: string | undefined,
): Map<PlacedFinding, Course> {
  const findings = [...roles.keys()];
  const reported = reportedAt ? Date.parse(reportedAt) : undefined;
  const trouble = findMomentOfTrouble(findings, reported);
  const hasNewError = findings.some(
    (finding) => finding.severity === 'error' && finding.place && !beginsWithLog(finding),
  );
  const measureAge = ({ last, basis }: PlacedFinding) =>
    trouble === undefined || last === undefined || basis === 'state' ? 0 : trouble - last;
  // What began days ago or ended hours ago is not this trouble.
  const isRecent = ({ first = 0, last = 0 }: PlacedFinding) =>
    first > (trouble ?? 0) - DAY && last > (trouble ?? 0) - HOUR;
  const contrast = contrastWithTrouble(roles, isRecent);
  const { onset, ofTrouble } = contrast;
  const finalCalm = countFinalCalm(findings);

  function findNoise(finding: PlacedFinding): Ground[] {
    const { first = 0, last } = finding;
    const age = measureAge(finding);
    const span = (last ?? 0) - first;
    const noise: Ground[] = [];
    if (age >= DAY) noise.push({ weight: age > 7 * DAY ? -7 : -4, why: `Ended ${formatDuration(age)} earlier` });
    if (ofTrouble.has(finding)) return noise;
    if (isConstant(finding))
      noise.push({ weight: span > DAY ? -7 : -4, why: `Constant noise for ${formatDuration(span)}` });
    else noise.push(...findEarlyNoise(finding));
    return noise;
  }

  function findEarlyNoise(finding: PlacedFinding): Ground[] {
    const { place } = finding;
    // What has run out may take a while to do harm.
    if (!place || roles.get(finding) === 'exhaustion') return [];
    if (belongsToStart(finding))
      return [{ weight: -4.5, why: `Only at the start, and ${countOf(place.after, 'record')} followed` }];
    const wasThere = onset ? spansOnset(finding, onset) : hasNewError && isBackground(finding);
    return wasThere ? [{ weight: -2, why: 'Was there before the trouble began' }] : [];
  }

  function judge(finding: PlacedFinding, role: Role): Course {
    const noise = findNoise(finding);
    if (noise.length) return { isNoise: true, grounds: noise };
    const nearness = reported !== undefined && trouble === reported ? weighNearness(finding, reported) : [];
    const program = nameProgram(finding);
    const grounds = [...weighProgress(finding, finalCalm.get(program) ?? 0, onset), ...nearness];
    const apart = contrast.weighDistance(finding, role);
    const began = onset && ofTrouble.has(finding) ? findFirstSince(finding, onset) : undefined;
    return { isNoise: false, isAside: apart.length > 0, began, grounds: [...grounds, ...apart] };
  }

  return new Map([...roles].map(([finding, role]) => [finding, judge(finding, role)]));
}
