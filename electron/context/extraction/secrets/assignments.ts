import type { NamedPlace } from './named-values.ts';
import { findLineEnd, findRanges, matchAt, type Range, shift } from './spans.ts';
import {
  isCode,
  isOpaque,
  isPath,
  isPlaceholder,
  isProse,
  isSecretValue,
  readQuoted,
  trimPunctuation,
} from './values.ts';

/** The name's closing quote or bracket, a declared type or a leader of dots, and the sign. */
const SEPARATOR =
  /(?:\\{0,7}["']{1,2}|[`*]{1,2})?[\])]?(?:: ?(?:str|String|string)(?= =))?[ \t\u00A0.]{0,80}(=>|:=|\?=|->(?= )|=(?!=)|:(?!:)|：)(?:\*\*(?= ))?[ \t\u00A0]{0,200}(?:!![a-z]+ |!vault |&[a-z_-]+ (?=\S))?/y;
/** Only these stand before a name that has its line to itself. */
const LINE_OPENING = /^[\s#;>+*-]*(?:(?:export|set|setx|env|arg|declare -x)\s+)?["$]?(?:env:)?$/i;
const NEXT_FIELD = String.raw`[;&,|] ?[A-Za-z][\w. -]{0,40}=|, ?["']?[\w.-]{1,40}["']?:|<\/|<br`;
const CLOSING_QUOTE = String.raw`\\{0,7}["'\x60](?![\w!#$%&*@])|\\[nr]`;
const TOKEN_END = new RegExp(String.raw`[\s\x1b,;&]|<\/|<br|${CLOSING_QUOTE}|$`, 'g');
const WORD_END = new RegExp(String.raw`[\s\x1b]|${NEXT_FIELD}|${CLOSING_QUOTE}|$`, 'g');
const PHRASE_END = new RegExp(
  String.raw`[\r\n]|[;,] |;$|\s[\w.-]{1,40}[=:]|\s[-(|[{&]|\s(?:and|for|from|on|at|to|in|but|because|was|is|failed)\s|${NEXT_FIELD}|${CLOSING_QUOTE}|$`,
  'g',
);
const LINE_END =
  /(?<!\\\r?)[\r\n]|\s[\w.-]{1,40}=(?![\s=])|[;&,] ?[A-Za-z][\w. -]{0,40}=(?![\s=])|\s#\s|\s&&\s|\s\\\r?\n|$/g;
const HEADER_END = /[\r\n]|(?<!=)\\{0,7}["'](?![\w]|, \w+=")|\\[nr]|, [\w-]{1,40}: |\](?:[ ,}\]]|$)|$/g;
/** In a connection string, a value runs to the semicolon. */
const UP_TO_SEMICOLON = /[^;\r\n"=]{1,200}(?=;)/y;
const BRACED = /\{(?![\s"'{])(?:[^}\n]|\}\}){1,500}\}(?![\w+/])/y;
const BLOCK_OPENING = /(?:[|>][+\d-]{0,2}[ \t]*(?:#.{0,200})?)?\r?\n/y;
const HERE_DOCUMENT = /<<[-~]?["']?(\w+)["']?\r?\n([\s\S]{1,20000}?)\r?\n\s*\1\b/dy;
const LIST = /\[(?:\s*(?:"[^"\n]{0,2000}"|'[^'\n]{0,2000}'),?){1,100}\s*\]/y;
const WRAPPER =
  /(?:\{\s*["']?value["']?\s*[:=]\s*|(?:new )?[\w.]{1,40}\((?=["'])(?<!(?:get|env|fetch|Property|Variable|input|getpass|print|println)\())(?=\\?["'])/iy;

function readUpTo(end: RegExp, text: string, start: number): Range {
  end.lastIndex = start;
  return trimPunctuation(text, { start, end: end.exec(text)?.index ?? text.length });
}

/** The lines below a YAML key that are indented further. Without `|` or `>`, only if they are no mapping. */
function readBlock(text: string, position: number, indent: number, isScalar: boolean): Range[] {
  const lines: Range[] = [];
  for (let start = position; start < text.length; ) {
    const end = findLineEnd(text, start);
    const line = text.slice(start, end);
    const [lead = ''] = /^\s*(?:- )?/.exec(line) ?? [];
    if (lead.length < line.length) {
      if (
        lead.length <= indent ||
        (!isScalar && /^\S{1,200}(?: \S+)?:(?:\s|$)|^[#{[]|^at /.test(line.slice(lead.length)))
      )
        break;
      lines.push({ start: start + lead.length, end });
    }
    start = end + (text[end] === '\r' ? 2 : 1);
  }
  return lines;
}

function readUnquoted({ text, name, grade, before }: NamedPlace, start: number, sign: string): Range | undefined {
  const sample = text.slice(start, start + 300);
  const wordEnd = grade === 'password' || grade === 'header' || /secret/i.test(name) ? WORD_END : TOKEN_END;
  const firstWord = readUpTo(wordEnd, sample, 0);
  const word = sample.slice(0, firstWord.end);
  const rest = sample.slice(firstWord.end);
  const isAlone = /^[\s,;]*?(?:[\r\n]|$)/.test(rest);
  const hasOwnLine = LINE_OPENING.test(before);
  if (
    !word ||
    isPlaceholder(word) ||
    isPlaceholder(sample.split('\n', 1)[0]?.trim() ?? '') ||
    /^\$?\{\{|^\$\(/.test(word)
  )
    return undefined;
  if (isCode(word) || (/^pwd$/i.test(name) && isPath(word)) || /^[{[(]$/.test(word) || /^[{[]\\*["']/.test(sample))
    return undefined;
  if (grade === 'header') {
    const isCredential = /^(?:basic|bearer|digest|negotiate|ntlm|token|apikey)$/i.test(word)
      ? !isAlone
      : hasOwnLine || isOpaque(word) || word.includes('=') || /^\s\S*\d/.test(rest);
    return isCredential && !isProse(word) ? readUpTo(HEADER_END, text, start) : undefined;
  }
  if (sign === '=' && grade !== 'key' && grade !== 'hint') {
    const field =
      matchAt(BRACED, text, start) ??
      (/;\s?$|^$/.test(before) || !isOpaque(word) ? matchAt(UP_TO_SEMICOLON, text, start) : null);
    if (
      field &&
      !/^[^\s;]/.test(text.charAt(start + field[0].length + 1).replace(/[\w"'<]/, '')) &&
      /^(?:;?(?:\s*[\w ]{1,40}=|\s|["'<]|$))/.test(text.slice(start + field[0].length, start + field[0].length + 50))
    )
      return { start, end: start + field[0].length };
  }
  const isSentence =
    sign !== '=' &&
    isProse(word) &&
    !(hasOwnLine && (isAlone || /[_.]|^[a-z]/.test(name)) && !/^\s(?:is|be|not)\b/.test(rest));
  const isCount = sign === ':' && /^\d{1,3}(?:\.\d+)?$/.test(word) && !(hasOwnLine && isAlone);
  if (isSentence || isCount) return undefined;
  if (grade === 'password' && hasOwnLine && !before.endsWith('"')) return readUpTo(LINE_END, text, start);
  const isSetting = hasOwnLine && (sign === '=' || /[_.-]|^[a-z]|[a-z][A-Z]/.test(name)) && name !== 'PASS';
  if (grade === 'token' && sign !== '=' && !isSetting && (!isOpaque(word) || name === 'PASS')) return undefined;
  if (!isSecretValue(grade, word)) return undefined;
  if (grade === 'token' && isSetting) return readUpTo(LINE_END, text, start);
  // A password that starts with a plain word may be a phrase.
  return readUpTo(grade === 'password' && !isOpaque(word) ? PHRASE_END : wordEnd, text, start);
}

/** The value after `name =` or `name:`, in as many parts as it has lines or items. */
export function readAssignedValue(place: NamedPlace): Range[] | undefined {
  const { text, name, grade, before, end } = place;
  const [separator, sign] = matchAt(SEPARATOR, text, end) ?? [];
  if (!separator || !sign) return undefined;
  const start = end + separator.length;
  const isSecret = (range: Range) => isSecretValue(grade, text.slice(range.start, range.end));

  // `password= user=kim` has no password, and `/etc/passwd: …` is a file.
  if (/^=\s+$/.test(separator) && /^[\w.-]+=[^=\s]/.test(text.slice(start, start + 50))) return [];
  if (separator === ':' && /^(?:amd64|arm64|i386)\b/.test(text.slice(start, start + 6))) return [];
  if (sign === ':' && /[\w.]\/$/.test(before) && !name.startsWith('_')) return [];

  const block = matchAt(BLOCK_OPENING, text, start)?.[0];
  if (block) {
    const isScalar = /^[|>]/.test(block);
    if (LINE_OPENING.test(before)) {
      const lines = readBlock(text, start + block.length, before.length, isScalar);
      if (lines.length) return lines.slice(0, 1).some(isSecret) ? lines : [];
    }
    // In a mail, the password often has the next line to itself.
    const alone = /^\s{0,4}(\S{6,100})\r?(?:\n|$)/d.exec(text.slice(start, start + 110));
    const [from = 0, to = 0] = alone?.indices?.[1] ?? [];
    return grade === 'password' && isOpaque(alone?.[1] ?? '') && !/[=:]/.test(alone?.[1] ?? '')
      ? [{ start: start + from, end: start + to }]
      : [];
  }
  const [from, to] = matchAt(HERE_DOCUMENT, text, start)?.indices?.[2] ?? [];
  if (from && to) return [{ start: from, end: to }].filter(isSecret);
  const list = matchAt(LIST, text, start)?.[0];
  if (list)
    return findRanges(list, /"([^"]*)"|'([^']*)'/dg)
      .map((item) => shift(item, start))
      .filter(isSecret);

  const quoted = readQuoted(text, start + (matchAt(WRAPPER, text, start)?.[0].length ?? 0));
  if (quoted) {
    const value = text.slice(quoted.start, Math.min(quoted.end, quoted.start + 300));
    // In `"Password: " + x` and `{"prompt": "password:", …}` the quote closes the text that holds the name.
    const isClosing = /^(?:\s*[,+)}\]]\s|\s*[,}]"?$|\s*$)/.test(value) && !/^\\*["']/.test(separator);
    const isMessage =
      grade === 'token' &&
      sign === ':' &&
      /\b(?:unexpected|invalid|unknown|illegal|expected|bad|find|get|missing) $/i.test(before) &&
      !isOpaque(value);
    const isDirectory = /^pwd$/i.test(name) && isPath(value);
    return isClosing || isMessage || isDirectory ? [] : [quoted].filter(isSecret);
  }
  const number = /^\\*"/.test(separator) && matchAt(/-?\d[\d.]*(?=\s*[,}\]]|\s*$)/my, text, start)?.[0];
  const value = number ? { start, end: start + number.length } : readUnquoted(place, start, sign);
  if (number && value && !isSecret(value)) return [];
  return value ? [value] : [];
}
