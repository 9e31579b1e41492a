import { memoized } from '#shared/collections.ts';
import { detached } from '../../../intake/text-file.ts';

/**
 * How much a name says of its value. A `password` may be any text, and a `header` is the rest of its line. A `token`
 * is also a word of error messages. A `key` is a secret only if its value is no word, and a `hint` only if it is random.
 */
export type NameGrade = 'password' | 'header' | 'token' | 'key' | 'hint';

/** Every graded name contains one of these. */
export const NAME_PARTS =
  /pass|pw|psw|kennwor|contrase|senha|wachtwoord|secret|token|cred|key|sess|sig|auth|cookie|saml|assertion|verifier|salt|psk|community|hmac|xsrf|csrf|webhook|cv[vc]|[ot]otp|(?<![a-z])(?:pin|otp|pat|sid)(?![a-z])/gi;

/** Endings that say in which form or for which stage the secret is given. */
const FORM =
  /(?: (?:\d+|value|hash|hashed|b|base|hex|pem|enc|encrypted|encoded|plain|plaintext|clear|text|string|str|data|raw|confirm|confirmation|repeat|again|old|new|current|previous|prod|production|dev|test|staging|live|primary|secondary))+$/;

const NOT_SECRET =
  /(?:^| )(?:old ?pwd|no ?passw(?:or)?d|public ?key ?token|(?:by|ask|com|sur|over|under|tres|multi|sub|low|high|band)pass|(?:proxy|fastcgi|uwsgi|scgi|grpc|render|first|second|last|final|single|tests?|compiler?|spf|dkim) pass|(?:page|next|continuation|cancellation|cancel|sync|unexpected|expected|current|last|offending|parser|lexer) token|(?:existing|pull|tls) secrets?|(?:public|pub|primary|foreign|unique|duplicate|cache|partition|sort|range|row|topology|idempotency|object|message|registry|project|issue|label|host|gpg|s 3|path) ?key)$|^(?:has|is|use|uses|using|allow|enable|show|hide|skip|need|needs|ask|automount) /;

const GRADES: [NameGrade, RegExp][] = [
  ['header', /(?:authorization|cookies?)$/],
  [
    'password',
    /(?:pass ?(?:w(?:or)?d|wort|phrase|code)s?|kennwort|mot de passe|contrase[nñ]a|senha|wachtwoord|pwd|pswd?|pword|(?:[a-z] ?)pass|(?: |^|root|bind|user|admin|db)pw|masterauth|(?:cli|http|basic) auth|(?:^| )(?:psk|cv[vc])|[rw]o?community|snmp community)$/,
  ],
  [
    'token',
    /(?:secrets?|token|credentials?|(?:^| )creds|^pass|(?:api|access|account|private|priv|secret|licen[cs]e|master|signing|encryption|decryption|validation|shared|subscription|client|auth|app|application|storage|admin|crypto|cipher|hmac|aes|jwt|ssh|deploy|session|product|activation|functions|preshared|authentication|unseal|recovery|certificate|nonce|logged in) ?keys?|secret key base|key (?:material|content)|credential reference|(?:auth|nonce|logged in|hash|password) salt|^secret id|sess(?:ion)? ?id|saml ?(?:response|request|art)|client assertion|code verifier|(?:auth|authorization|device|recovery|backup) codes?|(?:^| )(?:t?otp|pin|xsrf|csrf))$/,
  ],
  ['key', /(?:.key|(?:^| )(?:auth|authentication|salt|sig|signature|pat|hmac|community|tokens)|webhook(?: ur[il])?)$/],
  [
    'hint',
    /(?:^keys?|session|assertion|(?:^| )sid|(?:^| )(?:passw(?:or)?d|secret|token) (?!name|file|path|ref|id|uid|type|ur[il])[a-z]+)$/,
  ],
];

/** `DB_PASSWORD`, `db.password` and `dbPassword` are all `db password`. */
const spellOut = (name: string): string =>
  name
    .replace(/([a-z])(?=[A-Z\d])|([A-Z])(?=[A-Z][a-z]|\d)/g, '$1$2 ')
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();

const gradeShortName = memoized(5_000, (name): NameGrade | null => {
  const whole = spellOut(name);
  const words = whole.replace(FORM, '');
  if (NOT_SECRET.test(words)) return null;
  return GRADES.find(([, pattern]) => pattern.test(words))?.[0] ?? null;
});

/** Only the end of a name tells: `passwordFile` and `token_type` are about a secret, and hold none. */
export const gradeName = (name: string): NameGrade | null => gradeShortName(detached(name.slice(-80)));

/** A value is also a secret when its name says so. */
export function isSecretName(name: string): boolean {
  const grade = gradeName(name);
  return grade === 'password' || grade === 'header' || grade === 'token';
}
