// What the times and places of a finding's occurrences say of it.
import { countOf, formatDuration } from '#shared/wording.ts';
import type { Ground } from '../collector.ts';
import type { PlacedFinding } from './times.ts';

const SECOND = 1_000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

/** So many records without it show that a failure has stopped. */
const RECORDS_THAT_SHOW_CALM = 20;
/** The share of a log that counts as its start, and as its end. */
const EDGE = 0.1;

export interface Course {
  /** It is old, harmless or always there, and so explains nothing. */
  isNoise: boolean;
  grounds: Ground[];
}

/** It was there when its log began, and went on until the end. In a short log that may be the outage itself. */
function isConstant({ first = 0, last = 0, count, period, severity }: PlacedFinding): boolean {
  if (!period || count < 5) return false;
  const length = period[1] - period[0];
  return (
    length >= (severity === 'error' ? 6 * HOUR : 10 * MINUTE) &&
    first - period[0] <= length * EDGE &&
    last - first >= length * 0.7
  );
}

function beginsWithLog({ place, first, period }: PlacedFinding): boolean {
  if (!place) return false;
  const delay = first !== undefined && period ? first - period[0] : undefined;
  const isAmongFirst = place.before <= Math.max(RECORDS_THAT_SHOW_CALM, place.records * EDGE) / 2;
  if (delay === undefined || !period) return isAmongFirst;
  // A quiet program may write its tenth record hours after its first, and a busy one its thousandth within seconds.
  if (isAmongFirst) return delay <= Math.max(2 * MINUTE, (period[1] - period[0]) * EDGE);
  return delay <= 15 * SECOND && delay <= (period[1] - period[0]) * EDGE && place.before <= place.records / 4;
}

/** It began with the log, and was over within the log's first half. */
function belongsToStart(finding: PlacedFinding): boolean {
  const { place, last, period } = finding;
  if (!place || !beginsWithLog(finding) || !hasStopped(finding)) return false;
  const isOverInTime = last !== undefined && period !== undefined && last - period[0] <= 2 * MINUTE;
  return isOverInTime || place.after >= place.records / 2;
}

/** It turns up now and then all through a log that is otherwise healthy. */
function isBackground(finding: PlacedFinding): boolean {
  const { place, count, first = 0, last = 0 } = finding;
  if (!place || count < 5 || count > place.records * EDGE) return false;
  return beginsWithLog(finding) && persists(finding) && last - first >= 2 * MINUTE;
}

/** The log goes on without it, for much longer than the usual gap between its occurrences. */
function hasStopped({ place, count }: PlacedFinding): boolean {
  if (!place) return false;
  const usualGap = (place.records - place.before - place.after) / count;
  return place.after >= Math.max(RECORDS_THAT_SHOW_CALM, place.records * EDGE, 3 * usualGap);
}

const persists = (finding: PlacedFinding): boolean =>
  finding.place !== undefined && finding.count >= 3 && !hasStopped(finding);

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

function weighProgress(finding: PlacedFinding): Ground[] {
  const { place, severity } = finding;
  if (!place) return [];
  if (hasStopped(finding)) {
    const hasRecovered = place.calmAfter >= Math.max(RECORDS_THAT_SHOW_CALM, (place.records * EDGE) / 2);
    return hasRecovered ? [{ weight: -1.5, why: 'The program carried on well afterwards' }] : [];
  }
  if (persists(finding) && !beginsWithLog(finding)) {
    // A flood of new warnings is as telling as an error.
    const isFlood = severity === 'warning' && finding.count >= RECORDS_THAT_SHOW_CALM;
    return [{ weight: isFlood ? 4 : 1.5, why: 'Began part-way and did not stop' }];
  }
  const endsLog = severity === 'error' && place.after <= 5 && place.records >= RECORDS_THAT_SHOW_CALM;
  return endsLog ? [{ weight: 1, why: 'The log ends with it' }] : [];
}

/** Judges each finding by when it began, whether it stopped, and how the program fared afterwards. */
export function judgeCourses(findings: PlacedFinding[], reportedAt: string | undefined): Map<PlacedFinding, Course> {
  const reported = reportedAt ? Date.parse(reportedAt) : undefined;
  const trouble = findMomentOfTrouble(findings, reported);
  const hasNewError = findings.some(
    (finding) => finding.severity === 'error' && finding.place && !beginsWithLog(finding),
  );

  function findNoise(finding: PlacedFinding): Ground[] {
    const { first = 0, last, place, basis } = finding;
    const age = trouble === undefined || last === undefined || basis === 'state' ? 0 : trouble - last;
    const span = (last ?? 0) - first;
    const noise: Ground[] = [];
    if (age >= DAY) noise.push({ weight: age > 7 * DAY ? -7 : -4, why: `Ended ${formatDuration(age)} earlier` });
    if (isConstant(finding))
      noise.push({ weight: span > DAY ? -7 : -4, why: `Constant noise for ${formatDuration(span)}` });
    else if (place && belongsToStart(finding))
      noise.push({ weight: -4.5, why: `Only at the start, and ${countOf(place.after, 'record')} followed` });
    else if (hasNewError && isBackground(finding))
      noise.push({ weight: -2, why: 'Was there before the trouble began' });
    return noise;
  }

  return new Map(
    findings.map((finding): [PlacedFinding, Course] => {
      const noise = findNoise(finding);
      if (noise.length) return [finding, { isNoise: true, grounds: noise }];
      const nearness = reported !== undefined && trouble === reported ? weighNearness(finding, reported) : [];
      return [finding, { isNoise: false, grounds: [...weighProgress(finding), ...nearness] }];
    }),
  );
}
