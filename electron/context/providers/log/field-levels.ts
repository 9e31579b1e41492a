import type { JsonObject } from '../../../intake/json.ts';
import { type Level, levelNamed, syslogLevel } from './levels.ts';

/** Levels from the numbers at which info, warning and error begin. */
const rising = (info: number, warning: number, error: number) => (number: number) => {
  if (number >= error) return 'error';
  if (number >= warning) return 'warning';
  return number >= info ? 'info' : 'debug';
};

const pino = rising(30, 40, 50);
const python = rising(20, 30, 40);
const monolog = rising(200, 300, 400);
const googleCloud = rising(200, 400, 500);
const openTelemetry = rising(9, 13, 17);
/** Nextcloud and Application Insights count alike. */
const fromZero = rising(1, 2, 3);

export const WINDOWS_LEVELS: Record<string, Level> = { 1: 'error', 2: 'error', 3: 'warning', 4: 'info', 5: 'debug' };
/** `EntryType` of PowerShell's Get-EventLog. */
const ENTRY_TYPES: Record<string, Level> = { 1: 'error', 2: 'warning', 4: 'info', 8: 'info', 16: 'warning' };
const MONGODB_LEVELS: Record<string, Level> = { F: 'error', E: 'error', W: 'warning', I: 'info', D: 'debug' };
const AUDIT_FAILURE = /^(?:Audit Failure|Failure ?Audit|Überwachung gescheitert)$/;
const AUDIT_SUCCESS = /^(?:Audit Success|Success ?Audit|Überwachung erfolgreich)$/;

/** 3 is an error to syslog, a warning to Windows and information to others, so a number needs evidence of its scale. */
function readNumbered(number: number, name: string, fields: JsonObject): Level | undefined {
  const has = (...keys: string[]) => keys.some((key) => key in fields);
  if (name === 'severitynumber') return number ? openTelemetry(number) : undefined;
  if (name === 'levelno') return python(number);
  if (name === 'severitylevel') return fromZero(number);
  if (name === 'entrytype') return ENTRY_TYPES[number];
  if (name === 'priority') return has('MESSAGE', 'PRIORITY', 'facility') ? syslogLevel(number) : undefined;
  if (name !== 'level' && name !== 'severity') return undefined;
  if (number < 8 && has('short_message', 'facility')) return syslogLevel(number);
  if (has('ProviderName', 'LogName', 'TimeCreated')) return WINDOWS_LEVELS[number];
  if (number < 5 && has('reqId') && has('app')) return fromZero(number);
  if (number >= 100 && name === 'level' && has('channel')) return monolog(number);
  if (number >= 100 && has('insertId', 'logName')) return googleCloud(number);
  if (number < 10 || number > 60 || number % 10) return undefined;
  // Python's scale is pino's less ten, so the two agree only on the ends.
  const isPino = has('v', 'pid', 'hostname') || (has('msg') && has('time'));
  return isPino || pino(number) === python(number) ? pino(number) : undefined;
}

/** The level in a field, whose `name` is in its plain spelling. */
export function readLevelField(written: string, name: string, fields: JsonObject): Level | undefined {
  if (name === 's') return 'c' in fields ? MONGODB_LEVELS[written.charAt(0)] : undefined;
  const named = levelNamed(written.trim());
  if (named) return named;
  if (/^\d+$/.test(written)) return readNumbered(Number(written), name, fields);
  if (AUDIT_FAILURE.test(written)) return 'warning';
  return AUDIT_SUCCESS.test(written) ? 'info' : undefined;
}
