/** A pattern that is matched at the start of a line. Groups go by number, as named ones are several times slower. */
export interface LinePattern {
  groupNumbers: Map<string, number>;
  match(line: string): ArrayLike<string | null | undefined> | null;
}

/** Users' patterns run in RE2, which cannot run away. The built-in ones run in JavaScript's far faster engine. */
export interface PatternEngine {
  compileLine(source: string): LinePattern;
  /** A search anywhere in a text, in any case. */
  compileSearch(source: string): { test(text: string): boolean };
}

/** An escape or a character class, which are skipped, or the opening of a group that captures. */
const GROUP_OPENING = /\\.|\[(?:\\.|[^\]\\])*\]|\((?:\?<(\w+)>|(?!\?))/g;

export const withoutCaptures = (source: string): string =>
  source.replace(GROUP_OPENING, (token) => (token.startsWith('(') ? '(?:' : token));

export const NATIVE_ENGINE: PatternEngine = {
  compileLine(source) {
    const groupNumbers = new Map<string, number>();
    const numbered = source.replace(GROUP_OPENING, (token, name: string | undefined) => {
      if (name) groupNumbers.set(name, groupNumbers.size + 1);
      if (!token.startsWith('(')) return token;
      return name ? '(' : '(?:';
    });
    const pattern = new RegExp(`^(?:${numbered})`, 's');
    return { groupNumbers, match: (line) => pattern.exec(line) };
  },
  compileSearch: (source) => new RegExp(source, 'i'),
};
