/** How much a written time leaves unsaid. All but `zoned` hold the wall-clock time as if it were UTC. */
export type Clock = 'zoned' | 'no-zone' | 'no-year';

export interface Moment {
  time: number;
  clock: Clock;
}

/** When something happened, in bounded space however often it did. */
export interface Occurrences {
  clock: Clock;
  first: number;
  last: number;
  /** Milliseconds that a bucket spans. */
  width: number;
  /** Counts by `floor(time / width)`. */
  buckets: Record<number, number>;
}

/** Times without a year are held in this one: a leap year, so that 29 February fits. */
export const PLACEHOLDER_YEAR = 2000;

const MOST_BUCKETS = 128;

export function addOccurrence(occurrences: Occurrences | undefined, { time, clock }: Moment, count = 1): Occurrences {
  const all = occurrences ?? { clock, first: time, last: time, width: 1000, buckets: {} };
  all.first = Math.min(all.first, time);
  all.last = Math.max(all.last, time);
  while ((all.last - all.first) / all.width > MOST_BUCKETS) {
    const wider: Record<number, number> = {};
    for (const [bucket, held] of Object.entries(all.buckets)) {
      const index = Math.floor(Number(bucket) / 2);
      wider[index] = (wider[index] ?? 0) + held;
    }
    all.buckets = wider;
    all.width *= 2;
  }
  const bucket = Math.floor(time / all.width);
  all.buckets[bucket] = (all.buckets[bucket] ?? 0) + count;
  return all;
}

/** Each bucket's start, kept within first and last, and its count. */
export const listBuckets = ({ buckets, width, first }: Occurrences): [time: number, count: number][] =>
  Object.entries(buckets).map(([bucket, count]) => [Math.max(first, Number(bucket) * width), count]);

export function mergeOccurrences(
  into: Occurrences | undefined,
  from: Occurrences | undefined,
): Occurrences | undefined {
  if (!into || !from) return into ?? from;
  for (const [time, count] of listBuckets(from)) addOccurrence(into, { time, clock: from.clock }, count);
  return addOccurrence(into, { time: from.last, clock: from.clock }, 0);
}

export const occurredAt = (moment: Moment | undefined): Occurrences | undefined =>
  moment && addOccurrence(undefined, moment);

/** For formats whose times are ISO 8601. */
export function isoMoment(text: string | undefined): Moment | undefined {
  if (!text || !/^\d{4}-\d\d-\d\d[T ]\d/.test(text)) return undefined;
  const zoned = /(Z|[+-]\d\d:?\d\d)$/i.test(text);
  const time = Date.parse(text.replace(' ', 'T') + (zoned ? '' : 'Z'));
  return Number.isNaN(time) ? undefined : { time, clock: zoned ? 'zoned' : 'no-zone' };
}

export const occurrencesAt = (moments: (Moment | undefined)[]): Occurrences | undefined =>
  moments.reduce<Occurrences | undefined>((all, moment) => (moment ? addOccurrence(all, moment) : all), undefined);
