export type Level = 'error' | 'warning' | 'info' | 'debug';

// Windows writes levels in the language of the system.
const WORDS: Record<Level, string> = {
  error: `error err eror erro severe fatal fata ftl crit critical alert emerg emergency panic pani dpanic fail
    fehler schwerwiegend kritisch erreur critique errore critico crítico fout kritiek błąd ошибка エラー 重大 错误 严重`,
  warning: `warn warning wrn warnung avertissement advertencia avviso aviso waarschuwing ostrzeżenie
    предупреждение 警告`,
  info: `info information informational informationen inf notice note log config system
    informations información informazioni informações informatie informacje сведения 情報 信息`,
  debug: 'debug dbg dbug debu trace trce trc trac verbose vrb fine finer finest ausführlich',
};

const LEVELS = new Map<string, Level>();
for (const [level, words] of Object.entries(WORDS) as [Level, string][]) {
  for (const word of words.split(/\s+/)) {
    for (const spelling of [word, word.toUpperCase(), word.charAt(0).toUpperCase() + word.slice(1)])
      LEVELS.set(spelling, level);
  }
}

export const levelNamed = (word: string | undefined): Level | undefined => LEVELS.get(word ?? '');

export const isProblem = (level: Level | undefined): boolean => level === 'error' || level === 'warning';

/** Syslog counts down from 7 (debug) to 0. A priority holds the facility too, in its higher bits. */
export function syslogLevel(priority: number): Level {
  const severity = priority % 8;
  if (severity <= 3) return 'error';
  if (severity === 4) return 'warning';
  return severity === 7 ? 'debug' : 'info';
}
