import { monthNumber, zoneOffset } from '../../../intake/dates.ts';
import { type Moment, PLACEHOLDER_YEAR } from '../../occurrences.ts';

const TIME = String.raw`\d\d?:\d\d?:\d\d?(?:[.,:]\d{1,9})?(?: ?[AP]M)?`;
const ZONE = String.raw`(?:Z| ?[+-]\d\d:?\d\d\b| ?(?:UTC|GMT|[CE]ES?T|MES?Z|JST|[EMP][SD]T|CDT)\b)?`;
const MONTH = String.raw`\p{L}{3,4}\.?`;

/** Every spelling of a time that starts a record, as one pattern. */
export const TIMESTAMP = [
  String.raw`\d{4}[-/.]\d\d?[-/.]\d\d?(?:[T_-]|,? {1,2})(?:${TIME}|\d\d\.\d\d\.\d\d(?:\.\d+)?)${ZONE}`,
  String.raw`\d\d?[-/. ](?:\d\d?|${MONTH})[-/. ]\d{2,4}(?::|,? )${TIME}${ZONE}`,
  String.raw`(?:[A-Z][a-z]{2},? )?[A-Z][a-z]{2} {1,2}\d\d?(?:,? \d{4})?,? ${TIME}${ZONE}(?: \d{4}\b(?!\S*\d))?`,
  String.raw`\d{8}[-T ]${TIME}`,
  String.raw`\d\d[01]\d[0-3]\d [0-2]\d{5}\b`,
  String.raw`\d\d[-./]\d\d ${TIME}`,
  TIME,
].join('|');

/** Every `TIMESTAMP` holds this, which is much quicker to search for. */
export const CLOCK_DIGITS = /\d:\d\d?:\d|\d\d\.\d\d\.\d\d|\d{6} \d{6}/;

const CLOCK = /(?:^|[T _:,-])(\d\d?)[:.](\d\d?)[:.](\d\d?)(?:[.,:](\d+))?(?: ?([AP])M)? ?([^\s\d][^\s]*)?( \d{4})?$/;
const ISO = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(?:[.,]\d{3,})?Z?$/;
const AROUND_SECONDS = /^((?:[^:]*[T _,-]|[^:]*\/\d{4}:)?\d\d?:\d\d:)(\d\d)(?:[.,](\d+))?([ Z+-][^:.]*(?::\d\d)?)?$/;

const DAYS_LATER = / \+(\d+)d$/;
const DAY = 86_400_000;
const ZERO = '0'.charCodeAt(0);

export type NumericOrder = 'dmy' | 'mdy' | 'ymd';

/** Reads the times of one log. `order` settles dates such as `03/04/05`. */
export function parseLogTime(text: string, order: NumericOrder): Moment | undefined {
  const later = text.endsWith('d') ? DAYS_LATER.exec(text) : null;
  if (!later) return parseWrittenTime(text, order);
  const moment = parseWrittenTime(text.slice(0, later.index), order);
  return moment && { ...moment, time: moment.time + Number(later[1]) * DAY };
}

/** For a log that states its date once, and then runs past midnight. */
export const daysLater = (time: string, days: number): string => (days ? `${time} +${days}d` : time);

function readDigits(text: string, from: number, to: number): number {
  let number = 0;
  for (let at = from; at < to; at++) number = number * 10 + text.charCodeAt(at) - ZERO;
  return number;
}

function parseIsoTime(text: string): Moment {
  const day = Date.UTC(readDigits(text, 0, 4), readDigits(text, 5, 7) - 1, readDigits(text, 8, 10));
  const seconds = readDigits(text, 11, 13) * 3_600 + readDigits(text, 14, 16) * 60 + readDigits(text, 17, 19);
  const milliseconds = text.length >= 23 ? readDigits(text, 20, 23) : 0;
  return { time: day + seconds * 1_000 + milliseconds, clock: text.endsWith('Z') ? 'zoned' : 'no-zone' };
}

/** Records in a row mostly share their minute, so its spelling is worked out only once. */
let latestMinute: { text: string; order: NumericOrder; start?: Moment } | undefined;

function parseWrittenTime(text: string, order: NumericOrder): Moment | undefined {
  if (ISO.test(text)) return parseIsoTime(text);
  const [, before, seconds, fraction, after = ''] = AROUND_SECONDS.exec(text) ?? [];
  if (!before) return parseSpelledTime(text, order);
  const minute = `${before}00${after}`;
  if (latestMinute?.text !== minute || latestMinute.order !== order)
    latestMinute = { text: minute, order, start: parseSpelledTime(minute, order) };
  const { start } = latestMinute;
  const milliseconds = fraction ? Math.round(Number(`0.${fraction}`) * 1_000) : 0;
  return start && { time: start.time + Number(seconds) * 1_000 + milliseconds, clock: start.clock };
}

function parseSpelledTime(text: string, order: NumericOrder): Moment | undefined {
  if (/^\d{10}(\d{3}){0,3}(\.\d+)?$/.test(text)) {
    const digits = text.split('.')[0]?.length ?? 10;
    return { time: Math.round(Number(text) * 10 ** (13 - digits)), clock: 'zoned' };
  }
  const spelled = text
    // Kibana puts an @ before the clock, and Windows leaves out seconds or hides direction marks in a date.
    .replace(/ @|[\u200E\u200F]/g, '')
    .replace(/\s+/g, ' ')
    .replace(/^([^:]+[ T]\d\d?:\d\d)( ?[AP]M)?$/, '$1:00$2')
    .replace(/ ?([ap])\.? ?m\.?$/, (_, half: string) => ` ${half.toUpperCase()}M`)
    .replace(/(?:上午|午前|오전) ?(.*)/, '$1 AM')
    .replace(/(?:下午|午後|오후) ?(.*)/, '$1 PM')
    .replace(/^(\d\d)(\d\d)(\d\d) (\d\d)(\d\d)(\d\d)$/, '20$1-$2-$3 $4:$5:$6')
    .replace(/^(\d{4})(\d\d)(\d\d)/, '$1-$2-$3');
  const clock = CLOCK.exec(spelled);
  const day = clock && calendarDay(spelled.slice(0, clock.index) + (clock[7] ?? ''), order);
  if (!clock || !day) return undefined;
  const [, hour, minute, second, fraction = '0', half, zone] = clock;
  const hours = half ? (Number(hour) % 12) + (half === 'P' ? 12 : 0) : Number(hour);
  const east = zone ? zoneOffset(zone) : undefined;
  const wall = Date.UTC(day.year ?? PLACEHOLDER_YEAR, day.month - 1, day.day, hours, Number(minute), Number(second));
  const time = wall + Math.round(Number(`0.${fraction}`) * 1000) - (east ?? 0) * 60_000;
  return { time, clock: day.year === undefined ? 'no-year' : east === undefined ? 'no-zone' : 'zoned' };
}

function calendarDay(text: string, order: NumericOrder): { year?: number; month: number; day: number } | undefined {
  const written = text.match(/\d+/g) ?? [];
  const [a = 0, b, c = 0] = written.map(Number);
  const monthName = text.match(/\p{L}{3,}/gu)?.at(-1);
  const named = monthName && monthNumber(monthName);
  let [year, month, day]: [number | undefined, number, number] = [c, a, b ?? 0];
  if (named) [year, month, day] = a > 31 ? [a, named, b ?? 0] : [b, named, a];
  else if (b === undefined) return undefined;
  else if (written.length === 2) [year, month, day] = a > 12 ? [undefined, b, a] : [undefined, a, b];
  else if (a > 31 || (order === 'ymd' && c < 100)) [year, month, day] = [a, b, c];
  else if (order === 'dmy' || a > 12 || text.includes('.')) [year, month, day] = [c, b, a];
  if (month < 1 || month > 12 || day < 1 || day > 31) return undefined;
  return { year: year !== undefined && year < 100 ? year + 2000 : year, month, day };
}

/** The order that a log's own dates prove, or the usual one for their spelling, with a remark that says so. */
export function inferNumericOrder(times: string[]): { order: NumericOrder; remark?: string } {
  const dates = times.flatMap((time) => {
    const [text, a, b, c] = /^(\d\d?)[-/](\d\d?)[-/](\d{2,4})/.exec(time) ?? [];
    return text ? [{ text, a: Number(a), b: Number(b), isShort: c?.length === 2 }] : [];
  });
  const [first] = dates;
  if (!first || dates.some(({ b }) => b > 12)) return { order: 'mdy' };
  const exceedsMonths = dates.some(({ a }) => a > 12);
  if (exceedsMonths && !first.isShort) return { order: 'dmy' };
  const order = exceedsMonths ? 'ymd' : 'mdy';
  return {
    order,
    remark: `Dates such as ${first.text} were read as ${exceedsMonths ? 'year, month, day' : 'month, day, year'}.`,
  };
}
