import { getOrCreate } from '#shared/collections.ts';
import type { TimeAssumption } from '#shared/incident-model.ts';
import type { CollectedFinding } from '../collector.ts';
import { type Clock, listBuckets } from '../occurrences.ts';
import type { Reading } from '../reading.ts';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;

export interface ZonedReading extends Pick<Reading, 'report' | 'context'> {
  timeZone?: string;
  /** It shows a healthy run, so what it holds is not the cause. */
  isBaseline?: boolean;
}

export interface TimeSettings {
  reported?: string;
  timeZone?: string;
}

/** A finding with its times on one clock. */
export interface PlacedFinding extends Omit<CollectedFinding, 'occurrences'> {
  attachment: string;
  times: [time: number, count: number][];
  first?: number;
  last?: number;
  /** What its attachment covers. */
  period?: [first: number, last: number];
}

/** Turns a zone's wall-clock time into UTC, with the offset that held on that day. */
function converterFor(timeZone: string): (wall: number) => number {
  const format = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
  const offsets = new Map<number, number>();
  const offsetAt = (time: number) =>
    getOrCreate(offsets, Math.floor(time / (HOUR / 2)), () => {
      const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d+):(\d+)/.exec(format.format(time)) ?? [];
      return (sign === '-' ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * 60_000);
    });
  return (wall) => wall - offsetAt(wall - offsetAt(wall));
}

const yearOf = (time: number): number => new Date(time).getUTCFullYear();
const shifted = (time: number, years: number): number => new Date(time).setUTCFullYear(yearOf(time) + years);
const findLatest = (findings: CollectedFinding[], isWanted: (clock: Clock) => boolean): number =>
  findings.reduce(
    (latest, { occurrences }) =>
      occurrences && isWanted(occurrences.clock) ? Math.max(latest, occurrences.last) : latest,
    0,
  );

/** A log without years is put as near as can be to the other attachments or, alone, just before the report. */
function yearsToAdd(last: number, others: number, reported: number): number {
  const latestAllowed = others ? others + 183 * DAY : reported + DAY;
  const years = yearOf(latestAllowed) - yearOf(last);
  return shifted(last, years) > latestAllowed ? years - 1 : years;
}

export function placeInTime(
  readings: ZonedReading[],
  settings: TimeSettings,
): { findings: PlacedFinding[]; assumptions: TimeAssumption[] } {
  const latestDated = findLatest(
    readings.flatMap(({ context }) => context.findings),
    (clock) => clock !== 'no-year',
  );
  const reported = settings.reported ? Date.parse(settings.reported) : Date.now();
  const converters = new Map<string, (wall: number) => number>();
  const assumptions: TimeAssumption[] = [];

  const findings = readings.flatMap(({ report: { name: attachment }, context, timeZone }) => {
    const zone = timeZone ?? settings.timeZone ?? 'UTC';
    const toUtc = getOrCreate(converters, zone, () => converterFor(zone));
    const lastWithoutYear = findLatest(context.findings, (clock) => clock === 'no-year');
    const years = lastWithoutYear && yearsToAdd(lastWithoutYear, latestDated, reported);
    if (findLatest(context.findings, (clock) => clock !== 'zoned')) {
      assumptions.push({ attachment, zone, ...(lastWithoutYear && { year: yearOf(lastWithoutYear) + years }) });
    }

    return context.findings.map(({ occurrences, ...finding }): PlacedFinding => {
      if (!occurrences) return { ...finding, attachment, times: [] };
      const { clock, first, last } = occurrences;
      const place = (time: number) =>
        Math.round(clock === 'zoned' ? time : toUtc(clock === 'no-year' ? shifted(time, years) : time));
      return {
        ...finding,
        attachment,
        first: place(first),
        last: place(last),
        times: listBuckets(occurrences)
          .filter(([, count]) => count > 0)
          .map(([time, count]): [number, number] => [place(time), count])
          .sort(([a], [b]) => a - b),
        period: context.period && [place(context.period[0]), place(context.period[1])],
      };
    });
  });
  return { findings, assumptions };
}
