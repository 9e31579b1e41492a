export const REDACTED = '[redacted]';

const SECRET_NAME =
  '(?:pass(?:word|wd|phrase)|passwort|kennwort|pwd|secret|(?<!PublicKey)token|credentials?|(?:api|access|account|private|secret|license)[_-]?key|j?session[_-]?id|sig(?:nature)?)';
const HEADER_NAME = '(?:(?:proxy-)?authorization|(?:set-)?cookie)';

/** Most text has none of these, and one scan for them is cheaper than every rule below. */
const HINT =
  /pass|kennwort|pwd|secret|token|credential|key|session|sig|authoriz|cookie|bearer|:\/\/[^\s/]*@|eyJ|AKIA|gh[pousr]_|github_pat|xox|sk_live|glpat/i;

const RULES: [RegExp, string][] = [
  [/-----BEGIN [A-Z ]*PRIVATE KEY-----[\s\S]*?(?:-----END [A-Z ]*PRIVATE KEY-----|$)/g, REDACTED],
  [new RegExp(`(\\b${HEADER_NAME}\\\\?["']? ?[:=] ?\\\\?["'])(?:[^"'\\\\\\n]|\\\\[^"'])+`, 'gi'), `$1${REDACTED}`],
  [new RegExp(`(\\b${HEADER_NAME} ?[:=] ?)(?![\\s"'\\\\]|\\[redacted)[^\\n"']+`, 'gi'), `$1${REDACTED}`],
  [/\b(Bearer )(?=[\w.~+/-]*[\d._-])[\w.~+/-]{8,}=*/gi, `$1${REDACTED}`],
  [/(:\/\/[^\s/:@]{0,200}:)[^\s/]{1,200}@/g, `$1${REDACTED}@`],
  [new RegExp(`(${SECRET_NAME}\\\\?["']? ?(?:=>?|:) ?(\\\\?["']))(?:(?!\\2)[^\\n])+`, 'gi'), `$1${REDACTED}`],
  [
    new RegExp(`(${SECRET_NAME}["']? ?= ?|--${SECRET_NAME} )(?![=>"'\\\\]|\\[redacted)[^\\s&;"'<]+`, 'gi'),
    `$1${REDACTED}`,
  ],
  // After a colon, a plain word is more often prose (`invalid token: expired`) than a secret, unless it is a password.
  [/((?:pass(?:word|wd|phrase)|passwort|kennwort|secret): ?)(?![:"'\\]|\[redacted)[^\s,;"'<]+/gi, `$1${REDACTED}`],
  [new RegExp(`(${SECRET_NAME}: ?)(?=[a-z_+/-]{0,200}\\d)[\\w.+/=-]{8,}`, 'gi'), `$1${REDACTED}`],
  [new RegExp(`(<[\\w:-]{0,40}${SECRET_NAME}>)[^<]+(?=</)`, 'gi'), `$1${REDACTED}`],
  [
    new RegExp(
      `(\\b(?:name|key)=(["'])[^"']{0,80}(?:${SECRET_NAME}|${HEADER_NAME})\\2\\s*(?:value=["']|>))[^"'<]+`,
      'gi',
    ),
    `$1${REDACTED}`,
  ],
  [/(?<![\w-])eyJ[\w-]{8,}\.[\w-]{8,}\.[\w-]*/g, REDACTED],
  [/\b(?:AKIA[A-Z\d]{16}|(?:gh[pousr]|github_pat|sk_live)_\w{20,}|(?:xox[abprs]|glpat)-[\w-]{10,})/g, REDACTED],
];

const SECRET_PROPERTY = new RegExp(`(?:${SECRET_NAME}|${HEADER_NAME})$`, 'i');

export function redactSecrets(text: string): string {
  if (!HINT.test(text)) return text;
  return RULES.reduce((redacted, [pattern, replacement]) => redacted.replace(pattern, replacement), text);
}

/** A value is also a secret when its name says so. */
export const isSecretName = (name: string): boolean => SECRET_PROPERTY.test(name.replaceAll(' ', ''));
