// What the times and places of a finding's occurrences say of it.
import { groupBy } from '#shared/collections.ts';
import { countOf, formatDuration } from '#shared/wording.ts';
import type { Ground } from '../collector.ts';
import { beginsAt, findOnset, isPartOfTrouble, type Onset, spansOnset } from './onset.ts';
import {
  beginsWithLog,
  belongsToStart,
  EDGE,
  hasStopped,
  isBackground,
  isConstant,
  LAST_RECORDS,
  persists,
  RECORDS_THAT_SHOW_CALM,
} from './place-in-log.ts';
import { isShortage, type Role } from './roles.ts';
import type { PlacedFinding } from './times.ts';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

/** Time-outs and retries can delay the harm of a failure by this much. */
const HARM_SHOWS = 2 * MINUTE;
/** Errors within so many records are one burst. */
const SAME_BURST = 10;

export interface Course {
  /** It is old, harmless or always there, and so explains nothing. */
  isNoise: boolean;
  /** It lies apart from the failures with which the trouble began. */
  isAside?: boolean;
  grounds: Ground[];
}

const nameProgram = ({ attachment, service }: PlacedFinding): string => `${attachment}\n${service}`;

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
  const endsLog = severity === 'error' && place.after <= LAST_RECORDS && place.records >= RECORDS_THAT_SHOW_CALM;
  return endsLog ? [{ weight: 1, why: 'The log ends with it' }] : [];
}

/** What speaks against a failure that is no part of the trouble. One at the very onset may have set it off. */
function weighDistance(finding: PlacedFinding, onset: Onset, isProgramTouched: boolean): Ground[] {
  const { first, last = 0, count } = finding;
  if (first === undefined || beginsAt(finding, onset)) return [];
  const hasEnded = last < onset.time;
  // A program that has died writes nothing more.
  if (hasEnded && (finding.place?.after ?? 0) <= LAST_RECORDS) return [];
  if (!isProgramTouched) return [{ weight: -3, why: 'Its program showed nothing new when the trouble began' }];
  if (hasEnded) return onset.time - last > HARM_SHOWS ? [{ weight: -2, why: 'Was over before the trouble began' }] : [];
  return count === 1 ? [{ weight: -1.5, why: 'Occurred once, while other failures went on' }] : [];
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
  const isRecent = ({ first = 0, last = 0 }: PlacedFinding) => first > (trouble ?? 0) - DAY && last > (trouble ?? 0) - HOUR;
  const onset = findOnset(findings.filter((finding) => roles.get(finding) !== 'remark' && isRecent(finding)));
  const ofTrouble = new Set(findings.filter((finding) => onset && isPartOfTrouble(finding, onset)));
  const touched = new Set([...ofTrouble].map(nameProgram));
  const finalCalm = countFinalCalm(findings);

  function findNoise(finding: PlacedFinding): Ground[] {
    const { first = 0, last, place } = finding;
    const age = measureAge(finding);
    const span = (last ?? 0) - first;
    const noise: Ground[] = [];
    if (age >= DAY) noise.push({ weight: age > 7 * DAY ? -7 : -4, why: `Ended ${formatDuration(age)} earlier` });
    if (ofTrouble.has(finding)) return noise;
    if (isConstant(finding))
      noise.push({ weight: span > DAY ? -7 : -4, why: `Constant noise for ${formatDuration(span)}` });
    // What has run out may take a while to do harm.
    else if (roles.get(finding) === 'exhaustion') return noise;
    else if (place && belongsToStart(finding))
      noise.push({ weight: -4.5, why: `Only at the start, and ${countOf(place.after, 'record')} followed` });
    else if (onset === undefined ? hasNewError && isBackground(finding) : place && spansOnset(finding, onset))
      noise.push({ weight: -2, why: 'Was there before the trouble began' });
    return noise;
  }

  function judge(finding: PlacedFinding): Course {
    const noise = findNoise(finding);
    if (noise.length) return { isNoise: true, grounds: noise };
    const nearness = reported !== undefined && trouble === reported ? weighNearness(finding, reported) : [];
    const program = nameProgram(finding);
    const grounds = [...weighProgress(finding, finalCalm.get(program) ?? 0, onset), ...nearness];
    const isComparable = onset && finding.place && !ofTrouble.has(finding) && !isShortage(roles.get(finding));
    const apart = isComparable ? weighDistance(finding, onset, touched.has(program)) : [];
    return { isNoise: false, isAside: apart.length > 0, grounds: [...grounds, ...apart] };
  }

  return new Map(findings.map((finding) => [finding, judge(finding)]));
}
