import { createHmac } from 'node:crypto';
import { isIPv4 } from 'node:net';
import { memoized } from '#shared/collections.ts';
import type { PersonalKind } from '#shared/redaction.ts';
import { REDACTED } from '../../context/extraction/secrets.ts';
import { detached } from '../../intake/text-file.ts';

/** Private networks get a first number of their own. All are from 240.0.0.0/4, which no network uses. */
const FIRST_NUMBERS: Record<number, number> = { 10: 240, 172: 241, 192: 242, 100: 243, 169: 244 };
const OTHER_FIRST_NUMBERS = { from: 245, count: 9 };
const PREFIX_LENGTH = /^\/(\d{1,3})\b/;
const MASK = /^[\s,/]{1,20}(?:(?:net|subnet ?)?mask[\s:=]{1,9})?(255(?:\.\d{1,3}){3})/i;

/** `after` is the text that follows the value. */
export type Pseudonyms = (kind: PersonalKind | 'person', value: string, after: string) => string;

function parseIPv6(address: string): number[] {
  const parseGroups = (groups: string) =>
    groups
      .split(':')
      .filter(Boolean)
      .flatMap((group) =>
        group.includes('.') ? group.split('.').map(Number) : [...Buffer.from(group.padStart(4, '0'), 'hex')],
      );
  const [head = [], tail = []] = address.split('::').map(parseGroups);
  return [...head, ...Array<number>(16 - head.length - tail.length).fill(0), ...tail];
}

function formatIPv6(bytes: number[]): string {
  const groups = Buffer.from(bytes)
    .toString('hex')
    .replace(/.{4}(?!$)/g, '$&:');
  // A URL writes an address in its shortest form.
  return new URL(`http://[${groups}]`).hostname.slice(1, -1);
}

function readPrefixLength(after: string): number | undefined {
  const mask = MASK.exec(after)?.[1];
  if (mask) return mask.split('.').flatMap((part) => Number(part).toString(2).match(/1/g) ?? []).length;
  const length = PREFIX_LENGTH.exec(after)?.[1];
  return length ? Number(length) : undefined;
}

const keepPrefix = (bytes: number[], length: number): number[] =>
  bytes.map((byte, index) => byte & (0xff00 >> Math.max(0, Math.min(8, length - 8 * index))));

/**
 * With one `key`, a value always gets the same pseudonym, in the same form, so that redacted files still correlate and
 * can still be analysed.
 */
export function createPseudonyms(key: string): Pseudonyms {
  const digest = memoized(50_000, (value) => createHmac('sha256', key).update(value.toLowerCase()).digest());
  const tag = (value: string) => digest(value).toString('hex', 0, 4);

  /** Whether a bit is flipped depends on the bits before it alone, so two addresses share as long a prefix as they did. */
  const scramble = (bytes: number[]): number[] =>
    bytes.map((byte, index) => {
      const flips = digest(`${bytes.length} ${bytes.slice(0, index)}`);
      let scrambled = byte;
      for (let bit = 0; bit < 8; bit++) {
        const branch = (0x100 | byte) >> (8 - bit);
        scrambled ^= ((flips.readUInt8(branch >> 3) >> (branch & 7)) & 1) << (7 - bit);
      }
      return scrambled;
    });

  function nameAddress(address: string, after: string): string {
    const bytes = isIPv4(address) ? address.split('.').map(Number) : parseIPv6(address);
    const [first = 0, second = 0] = bytes;
    let named = scramble(bytes);
    if (bytes.length === 4)
      named[0] =
        FIRST_NUMBERS[first] ??
        OTHER_FIRST_NUMBERS.from + (digest(String(first)).readUInt8() % OTHER_FIRST_NUMBERS.count);
    else if (first === 0xfe && second === 0x80) named.splice(0, 8, ...bytes.slice(0, 8));
    else named[0] = 0xfd;
    // The address of a network stays one.
    const length = readPrefixLength(after);
    if (length && length >= 8 && String(keepPrefix(bytes, length)) === String(bytes)) named = keepPrefix(named, length);
    return bytes.length === 4 ? named.join('.') : formatIPv6(named);
  }

  function nameHost(name: string): string {
    const [short = '', ...domain] = name.split('.');
    return `host-${tag(short)}${domain.length ? `.d${tag(domain.join('.'))}.example` : ''}`;
  }

  function nameMac(address: string): string {
    // 02 marks an address that no maker has given out.
    const digits = [...`02${digest(address.replace(/\W/g, '')).toString('hex', 0, 5)}`];
    return address.replace(/\w/g, () => digits.shift() ?? '');
  }

  const namers: Record<PersonalKind | 'person', (value: string, after: string) => string> = {
    address: nameAddress,
    host: nameHost,
    mac: nameMac,
    mail: (address) => `user-${tag(address.replace('%40', '@'))}@mail.example`,
    user: (name) => `user-${tag(name)}`,
    person: (name) => `person-${tag(name)}`,
    phone: (number) => `phone-${tag(number.replace(/\D/g, ''))}`,
    card: () => REDACTED,
    iban: () => REDACTED,
  };
  return (kind, value, after) => namers[kind](detached(value), after);
}
