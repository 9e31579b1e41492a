import { StudioError } from '#shared/errors.ts';

export interface Token {
  kind: 'string' | 'word' | 'sign' | 'end';
  text: string;
  line: number;
}

const ESCAPES: Record<string, string> = { b: '\b', t: '\t', n: '\n', f: '\f', r: '\r' };
const WORD = /[\p{L}\p{N}_$#+.-]+/uy;

export const mofError = (line: number, cause: string) => new StudioError('bad-input', `Line ${line}: ${cause}.`);

const unescaped = (text: string): string =>
  text.replace(/\\(?:[xX]([\da-fA-F]{1,4})|(.))/g, (_, hex?: string, letter = '') =>
    hex ? String.fromCharCode(Number.parseInt(hex, 16)) : (ESCAPES[letter] ?? letter),
  );

/** One pass, with no pattern that could go back over its text. */
export function* readTokens(text: string): Generator<Token, Token> {
  let at = 0;
  let line = 1;
  while (at < text.length) {
    const character = text.charAt(at);
    if (character === '\n') line++;
    if (/\s/.test(character)) at++;
    else if (text.startsWith('//', at)) at = text.includes('\n', at) ? text.indexOf('\n', at) : text.length;
    else if (text.startsWith('/*', at)) {
      const end = text.indexOf('*/', at + 2);
      if (end < 0) throw mofError(line, 'a comment is never closed');
      line += text.slice(at, end).split('\n').length - 1;
      at = end + 2;
    } else if (character === '"' || character === "'") {
      const start = ++at;
      while (at < text.length && text[at] !== character && text[at] !== '\n')
        at += text[at] === '\\' && text[at + 1] !== '\n' ? 2 : 1;
      if (text[at] !== character) throw mofError(line, 'a string is not closed on its line');
      yield { kind: 'string', text: unescaped(text.slice(start, at++)), line };
    } else {
      WORD.lastIndex = at;
      const word = WORD.exec(text)?.[0];
      at += word?.length ?? 1;
      yield { kind: word ? 'word' : 'sign', text: word ?? character, line };
    }
  }
  return { kind: 'end', text: '', line };
}
