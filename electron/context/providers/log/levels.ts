export type Level = 'error' | 'warning' | 'info' | 'debug';

const WORDS: Record<Level, string> = {
  error:
    'error err eror erro severe fatal ftl crit critical alert emerg emergency panic dpanic fail fehler schwerwiegend',
  warning: 'warn warning wrn warnung',
  info: 'info information informational informationen inf notice note log config system',
  debug: 'debug dbg dbug debu trace trce trc verbose vrb fine finer finest',
};

const LEVELS = new Map<string, Level>();
for (const [level, words] of Object.entries(WORDS) as [Level, string][]) {
  for (const word of words.split(' ')) {
    for (const spelling of [word, word.toUpperCase(), word.charAt(0).toUpperCase() + word.slice(1)])
      LEVELS.set(spelling, level);
  }
}

export const levelNamed = (word: string | undefined): Level | undefined => LEVELS.get(word ?? '');

export const levelOfLetter = (letter = ''): Level =>
  'EF'.includes(letter) ? 'error' : letter === 'W' ? 'warning' : letter === 'I' ? 'info' : 'debug';

/** Syslog counts down from 7 (debug) to 0; Bunyan and pino count up from 10 (trace) to 60. */
export function levelNumbered(number: number): Level {
  if (number < 10) return number <= 3 ? 'error' : number === 4 ? 'warning' : number === 7 ? 'debug' : 'info';
  return number >= 50 ? 'error' : number >= 40 ? 'warning' : number >= 30 ? 'info' : 'debug';
}

const ERROR_WORDS =
  /\b(?:errors?|fail(?:ed|ure|s)?|fatal|panic|segfault|abnormally|refused|denied|unable to|cannot|can't|could not|out of memory|(?:unhandled|uncaught|an) exception|exception(?=:))\b(?![=_./-]\w)/i;
const WARNING_WORDS = /\b(?:warning|timed out|deprecated|unreachable)\b/i;
const NO_ERRORS = /\b(?:0|no|without) (?:errors?|fail\w*)|\b(?:errors?|fail\w*):? 0\b/gi;

/** For logs that have no levels, such as most syslog files. */
export function levelImpliedBy(message: string): Level {
  if (ERROR_WORDS.test(message) && ERROR_WORDS.test(message.replace(NO_ERRORS, ''))) return 'error';
  return WARNING_WORDS.test(message) ? 'warning' : 'info';
}
