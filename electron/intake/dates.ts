import type { DateOrder } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';

const MONTH_LOCALES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'sv', 'da', 'pl', 'cs', 'ru', 'tr'];
const ENGLISH_MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const ZONE_OFFSET_HOURS: Record<string, number> = {
  z: 0,
  ut: 0,
  utc: 0,
  gmt: 0,
  wet: 0,
  west: 1,
  cet: 1,
  mez: 1,
  cest: 2,
  mesz: 2,
  eet: 2,
  eest: 3,
  msk: 3,
  jst: 9,
  kst: 9,
  aest: 10,
  aedt: 11,
  est: -5,
  edt: -4,
  cdt: -5,
  mst: -7,
  mdt: -6,
  pst: -8,
  pdt: -7,
};
const MINUTE = 60_000;
const DAY = 86_400_000;
const SPREADSHEET_EPOCH = Date.UTC(1899, 11, 30);

let monthsByName: Map<string, number> | undefined;

/** 1 to 12, for a month's name or abbreviation in the common European languages. */
export function monthNumber(name: string): number | undefined {
  // Listing the other languages' names takes longer than reading a small log.
  const english = ENGLISH_MONTHS.indexOf(name.toLowerCase());
  if (english >= 0) return english + 1;
  monthsByName ??= listMonthNames();
  return monthsByName.get(name.toLowerCase().replace('.', ''));
}

function listMonthNames(): Map<string, number> {
  const names = new Map([
    ['mrz', 3],
    ['sept', 9],
  ]);
  for (const locale of MONTH_LOCALES) {
    for (const style of [{ month: 'short' }, { month: 'long' }, { month: 'long', day: 'numeric' }] as const) {
      const format = new Intl.DateTimeFormat(locale, { ...style, timeZone: 'UTC' });
      for (let month = 1; month <= 12; month++) {
        const part = format.formatToParts(Date.UTC(2020, month - 1, 15)).find(({ type }) => type === 'month');
        const name = part?.value.toLowerCase().replace('.', '') ?? '';
        if (!names.has(name)) names.set(name, month);
      }
    }
  }
  return names;
}

/** Minutes east of UTC for `Z`, `+02:00`, `GMT-5` or a zone abbreviation that has only one meaning. */
export function zoneOffset(zone: string): number | undefined {
  // Windows states a zone as its bias, the minutes to add to get UTC.
  if (/^bias[+-]\d{1,3}$/.test(zone)) return -Number(zone.slice('bias'.length));
  const [, sign, hours, minutes = '0'] = /^(?:utc|gmt)? ?([+-])(\d\d?):?(\d\d)?$/i.exec(zone) ?? [];
  if (sign) return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
  const named = Object.hasOwn(ZONE_OFFSET_HOURS, zone.toLowerCase())
    ? ZONE_OFFSET_HOURS[zone.toLowerCase()]
    : undefined;
  return named === undefined ? undefined : named * 60;
}

const TIME =
  /(?:T|\s|,|^)\s*(?:at |um )?(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s*([ap]\.?m\.?)?\s*((?:utc|gmt)? ?[+-]\d\d?(?::?\d\d)?(?!\d)|[a-z]{1,4}\b)?/i;

/** Milliseconds from midnight UTC, and the text without the time. */
function splitTime(text: string): { day: string; offset: number } | undefined {
  const match = TIME.exec(text);
  if (!match) return { day: text, offset: 0 };
  const [whole, hour, minute, second = '0', fraction = '0', half, zone] = match;
  const east = zone ? zoneOffset(zone.trim()) : 0;
  if (east === undefined || Number(hour) > 24 || Number(minute) > 59 || Number(second) > 60) return undefined;
  const hours = half && Number(hour) <= 12 ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const offset =
    (hours * 60 + Number(minute) - east) * MINUTE + Math.floor(Number(`${second}.${fraction}`) * 1000 + 1e-6);
  return { day: text.replace(whole, ' '), offset };
}

function midnight(yearText: string, month: number, day: number): number | undefined {
  if (yearText.length !== 2 && yearText.length !== 4) return undefined;
  const written = Number(yearText);
  const date = new Date(Date.UTC(written < 100 ? written + (written < 70 ? 2000 : 1900) : written, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() : undefined;
}

/** What a date means when read day first and month first. The two differ only where the spelling leaves it open. */
function readings(raw: string): Partial<Record<DateOrder, number>> {
  const text = raw
    .trim()
    .replace(/\s+/g, ' ')
    .replace(/^(\d{4})(\d\d)(\d\d)(?:T(\d\d)(\d\d)(\d\d))?(?=Z|[+-]|$)/, expandCompact);
  const always = (time: number | undefined) => (time === undefined ? {} : { dmy: time, mdy: time });
  if (/^\d{12,13}$/.test(text)) return always(Number(text));
  if (/^\d{9,10}(\.\d+)?$/.test(text)) return always(Math.round(Number(text) * 1000));
  if (/^\d{5}([.,]\d+)?$/.test(text)) {
    return always(SPREADSHEET_EPOCH + Math.round((Number(text.replace(',', '.')) * DAY) / 1000) * 1000);
  }

  const { day, offset } = splitTime(text) ?? { day: '', offset: 0 };
  const at = (year: string, month: number, date: number) => {
    const start = midnight(year, month, date);
    return start === undefined ? undefined : start + offset;
  };
  const [first = '', second = '', third, ...rest] = day.match(/\d+/g) ?? [];
  // A weekday may read as a month in another language (`mar`), and comes before the month.
  const named = (day.match(/\p{L}{3,}/gu) ?? []).map(monthNumber).filter(Boolean).at(-1);
  if (named && !third) {
    return always(first.length === 4 ? at(first, named, Number(second)) : at(second, named, Number(first)));
  }
  if (!third || rest.length) return {};
  if (first.length === 4) return always(at(first, Number(second), Number(third)));
  const dmy = at(third, Number(second), Number(first));
  // No locale writes the month first with dots.
  return /\d\. ?\d+\./.test(day) && dmy !== undefined
    ? always(dmy)
    : { dmy, mdy: at(third, Number(first), Number(second)) };
}

function expandCompact(
  _: string,
  year: string,
  month: string,
  day: string,
  hour?: string,
  minute?: string,
  second?: string,
) {
  return `${year}-${month}-${day}${hour ? `T${hour}:${minute}:${second}` : ''}`;
}

export const isoTime = (time: number): string => new Date(time).toISOString().replace('.000Z', 'Z');

function ambiguous(text: string, where = ''): StudioError {
  const message = `${where}the date "${text}" could be day first or month first. Choose the date order (--date-order dmy or mdy).`;
  return new StudioError('ambiguous-date-order', message);
}

/** As an ISO time. A time that names no zone is taken as UTC. */
export function parseDate(text: string, order?: DateOrder): string {
  const { dmy, mdy } = readings(text);
  if (!order && dmy !== undefined && mdy !== undefined && dmy !== mdy) throw ambiguous(text);
  const time = order ? { dmy, mdy }[order] : (dmy ?? mdy);
  if (time === undefined) throw new StudioError('bad-input', `"${text}" is not a date that can be read.`);
  return isoTime(time);
}

/** Works out a file's date order from all its dates: one `25/03/2024` settles every `01/02/2024`. */
export class DateOrderEvidence {
  private readonly proofs = new Map<DateOrder, string>();
  private doubt?: StudioError;

  observe(text: string, where: string): void {
    if (/^\d{4}-/.test(text)) return;
    const { dmy, mdy } = readings(text);
    if (dmy === mdy) return;
    if (dmy !== undefined && mdy !== undefined) this.doubt ??= ambiguous(text, `${where}: `);
    else this.proofs.set(dmy === undefined ? 'mdy' : 'dmy', `"${text}" (${where.toLowerCase()})`);
  }

  /** Undefined where no date depends on the order. */
  conclude(): DateOrder | undefined {
    if (this.proofs.size === 1) return [...this.proofs.keys()][0];
    if (!this.doubt) return undefined;
    if (this.proofs.size === 0) throw this.doubt;
    const mixed = [...this.proofs.values()].join(' and ');
    throw new StudioError('ambiguous-date-order', `${this.doubt.message} The file mixes both: ${mixed}.`);
  }
}
