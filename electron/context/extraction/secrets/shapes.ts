import type { SecretKind } from '#shared/redaction.ts';
import { findRanges, type Secret } from './spans.ts';
import { isPlaceholder } from './values.ts';

const QUOTED = String.raw`(?:N?'((?:[^'\\\n]|''|\\.){1,500})'|\\?"([^"\n]{1,500}?)\\?")`;
/** `shop/x@db`, as Oracle's clients take it. */
const ORACLE_LOGON = String.raw`["']?[\w$#]{1,60}/(?:\\?"([^"\n]{1,200}?)\\?"|([^\s"'/]{1,200})(?=@)|([^\s"'/@]{1,200})(?![^\s"']))`;

const pattern = (source: string, flags = 'i') => new RegExp(source, `dg${flags}`);

/** Secrets that are known by their own shape or by the words around them. A pattern's group is the secret, if it has one. */
const SHAPES: [kind: SecretKind, hint: RegExp, pattern: RegExp][] = [
  [
    'private-key',
    /-BEGIN |- BEGIN /,
    /-{4,5} ?BEGIN [A-Z\d ]{0,30}(?:PRIVATE KEY(?: BLOCK)?|Static key V1) ?-{4,5}[\s\S]*?(?:-{4,5} ?END [\w ]{1,50}-{4,5}|(?="[,}\n])|$)/g,
  ],
  ['private-key', /Private-Lines/, /Private-Lines: \d+\r?\n([\w+/=\r\n]+)(?=\r?\nPrivate-MAC|$)/dg],
  // A private key in base64, as in a kubeconfig, starts with the encoding of its first line.
  ['private-key', /LS0tLS1CRUdJTi/, /LS0tLS1CRUdJTi(?:BSU0EgUFJJVkFURS|BQUklWQVRF|BFQyBQUklWQVRF|BPUEVOU1NI)[\w+/=]+/g],

  [
    'password',
    /:\/\//,
    /:\/\/[^\s/:"']{0,200}:(?!\d{1,5}[/?#"',])((?:(?!:\/\/)[^\s"<>]){1,200}?)@(?=[\w.,:%[\]-]{1,300}(?![\w.,:%[\]@!#$^*+-])|\/)/dg,
  ],
  ['token', /:\/\//, /:\/\/((?=[\w-]{0,40}\d)[\w-]{20,200})(?::(?:x-oauth-basic)?)?@/dg],
  ['password', /@(?:tcp|unix)\(/, /\w:([^\s:]{1,200})@(?:tcp|unix)\(/dg],
  ['password', /jdbc:oracle/i, pattern(`jdbc:oracle:\\w{1,9}:${ORACLE_LOGON}`)],
  [
    'password',
    /sql|expdp|impdp|rman|conn|userid|\b(?:exp|imp) |dgmgrl/i,
    pattern(
      String.raw`\b(?:(?:sqlplus|sqlldr|sqlcl|expdp|impdp|exp|imp|dgmgrl|rman(?: target)?)(?:\.exe)?(?: +-\w+)* +|userid=|(?:^|SQL> )conn(?:ect)? +)${ORACLE_LOGON}`,
      'im',
    ),
  ],
  [
    'password',
    /identified/i,
    pattern(
      String.raw`\bIDENTIFIED\s+(?:(?:WITH|VIA)\s+\S{1,60}\s+(?:BY|AS|USING)|BY)\s+(?:(?:PASSWORD|VALUES)[\s(]+)?${QUOTED}(?:\s+REPLACE\s+${QUOTED})?`,
    ),
  ],
  [
    'password',
    /identified/i,
    pattern(
      String.raw`(?:\b(?:USER|ROLE|TO)\s+\S{1,80}\s+IDENTIFIED\s+BY\s+)(?!PASSWORD\b|VALUES\b|RANDOM\b|the\b|an?\b|its\b)([^\s;"'\\]+)`,
    ),
  ],
  ['password', /identified/i, pattern(String.raw`\bIDENTIFIED\s+BY\s+\S{1,200}\s+REPLACE\s+["']?([^\s;"']+)`)],
  [
    'password',
    /PASSWORD/i,
    pattern(
      String.raw`\b(?:SET\s+PASSWORD\s+FOR\s+\S{1,200}\s*=\s*|USER\s+\w{1,60}\s+(?:SET\s+)?PASSWORD\s+(?=")|sp_addlogin\s+\S+,\s*)${QUOTED}`,
    ),
  ],
  ['password', /USER /, pattern(String.raw`\b(?:CREATE|ALTER) USER \w{1,60} PASSWORD (?!EXPIRE|NULL)([^\s;"']+)`, '')],
  [
    'password',
    /Credential|Authentication|[aA]uth ?[=(]|getConnection|login\(/,
    pattern(
      String.raw`(?:Credentials?|Authentication(?:Token)?|[aA]uth ?=? ?|login|getConnection)\((?:[^,()\n]{1,200}, ?)??(?:"[^"\n]{0,80}"|'[^'\n]{0,80}'), ?${QUOTED}(?=\)|\.toChar)`,
      '',
    ),
  ],
  [
    'password',
    /Its /,
    pattern(
      String.raw`\w{0,60}(?:PASSWORD|PASSWD|PWD|PASS|SECRET|TOKEN|KEY)\w{0,20} property\. Its (?:current )?value is '(.{1,500}?)'(?=\.|$)`,
      'im',
    ),
  ],
  [
    'password',
    /Its new/,
    pattern(
      String.raw`(?:PASSWORD|PASSWD|PWD|PASS|SECRET|TOKEN|KEY)\w{0,20} property\. .{0,500}?Its new value: '(.{1,500})'`,
    ),
  ],
  [
    'password',
    /chpasswd|--stdin|-stdin|sudo -S|kinit/,
    pattern(
      String.raw`\b(?:echo|printf)(?: -n)? (?:"([^"\n]{1,200})"|'([^'\n]{1,200})'|(\S{1,200})) ?\| ?(?:sudo -S|(?:sudo )?chpasswd|kinit|[^|\n]{0,200}-stdin)`,
    ),
  ],
  ['password', /<<</, pattern(String.raw`(?:-stdin|chpasswd)[^<\n]{0,100}<<< ?(?:${QUOTED}|(\S+))`)],
  ['password', /\| ?ConvertTo-Sec/i, pattern(String.raw`${QUOTED} ?\| ?ConvertTo-SecureString`)],
  // A line of .pgpass, and the hashes of /etc/shadow, htpasswd and LDAP.
  [
    'password',
    /:(?:\d{4,5}|\*):/,
    /^(?=[\w.*-]{0,99}[a-z*.])[\w.*-]{1,100}:(?:[56]\d{3}|\*):[a-z_*][\w*-]{0,60}:[a-z_*][\w*.@-]{0,60}:(\S.*)$/dgim,
  ],
  [
    'password',
    /\$\w{1,13}\$|\{\w{3,7}\}|SCRAM-/,
    /\$(?:[156y]|2[abxy]|apr1|argon2id?|pbkdf2[\w-]{0,9})\$[\w./$=,+-]{16,}|\{(?:S?SHA\d{0,3}|S?MD5|CRYPT|AES\d{0,3}|xor|cipher)\}[\w+/=.$-]{8,}|SCRAM-SHA-256\$[\w:+/=$]{20,}/g,
  ],
  [
    'password',
    /snmp-server|-server |isakmp|key-string/,
    /(?:snmp-server community|(?:tacacs|radius)-server (?:host \S+ )?key(?: \d)?|isakmp key|key-string(?: \d)?) (\S+)/dg,
  ],
  [
    'password',
    /(?:enable|username \S+( \S+ \d+)?) secret/,
    /\b(?:enable|username \S{1,60}(?: privilege \d+)?) secret (?:\d )?(\S+)/dg,
  ],
  // Postfix's sasl_passwd, an FTP or POP session, Redis's monitor, and what a CI job asks to have masked.
  ['password', /\]:\d+\s/, /^\[[\w.-]{1,200}\]:\d{1,5}[ \t]+[^\s:]{1,200}:(\S+)$/dgm],
  ['password', /PASS /, /\bUSER \S{1,100}\r?\n(?:.{0,200}\n){0,2}?.{0,80}?\bPASS (\S+)/dg],
  ['password', /"AUTH" "/i, /"AUTH" (?:"[^"\n]{1,100}" )?"([^"\n]+)"/dgi],
  ['password', /\bhttps? -/, /\bhttps? (?:-\S+ ){0,5}?(?:-a|--auth) [^\s:]{1,100}:(\S+)/dg],
  ['token', /sonar\.login/, /sonar\.login ?[=:] ?(\S+)/dg],
  ['token', /[?&]key=/, /[?&]key=((?=[\w-]{0,40}\d)(?=[\w-]{0,40}[A-Z])[\w-]{8,})/dg],
  ['password', /" "md5/, /^"[^"\n]{1,100}" "(md5\w+)"$/dgm],
  ['token', /add-mask/, /::add-mask::([^\s"']+)/dg],
  ['password', /stats auth/, /\bstats auth [^\s:]{1,100}:(\S+)/dg],
  ['password', /auth-pass/, /\bsentinel auth-pass \S{1,100} (\S+)/dg],
  ['password', /^user /m, /^user \S{1,100} on\b[^>\n]{0,200} >(\S+)/dgm],
  ['password', /: PSK /, /: PSK "([^"\n]+)"/dg],
  ['password', /user_\w/, /\buser_(?!name|id|agent)\w{1,60}="([^"\n]+)"(?<=LoginModule[^;]{0,1000})/dg],

  ['sign-in', /bearer/i, /\bBearer(?: |%20|\+)((?=[\w.~+/-]{0,200}(?:[\d_]|[.-]\w|[a-z][A-Z]))[\w.~+/-]{8,}=*)/dg],
  ['sign-in', /bearer/, /\bbearer ((?=[\w.~+/-]{0,200}\d)[\w.~+/-]{8,}=*)/dg],
  [
    'sign-in',
    /Basic |NTLM |Negotiate |AUTH /,
    /\b(?:Basic|NTLM|Negotiate|AUTH PLAIN|AUTH LOGIN) ((?=[A-Za-z+/]{0,200}[\d=]|(?:[a-z]{0,9}[A-Z]){5})[A-Za-z\d+/]{12,}={0,2})(?![\w-])/dg,
  ],
  [
    'sign-in',
    /code=|ticket=|wresult=|jwt=/,
    /(?:[?&#]|&amp;|\\u0026|^|["'])(?:code|ticket|wresult|jwt)=(?![A-Z_]+\b|[A-Za-z]{1,20}\b(?![-.%/]))([\w.~%/+*!-]{8,}=*)/dgm,
  ],
  [
    'sign-in',
    /"code"/,
    /"code"(?:,\s*"value")?\s*:\s*"((?=[^"]{0,40}\d)(?=[^"]{0,40}[a-z])(?=[^"]{0,40}[A-Z]|[\da-f.-]+")[\w.~%/+*!=-]{16,})"/dg,
  ],
  ['sign-in', /SignatureValue|CipherValue/, /<(?:\w+:)?(?:Signature|Cipher)Value[^<>]{0,200}>([^<]+)</dg],
  ['sign-in', /PHNhbW/, /\bPHNhbW[\w+/%=]{40,}/g],
  [
    'sign-in',
    /hook|\/bot\d/i,
    /(?:hooks\.slack\.com\/(?:services|workflows|triggers)|discord(?:app)?\.com\/api\/webhooks|office(?:365)?\.com\/webhook\w{0,2}|hooks\.zapier\.com\/hooks\/catch)\/([\w/@%.-]{8,})|api\.telegram\.org\/bot([\w:-]{20,})|\/(?:web)?hooks?\/((?=[\w-]{0,40}\d)[\w-]{20,})/dgi,
  ],
  ['token', /eyJ/, /(?<![A-Za-z\d_-])eyJ[\w-]{8,}\.[\w-]*\.[\w.-]*(?<!\.)|(?<=%\w\w)eyJ[\w-]{8,2000}\.[\w.-]+/g],
];

/** One scan for all the hints is cheaper than one for each. A long text mostly has some hint, so there it saves nothing. */
const ANY_HINT = new RegExp(SHAPES.map(([, hint]) => hint.source).join('|'), 'im');
const LONG_TEXT = 500;

export function findShapedSecrets(text: string): Secret[] {
  if (text.length < LONG_TEXT && !ANY_HINT.test(text)) return [];
  return SHAPES.filter(([, hint]) => hint.test(text)).flatMap(([kind, , shape]) =>
    findRanges(text, shape)
      .filter(({ start, end }) => !isPlaceholder(text.slice(start, end)))
      .map((range) => ({ ...range, kind })),
  );
}
