import { isIPv4, isIPv6 } from 'node:net';
import type { PersonalKind } from '#shared/redaction.ts';
import { findRanges, mergeRanges, type Range } from './spans.ts';

export interface PersonalDatum extends Range {
  kind: PersonalKind;
}

interface Detector {
  kind: PersonalKind;
  /** Its group is the datum, if it has one. */
  pattern: RegExp;
  accepts?(value: string): boolean;
}

const DOMAIN_ENDINGS =
  'com|net|org|edu|gov|io|cloud|local|localdomain|internal|intern|intra|corp|lan|example|de|at|ch|fr|nl|uk|eu|cn|jp|br|au|ca|ru|es|se|dk|fi|biz';
/** The same on every machine, or named by a file format. */
const IMPERSONAL_HOST =
  /^(?:localhost|(?:[\w.-]+\.)?(?:w3\.org|cyclonedx\.org|spdx\.org|k8s\.io|kubernetes\.io)|schemas\.microsoft\.com)$/i;
const IMPERSONAL_USER =
  /^(?:public|default|default user|all users|shared|administrator|root|runner|travis|ubuntu|node|app|\.+)$/i;

const readDigits = (value: string) => value.replace(/\D/g, '');

function isCardNumber(value: string): boolean {
  const digits = readDigits(value);
  if (!/^(?:4\d{15}|4\d{12}|(?:5[1-5]|2[2-7]|35|6[0245])\d{14}|3[47]\d{13}|3[068]\d{12})$/.test(digits)) return false;
  const luhn = [...digits].reverse().map((digit, index) => Number(digit) * (index % 2 ? 2 : 1));
  return luhn.reduce((sum, part) => sum + (part > 9 ? part - 9 : part), 0) % 10 === 0;
}

function isIban(value: string): boolean {
  const compact = value.replace(/[ -]/g, '');
  if (compact.length < 15 || compact.length > 34) return false;
  const digits = [...compact.slice(4), ...compact.slice(0, 4)].map((sign) => Number.parseInt(sign, 36)).join('');
  return BigInt(digits) % 97n === 1n;
}

/** Masks, loopback, multicast and "any" mean the same in every network. */
function isOwnIPv4(value: string): boolean {
  const first = Number.parseInt(value, 10);
  const isSpecial = first === 0 || first === 127 || (first >= 224 && first < 240) || value === '169.254.169.254';
  return isIPv4(value) && !isSpecial && !/^(?:255\.|(?:128|192|240|248|252|254)\.0\.0\.0$)/.test(value);
}

/** `a::b` and `Face::add` are valid addresses too, but are far more often code. */
const isOwnIPv6 = (value: string) =>
  isIPv6(value) &&
  /^[0:]*:[\da-f]{3}|^(?=.*\d)[\da-f]{3,4}:/i.test(value) &&
  !/^[0:]*1?$|^ff0|^[0:]+ffff:\d+\./i.test(value) &&
  !/^::[a-f]+$/i.test(value);
const isPhoneNumber = (value: string) =>
  readDigits(value).length >= 7 && readDigits(value).length <= 15 && !/^\d{4}-\d\d-\d\d/.test(value);
const isOwnHost = (value: string) => !IMPERSONAL_HOST.test(value);

const DETECTORS: Detector[] = [
  {
    kind: 'mail',
    pattern: /(?<![\p{L}\w.+-])[\p{L}\w.+-]{1,64}(?:'[\w.]{1,30})?(?:@|%40)(?:[\p{L}\w-]{1,63}\.){1,10}[a-z]{2,}\b/giu,
  },
  {
    kind: 'card',
    pattern: /(?<![\w.-])(?:\d{13,16}|\d{4}([ -])\d{4,6}\1\d{4,5}(?:\1\d{4})?)(?![\w-]|\.\d)/g,
    accepts: isCardNumber,
  },
  {
    kind: 'iban',
    pattern: /\b[A-Za-z]{2}\d\d[A-Za-z\d]{4}\d[A-Za-z\d]{6,25}\b/g,
    accepts: (value) => !/^[\da-f]{32}$/.test(value) && isIban(value),
  },
  {
    kind: 'iban',
    pattern:
      /\b[A-Z]{2}\d\d[ -][A-Z\d]{4}(?:[ -](?=[A-Z]{0,3}\d)[A-Z\d]{4}){1,6}(?:[ -](?=[A-Z]{0,2}\d)[A-Z\d]{1,3})?\b/g,
    accepts: isIban,
  },
  {
    kind: 'phone',
    pattern:
      /(?<![\w+:./-])(?:\+[1-9]\d{0,2}(?:[ ./-]?\(\d{1,4}\))?(?:[ ./-]?\d){7,13}|\(\d{3}\) ?\d{3}[ -]\d{4}|[2-9]\d\d-\d{3}-\d{4})(?![\w:-]|\.\d)/g,
    accepts: (value) => isPhoneNumber(value) && !/^\+\d+\.\d+$/.test(value),
  },
  {
    kind: 'phone',
    pattern:
      /(?:(?<!i)phone|\btel|telefon|mobile?|\bfax|\bhandy|msisdn|\bcall(?: me)?(?: on| at)?)(?:[ _-]?(?:number|nummer|no|nr))?["'.:=> \t]{1,6}([+(]?\d[\d ()/.-]{5,22}\d)/dgi,
    accepts: isPhoneNumber,
  },
  {
    kind: 'mac',
    pattern:
      /(?<![\w-]|\b[\da-f]{2}:)(?:[\da-f]{2}([:-])(?:[\da-f]{2}\1){4}[\da-f]{2}|[\da-f]{4}\.[\da-f]{4}\.[\da-f]{4})(?!\w|[:.-][\da-f]{2})/gi,
    accepts: (value) => !/^[0:.-]+$|^[f:.-]+$|^[\d.]+$|^\d\d(?:-\d\d){5}$/i.test(value),
  },
  {
    kind: 'address',
    pattern: /(?<![\d.]|version[=:" ]{1,4}|\bv)\d{1,3}(?:\.\d{1,3}){3}(?!\.?\d)/gi,
    accepts: isOwnIPv4,
  },
  {
    // Java writes the port after a full address, with no brackets.
    kind: 'address',
    pattern:
      /(?<![\w.]|(?<!\w)[\da-f]{0,4}:)(?:(?:[\da-f]{1,4}:){7}[\da-f]{1,4}(?!\w|:[\da-f]{2}:)|(?:[\da-f]{1,4}:){0,6}(?:(?<=:)|:):(?:(?:[\da-f]{1,4}:){0,6}(?:\d{1,3}(?:\.\d{1,3}){3}|[\da-f]{1,4}))?(?!\w|\.\d{1,3}\.))/gi,
    accepts: isOwnIPv6,
  },
  {
    kind: 'host',
    pattern: /[a-z]:\/\/(?:[^\s/@]{1,200}@)?([a-z][\w.-]{0,250}\w)(?![\w.-]|(?::[^\s/]{0,200})?@)/dgi,
    accepts: (value) => isOwnHost(value) && !/^[\da-f]{64}$/.test(value),
  },
  {
    kind: 'host',
    pattern: /(?:(?<![\w\\:.)}\]$%])\\{2}(?:\\{2})?|\\UNC\\{1,2})([a-z][\w.-]{0,250}\w)(?=\\{1,2}[\w$])/dgi,
    accepts: isOwnHost,
  },
  {
    // Not `java.net.URL` or `System.IO`, which only look like domains.
    kind: 'host',
    pattern: new RegExp(
      String.raw`(?<![\w.-])(?!(?:javax?|system|asp|microsoft)\.(?:net|io)\b)(?:[\w-]{1,63}\.){1,10}(?:${DOMAIN_ENDINGS})(?![\w(-]|\.\w)`,
      'gi',
    ),
    accepts: isOwnHost,
  },
  { kind: 'host', pattern: /\b(?:ip|ec2)(?:-\d{1,3}){4}\b/g },
  {
    kind: 'user',
    pattern:
      /(?:\\(?:Users|Documents and Settings|Benutzer)\\{1,4}|(?:(?<![\w.-])|\/(?:export|var|usr|mnt\/\w|c))\/(?:home|Users)\/)([\p{L}\w.~$'-]{1,40}(?: [\p{L}\w.-]{1,30}){1,2}(?=\\|\/[A-Z])|[\p{L}\w.~$-]{1,64})/dgu,
    accepts: (value) => !IMPERSONAL_USER.test(value),
  },
  {
    kind: 'user',
    pattern: /\b[a-z]:[\\/]{1,4}users[\\/]{1,4}([\p{L}\w.~$-]{1,64})/dgiu,
    accepts: (value) => !IMPERSONAL_USER.test(value),
  },
];

/** Where a text names a person, a machine or an account, in order. */
export function findPersonalData(text: string): PersonalDatum[] {
  return mergeRanges(
    DETECTORS.flatMap(({ kind, pattern, accepts }) =>
      findRanges(text, pattern)
        .filter(({ start, end }) => accepts?.(text.slice(start, end)) ?? true)
        .map((range) => ({ ...range, kind })),
    ),
  );
}
