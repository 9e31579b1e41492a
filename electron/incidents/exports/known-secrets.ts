import { getOrCreate } from '#shared/collections.ts';
import type { Range, Secret } from '../../context/extraction/secrets/spans.ts';
import { isOpaque, isPath, isPlaceholder } from '../../context/extraction/secrets/values.ts';
import { detached } from '../../intake/text-file.ts';

const SHORTEST = 6;
const LONGEST = 8_000;
const MOST_VALUES = 200_000;
/** Default passwords that are also the names of products and accounts. Removing them everywhere would leave no sense. */
const EVERYDAY_WORD =
  /^(?:pass(?:word|wd)|secret|postgres(?:ql)?|mariadb|mongodb|oracle|elastic|rabbitmq|grafana|keycloak|wordpress|jenkins|tomcat|vagrant|ubuntu|docker|travis|admin(?:istrator)?|manager|system|default|example|database|testing|service|changeme|changeit|localhost|anonymous)$/i;

function isWorthSeeking(value: string, isPassword: boolean): boolean {
  if (value.length < SHORTEST || value.length > LONGEST || isPlaceholder(value) || isPath(value)) return false;
  // A lower-case name with hyphens, such as `db-creds-v2`, is more often the name of a secret.
  if (!isPassword) return value.length >= 8 && isOpaque(value) && !/^(?:[a-z]+\d?[-_.])+[a-z]*\d{0,2}$/.test(value);
  return !EVERYDAY_WORD.test(value);
}

function decodeBase64(value: string): string {
  const decoded = /^[A-Za-z\d+/]{8,}={0,2}$/.test(value) ? Buffer.from(value, 'base64').toString('latin1').trim() : '';
  return /^[ -~]+$/.test(decoded) ? decoded : '';
}

/** A header holds a scheme and a credential, or several cookies. Basic authentication holds a password. */
function listParts(value: string, { kind }: Secret): string[] {
  const parts =
    kind === 'sign-in' ? value.split(/[;,]?\s+/).map((part) => part.replace(/^[\w.-]+=(?=[^=])/, '')) : [value];
  return parts.flatMap((part) => {
    const decoded = decodeBase64(part);
    return [part, decoded, decoded.replace(/^[^:]*:/, '')];
  });
}

function listSpellings(value: string): string[] {
  const unescaped = value
    .replace(/%([2-7][\dA-F])/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)))
    .replace(/\\(["\\/])/g, '$1');
  const bytes = Buffer.from(unescaped);
  return [
    value,
    unescaped,
    encodeURIComponent(bytes.toString()),
    new URLSearchParams({ '': unescaped }).toString().slice(1),
    JSON.stringify(unescaped).slice(1, -1),
    unescaped.replaceAll('&', '&amp;'),
    bytes.toString('base64').replace(/=+$/, ''),
  ];
}

const hashStart = (text: string, position: number): number =>
  (text.charCodeAt(position) * 29_791 +
    text.charCodeAt(position + 1) * 961 +
    text.charCodeAt(position + 2) * 31 +
    text.charCodeAt(position + 5) * 7_919) &
  0xfffff;

/** The values that were recognised as secrets somewhere, to be found again where nothing marks them. */
export class KnownSecrets {
  private readonly values = new Set<string>();
  /** By the hash of a value's start, so that a search takes no longer for more values. */
  private readonly lengths = new Map<number, Set<number>>();
  private readonly isStart = new Uint8Array(0x100000);

  learn(text: string, secret: Secret): void {
    const written = text.slice(secret.start, secret.end);
    if (written.length > LONGEST || this.values.has(written) || this.values.size >= MOST_VALUES) return;
    const parts = listParts(detached(written), secret).filter((part) =>
      isWorthSeeking(part, secret.kind === 'password'),
    );
    for (const value of parts.flatMap(listSpellings).filter(({ length }) => length >= SHORTEST)) {
      this.values.add(value);
      this.isStart[hashStart(value, 0)] = 1;
      getOrCreate(this.lengths, hashStart(value, 0), () => new Set()).add(value.length);
    }
  }

  find(text: string): Range[] {
    const found: Range[] = [];
    for (let start = 0; this.values.size && start + SHORTEST <= text.length; start++) {
      const hash = hashStart(text, start);
      if (!this.isStart[hash]) continue;
      for (const length of this.lengths.get(hash) ?? []) {
        const value = text.slice(start, start + length);
        if (!this.values.has(value)) continue;
        // A plain word or number is not sought within longer ones.
        const isWithinWord = /[\p{L}\d]/u.test(text.charAt(start - 1) + text.charAt(start + length));
        if (!isWithinWord || isOpaque(value)) found.push({ start, end: start + value.length });
      }
    }
    return found;
  }
}
