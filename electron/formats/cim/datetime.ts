import { isoTime } from '../../intake/dates.ts';

const TIMESTAMP = /^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)\.([\d*]{6})([+-]\d{3})$/;
const INTERVAL = /^(\d{8})(\d\d)(\d\d)(\d\d)\.[\d*]{6}:000$/;

/** `20240501113000.000000+120` is a time with its offset in minutes. */
export function parseCimTime(datetime = ''): string | undefined {
  const [, year, month, day, hour, minute, second, micros = '', offset] = TIMESTAMP.exec(datetime.trim()) ?? [];
  const local = `${year}-${month}-${day}T${hour}:${minute}:${second}.${micros.replaceAll('*', '0').slice(0, 3)}Z`;
  const time = Date.parse(local);
  // Date.parse takes 31 February for a day in March.
  const isReal = !Number.isNaN(time) && new Date(time).toISOString() === local;
  return isReal ? isoTime(time - 60_000 * Number(offset)) : undefined;
}

/** `00000001020000.000000:000` is a day and two hours. */
export function parseCimInterval(datetime = ''): number | undefined {
  const [days, hours = 0, minutes = 0, seconds = 0] = INTERVAL.exec(datetime.trim())?.slice(1).map(Number) ?? [];
  return days === undefined ? undefined : 1000 * (((days * 24 + hours) * 60 + minutes) * 60 + seconds);
}

export const formatCimTime = (time: string): string => `${new Date(time).toISOString().replace(/[-:TZ]/g, '')}000+000`;
