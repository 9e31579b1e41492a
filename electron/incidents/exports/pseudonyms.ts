import { createHmac } from 'node:crypto';
import { isIP } from 'node:net';
import { entryOf } from '#shared/collections.ts';
import type { IncidentModel } from '#shared/incident-model.ts';
import { redactSecrets } from '../../context/extraction/secrets.ts';
import { OTHER_NAMES } from '../../context/model/merge-nodes.ts';

const DOMAIN_ENDINGS =
  'com|net|org|edu|gov|io|cloud|local|internal|intern|corp|lan|example|de|at|ch|fr|nl|uk|eu|cn|jp|br|au|ca|ru';
const PATTERNS = [
  String.raw`(?<mail>(?<![\w.+-])[\w.+-]{1,64}(?:@|%40)(?:[\w-]{1,63}\.){1,10}[a-z]{2,}\b)`,
  String.raw`(?<ipv4>(?<![\d.]|version[=:" ]{1,4})\d{1,3}(?:\.\d{1,3}){3}(?!\.?\d))`,
  String.raw`(?<ipv6>(?<![\w:])(?:[\da-f]{0,4}:){2,7}[\da-f]{1,4}(?![\w:]))`,
  String.raw`(?<inUrl>(?<=[a-z]://)[a-z][\w.-]{0,250}\w(?![\w.-]|:[^\s/]*@))`,
  // Not `java.net.URL` or `System.IO`, which only look like domains.
  String.raw`(?<domain>(?<![\w.-])(?!(?:javax?|system|asp|microsoft)\.(?:net|io)\b)(?:[\w-]{1,63}\.){1,10}(?:${DOMAIN_ENDINGS})(?![\w(-]|\.\w))`,
];
/** The same on every machine, or named by a file format. */
const IMPERSONAL =
  /^(?:localhost|127\.0\.0\.1|0\.0\.0\.0|::1|(?:[\w.]+\.)?(?:w3\.org|cyclonedx\.org|spdx\.org)|schemas\.microsoft\.com)$/i;

export type Redactor = (text: string) => string;

/** Host names that no pattern would know for what they are. */
function shortHostNames({ nodes }: IncidentModel): string[] {
  const names = nodes
    .filter(({ kind }) => kind === 'Host')
    .flatMap(({ label, properties }) => [label, ...(properties[OTHER_NAMES]?.split('\n') ?? [])]);
  const usable = names
    .filter((name) => !isIP(name) && /^[\w.-]+$/.test(name))
    .flatMap((name) => [name, /^[^.]*[\d-][^.]*/.exec(name)?.[0] ?? name]);
  return [...new Set(usable)].sort((a, b) => b.length - a.length);
}

/**
 * Removes secrets, and replaces mail addresses, hosts and IP addresses. With one `key`, a value always gets the same
 * pseudonym, in the same form, so that redacted files still correlate and can still be analysed.
 */
export function redactorFor(model: IncidentModel, key: string): Redactor {
  const digests = new Map<string, Buffer>();
  const digest = (value: string) =>
    entryOf(digests, value.toLowerCase(), () => createHmac('sha256', key).update(value.toLowerCase()).digest());
  const tag = (value: string) => digest(value).toString('hex', 0, 4);
  function host(name: string): string {
    const [short = '', ...domain] = name.split('.');
    return `host-${tag(short)}${domain.length ? `.d${tag(domain.join('.'))}.example` : ''}`;
  }

  const known = shortHostNames(model).map((name) => name.replaceAll('.', '\\.'));
  const pattern = new RegExp(
    [...PATTERNS, ...(known.length ? [String.raw`(?<![a-z\d-])(?:${known.join('|')})(?![a-z\d-])`] : [])].join('|'),
    'gi',
  );
  return (text) =>
    redactSecrets(text).replace(pattern, (found: string, ...rest: unknown[]) => {
      const { mail, ipv4, ipv6 } = rest.at(-1) as Record<string, string | undefined>;
      if (IMPERSONAL.test(found) || ((ipv4 ?? ipv6) && !isIP(found))) return found;
      if (mail) return `user-${tag(mail.replace('%40', '@'))}@mail.example`;
      if (ipv6) return `2001:db8::${tag(ipv6).replace(/..../, '$&:')}`;
      if (!ipv4) return host(found);
      const [first = 0, ...others] = digest(ipv4).subarray(0, 4);
      // From 240.0.0.0/4, which no network uses.
      return [240 + (first % 15), ...others].join('.');
    });
}
