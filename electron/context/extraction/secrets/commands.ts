import { findRanges, type Secret } from './spans.ts';
import { isPlaceholder, isProse, readArgument } from './values.ts';

/** Between two arguments, on a command line or in a list. */
const GAP = String.raw`(?:\\?["']?,?\s{1,40}(?:- |\\\s{1,40})?|\\?["'],)`;
const START = String.raw`(?<=[\s"',])`;
const WORD = String.raw`(?:"[^"\n]{1,200}"|[^\s"]{1,200})`;

const option = (names: string) => `${START}(?:${names})(?:${GAP}|=|(?=[^\\s-]))`;
const spaced = (names: string) => `${START}(?:${names})(?:${GAP}|=)`;
/** The password follows the user's name and a sign, in one argument. */
const afterUser = (names: string, sign: string) => String.raw`${option(names)}\\?["']?[^\s"'${sign}]{0,100}${sign}`;

/** Programs that take a password with no name to tell it, each with what stands right before the password. */
const PROGRAMS: [names: string, lead: string][] = [
  [String.raw`mysql\w*|mariadb[\w-]*|7z[ar]?|rar|unrar`, `${START}-p(?=[^\\s,])`],
  [
    String.raw`mongo\w*|(?:docker|podman|buildah|skopeo|nerdctl|oras|az|oc|cf|registry|acr) (?:login|auth)|hdbsql|cqlsh|twine|jmeter|wskdeploy|beeline|nuget|db2cli|vncviewer|security \w+-(?:keychain|password)`,
    option('-p'),
  ],
  ['sshpass', String.raw`^(?:\.exe)?${GAP}["']?-p${GAP}?`],
  [String.raw`sqlcmd|osql|isql|bcp|tsql|ipmitool|mosquitto_\w+|zip|unzip|security import`, option('-P')],
  ['redis-cli|valkey-cli|redis-benchmark', `${spaced('-a')}|${START}(?:AUTH|auth) (?:\\S+ (?=\\S+$))?`],
  [String.raw`ldap(?:search|add|modify|delete|whoami|passwd|compare)|security add-\w+-password`, option('-w')],
  ['ldappasswd', option('-[sa]')],
  ['curl|etcdctl', afterUser('-u|-U|--user|--proxy-user|-a|--auth', ':')],
  ['curl', spaced('-b|--oauth2-bearer')],
  ['lftp', afterUser('-u', ',')],
  ['smbclient|rpcclient|smbget|winexe|net (?:ads|rpc)', afterUser('-U|--user', '%')],
  ['openssl', `${START}pass:|${spaced('-k|-K')}`],
  ['ssh-keygen', spaced('-N|-P')],
  ['snmp(?:walk|get|set|bulkwalk|trap)', spaced('-c|-A|-X')],
  ['psexec(?:64)?|certutil|useradd|usermod', spaced('-p')],
  ['schtasks|signtool|tasklist|taskkill|systeminfo|cmdkey|xfreerdp|msdeploy|sc', `${START}/(?:[rR]?[pP]|RP)[ :]`],
  ['htpasswd', String.raw`${START}-\w*b\w*(?: -\w+)* (?:\S+ ){1,2}(?=\S+(?:\s*$|\s[|>&;]))`],
  ['mysqladmin', `${START}password `],
  ['rabbitmqctl', String.raw`(?:add_user|change_password|authenticate_user) \S+ `],
  ['net user', `^ +${WORD} +(?![/*])`],
  ['net use', String.raw`\\\\\S+ +(?:/\S+ +)*(?![/*])`],
  ['ConvertTo-SecureString', '^(?: +-(?:AsPlainText|Force|String))* +(?![-$(])'],
  ['vault (?:login|operator unseal)', '^ +(?!-)'],
  ['create secret', String.raw`--from-literal[= ]["']?[\w.-]+=`],
  ['gh secret set', spaced('-b|--body')],
  ['keyvault secret set|ssm put-parameter', spaced('--value')],
  ['mc alias set', String.raw`^(?: \S+){3} `],
  ['hdbuserstore', String.raw`(?:SET|set) \S+ \S+ \S+ `],
  ['db2|connect to', String.raw`\b(?:user|USER) \S+ (?:using|USING) `],
];

const RULES = PROGRAMS.map(([names, lead]) => ({
  program: new RegExp(`^(?:${names})$`, 'i'),
  lead: new RegExp(lead, 'g'),
}));
const PROGRAM = new RegExp(
  String.raw`(?<![\w.-])(?:${PROGRAMS.map(([names]) => names).join('|')})(?=(?:\.exe|\.cmd|\.sh)?["',\s])`,
  'gi',
);
/** Up to the end of the line or the next command. A list in YAML and a backslash continue it. */
const ARGUMENTS = /^(?:\\\r?\n|\r?\n(?=\s*(?:- |"))|(?! && | \|\|? |; )[^\n])*/;
const LONGEST_COMMAND = 1_000;

export function findCommandPasswords(text: string): Secret[] {
  const secrets: Secret[] = [];
  const programs = findRanges(text, PROGRAM);
  for (const [index, { start, end }] of programs.entries()) {
    // Bounded by a later mention, so that a text made of programs' names is not read over and over.
    const limit = Math.min(end + LONGEST_COMMAND, programs[index + 8]?.start ?? text.length);
    const [rest = ''] = ARGUMENTS.exec(text.slice(end, limit)) ?? [];
    const name = text.slice(start, end);
    for (const { program, lead } of RULES) {
      if (!program.test(name)) continue;
      for (const found of findRanges(rest, lead)) {
        const position = end + found.end;
        if (position < (secrets.at(-1)?.end ?? 0) && position >= (secrets.at(-1)?.start ?? 0)) continue;
        // In `-u "kim:two words"` the quote opened before the user's name.
        const openQuote = /(["'])[^\s"',]*[:%=]$/.exec(rest.slice(found.start, found.end))?.[1];
        const closing = openQuote ? rest.indexOf(openQuote, found.end) : -1;
        const value = closing < 0 ? readArgument(text, position) : { start: position, end: end + closing };
        const word = value ? text.slice(value.start, value.end) : '';
        if (
          value &&
          !isPlaceholder(word) &&
          !/^-|^\d+:\d+$/.test(word) &&
          (word === 'secret' || word === 'password' || !isProse(word))
        )
          secrets.push({ ...value, kind: 'password' });
      }
    }
  }
  return secrets;
}
