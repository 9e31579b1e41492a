// What a finding's place among the records of its log shows.
import { LOSS } from '../failures/vocabulary.ts';
import type { PlacedFinding } from './times.ts';

const SECOND = 1_000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;

/** So many records without it show that a failure has stopped. */
export const RECORDS_THAT_SHOW_CALM = 20;
/** A log ends with what is followed by no more records than these. */
export const LAST_RECORDS = 5;
/** The share of a log that counts as its start, and as its end. */
export const EDGE = 0.1;

/** It was there when its log began, and went on until the end. In a short log that may be the outage itself. */
export function isConstant({ first = 0, last = 0, count, period, severity }: PlacedFinding): boolean {
  if (!period || count < 5) return false;
  const length = period[1] - period[0];
  return (
    length >= (severity === 'error' ? 6 * HOUR : 10 * MINUTE) &&
    first - period[0] <= length * EDGE &&
    last - first >= length * 0.7
  );
}

export function beginsWithLog({ place, first, period }: PlacedFinding): boolean {
  if (!place) return false;
  const delay = first !== undefined && period ? first - period[0] : undefined;
  const isAmongFirst = place.before <= Math.max(RECORDS_THAT_SHOW_CALM, place.records * EDGE) / 2;
  if (delay === undefined || !period) return isAmongFirst;
  // A quiet program may write its tenth record hours after its first, and a busy one its thousandth within seconds.
  if (isAmongFirst) return delay <= Math.max(2 * MINUTE, (period[1] - period[0]) * EDGE);
  return delay <= 15 * SECOND && delay <= (period[1] - period[0]) * EDGE && place.before <= place.records / 4;
}

/** It began with the log, and was over within the log's first half. */
export function belongsToStart(finding: PlacedFinding): boolean {
  const { place, last, period } = finding;
  if (!place || !beginsWithLog(finding) || !hasStopped(finding) || LOSS.test(finding.message)) return false;
  const isOverInTime = last !== undefined && period !== undefined && last - period[0] <= 2 * MINUTE;
  return isOverInTime || place.after >= place.records / 2;
}

/** It turns up now and then all through a log that is otherwise healthy. */
export function isBackground(finding: PlacedFinding): boolean {
  const { place, count, first = 0, last = 0 } = finding;
  if (!place || count < 5 || count > place.records * EDGE) return false;
  return beginsWithLog(finding) && persists(finding) && last - first >= 2 * MINUTE;
}

/** The log goes on without it, for much longer than the usual gap between its occurrences. */
export function hasStopped({ place, count }: PlacedFinding): boolean {
  if (!place) return false;
  const usualGap = (place.records - place.before - place.after) / count;
  return place.after >= Math.max(RECORDS_THAT_SHOW_CALM, place.records * EDGE, 3 * usualGap);
}

export const persists = (finding: PlacedFinding): boolean =>
  finding.place !== undefined && finding.count >= 3 && !hasStopped(finding);

/** It is an error among the last records of a log of some length. */
export const endsLog = ({ severity, place }: PlacedFinding): boolean =>
  severity === 'error' && place !== undefined && place.after <= LAST_RECORDS && place.records >= RECORDS_THAT_SHOW_CALM;

export const nameProgram = ({ attachment, service }: PlacedFinding): string => `${attachment}\n${service}`;
