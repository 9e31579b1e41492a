import {
  ATTRIBUTION,
  CASUAL_CLOSING,
  COMPANY,
  CONTACT,
  DEVICE_NOTE,
  DISCLAIMER,
  FORMAL_CLOSING,
  GREETING,
  HEADER,
  POINTER,
  SENDER_HEADER,
  SEPARATOR,
} from './mail-phrases.ts';

export type MailPart = 'text' | 'greeting' | 'signature' | 'disclaimer' | 'header' | 'quote';

export interface MailLine {
  written: string;
  /** Trimmed, and without the escapes and bold marks of Markdown. Empty in a fenced block of code. */
  plain: string;
  part: MailPart;
  /** What is left of a line that holds text beside a greeting or a signature. */
  rest?: string;
}

const LONGEST_LINE = 600;
const SIGNATURE_LINES = 8;
const POINTER_WORDS = 15;
const DEEPEST_FORWARD = 5;

const NAME = /^(?:[-–—~/] ?|i\. ?[AV]\. )?\p{Lu}[\p{L}'’.-]*(?: (?:(?:von|van|de|der|da) )*\p{Lu}[\p{L}'’.-]*){0,3}$/u;
const RULE = /^[-_=*]{2,}$/;
/** Logs, traces and further sections, which people put below their signature. */
const EVIDENCE =
  /^(?:p\.? ?s\b|\[?\d{4}-\d\d-\d\d[ T]\d|at \S+\(|traceback|caused by|\[?(?:error|fatal|fehler|warn|info|debug)\b(?![@.]\w)|h\d\. |#+ |\{(?:code|noformat))|\w(?:Exception|Error)\b/i;
/** Code and settings have these, and an address card has not. */
const CODE_SIGNS = /[{}=;\\]|^\d+[.)] /;

const countWords = (text: string): number => text.split(/\s+/).filter(Boolean).length;
const isSentence = (text: string): boolean => countWords(text) > 4 && /\p{Ll}{4}[.?!]$/u.test(text);
const isQuoted = ({ plain }: MailLine): boolean => plain.startsWith('>');
const unquote = (text: string): string => text.replace(/^ ?\\?> ?/, '');
export const readLeadingName = (text: string): string | undefined =>
  NAME.exec(text.split(/, | [|·•–-] /)[0] ?? '')?.[0];

function readLines(text: string): MailLine[] {
  let isInCode = false;
  return text.split(/\r?\n/).map((written) => {
    const isFence = /^ {0,3}(```|~~~)/.test(written);
    if (isFence) isInCode = !isInCode;
    const plain = written
      .slice(0, LONGEST_LINE)
      .replace(/\\([^\w\s])/g, '$1')
      .replace(/^\*{1,2}([^*]+)\*{1,2}/, '$1')
      .replace(/\s+/g, ' ')
      .trim();
    return { written, plain: isInCode || isFence ? '' : plain, part: 'text' };
  });
}

function mark(lines: MailLine[], part: MailPart): void {
  for (const line of lines) line.part = part;
}

function countWhile(lines: MailLine[], start: number, holds: (line: MailLine) => boolean): number {
  let end = start;
  for (let line = lines[end]; line && holds(line); line = lines[end]) end++;
  return end - start;
}

/** How many lines from here introduce a mail: an attribution, which may be wrapped, a separator, or a block of headers. */
function measureIntroduction(lines: MailLine[], index: number): number {
  const next = lines.slice(index, index + 16).map(({ plain }) => plain.replace(/^[> ]+/, ''));
  const [first = '', second = ''] = next;
  if (SEPARATOR.test(first) || ATTRIBUTION.test(first)) return 1;
  if (/^(on|am|le|el|op) /i.test(first) && !ATTRIBUTION.test(second) && ATTRIBUTION.test(`${first} ${second}`))
    return 2;
  if (!HEADER.test(first)) return 0;
  // A list of recipients may be wrapped.
  const end = next.findIndex((line) => line && !HEADER.test(line) && !/@\S+>[;,]?$/.test(line));
  const headers = next.slice(0, end < 0 ? undefined : end).filter(Boolean);
  const sender = headers.find((line) => SENDER_HEADER.test(line));
  // "From: 4.1" and "To: 4.2" tell of an upgrade.
  const isMail = sender && headers.length >= (sender.includes('@') ? 2 : 3);
  return isMail ? next.lastIndexOf(headers.at(-1) ?? '') + 1 : 0;
}

function isClosing(plain: string, following: string[]): boolean {
  const formal = FORMAL_CLOSING.exec(plain);
  const closing = formal ?? CASUAL_CLOSING.exec(plain);
  if (closing?.[1])
    return readLeadingName(closing[1]) !== undefined && (Boolean(formal) || /^[^,]+,|^\S\S /.test(plain));
  if (formal || DEVICE_NOTE.test(plain)) return true;
  // A "Thanks!" or a rule may also stand in the middle.
  const [next] = following;
  const isBeforeName = next === undefined || readLeadingName(next) !== undefined || /^\p{L}{2,20}$/u.test(next);
  return closing ? isBeforeName : plain === '--' && !EVIDENCE.test(next ?? '');
}

/** Without a closing, a signature is a name with a company or a way to reach it, or the last word of a letter. */
function isBareSignature(plain: string, following: string[], isLetter: boolean): boolean {
  const name = readLeadingName(plain);
  if (!name || isSentence(plain) || EVIDENCE.test(plain) || /\p{Ll}\.+$/u.test(name)) return false;
  const end = following.findIndex((line) => isSentence(line) || EVIDENCE.test(line) || CODE_SIGNS.test(line));
  const block = [plain, ...following.slice(0, end < 0 ? undefined : end)];
  // One word alone is more often a heading.
  const isPerson = isLetter || name.includes(' ');
  if (isPerson && block.some((line) => CONTACT.test(line) || COMPANY.test(line))) return true;
  return isLetter && end < 0 && following.length < 4 && following.every((line) => readLeadingName(line));
}

function markDisclaimers(lines: MailLine[]): void {
  for (let start = 0; start < lines.length; start++) {
    const paragraph = lines.slice(start, start + countWhile(lines, start, ({ plain }) => plain !== ''));
    // A mail pasted without blank lines is one paragraph, so the disclaimer starts at the line where its words do.
    const plains = paragraph.map(({ plain }) => plain);
    const first = plains.findIndex((plain, index) => {
      const words = DISCLAIMER.exec(plains.slice(index, index + 3).join(' '));
      return words !== null && words.index < plain.length;
    });
    const isBanner = first === 0 && start < 2;
    if (first >= 0) mark(paragraph.slice(first, isBanner && paragraph.length > 4 ? 1 : undefined), 'disclaimer');
    start += paragraph.length;
  }
}

/** As in "Please help. Thanks, Kim". */
function cutTrailingClosing(line: MailLine): void {
  const text = (line.rest ?? line.written).trimEnd();
  for (const { index } of text.matchAll(/(?<=[.?!]) (?=\p{Lu})/gu)) {
    if (text.length - index > 150 || !isClosing(text.slice(index + 1), [])) continue;
    line.part = 'signature';
    line.rest = text.slice(0, index);
    return;
  }
}

/** Marks the greetings and signatures of a message, or of several that were pasted one after the other. */
function markLetters(all: MailLine[]): void {
  markDisclaimers(all);
  const lines = all.filter(({ plain, part }) => plain && part === 'text');
  const paragraphStarts = new Set(all.filter((_, index) => !all[index - 1]?.plain));
  let isLetter = false;
  let isInSignature = false;
  for (const [index, line] of lines.entries()) {
    const { plain } = line;
    const before = lines[index - 1]?.plain ?? '';
    const following = lines.slice(index + 1, index + 1 + SIGNATURE_LINES).map((later) => later.plain);
    const mayStart = paragraphStarts.has(line) || /[.?!]$/.test(before) || RULE.test(before);
    const greeting = (index === 0 || mayStart) && GREETING.exec(plain);
    if (greeting && (index === 0 || /[,!]/.test(plain))) {
      const rest = greeting[1] ?? greeting[2];
      line.part = 'greeting';
      if (rest && !GREETING.test(rest))
        line.rest = line.written.slice(line.written.indexOf(rest.slice(0, 1), plain.length - rest.length));
      isLetter = true;
      isInSignature = false;
    } else if (isInSignature) isInSignature = !EVIDENCE.test(plain);
    else
      isInSignature =
        isClosing(plain, following) ||
        (index > 0 && mayStart && !before.endsWith(':') && isBareSignature(plain, following, isLetter));
    if (isInSignature) line.part = 'signature';
    else if (following.length === 0) cutTrailingClosing(line);
  }
}

/** Tells for each line of a text, plain or in Markdown, whether it is the writer's own or a part of the mail around it. */
export function dissectMail(text: string): MailLine[] {
  const lines = readLines(text);
  let hasText = false;
  for (let index = 0; index < lines.length; ) {
    const length = measureIntroduction(lines, index);
    if (!length) {
      hasText ||= Boolean(lines[index]?.plain) && !RULE.test(lines[index]?.plain ?? '');
      index++;
      continue;
    }
    const gap = countWhile(lines, index + length, ({ plain }) => !plain);
    const start = index + length + gap;
    const marked = lines[start]?.plain.startsWith('>')
      ? countWhile(lines, start, (line) => isQuoted(line) || !line.plain)
      : 0;
    // Where nothing marks the lines of an earlier mail, it runs to the end. At the very top, headers are the mail's own.
    const end = hasText && !marked ? lines.length : start + marked;
    mark(lines.slice(index, end), hasText || marked ? 'quote' : 'header');
    index = end;
  }
  markLetters(lines.filter(({ part }) => part === 'text'));
  // Elsewhere `>` starts a prompt or a note. In a mail that quotes, it is more of the quotation.
  const hasQuotedLetter = lines.some((line) => isQuoted(line) && isLetterLine(line.plain.replace(/^[> ]+/, '')));
  if (hasQuotedLetter || lines.some(({ part }) => part === 'quote')) mark(lines.filter(isQuoted), 'quote');
  return lines;
}

const isLetterLine = (plain: string): boolean => GREETING.test(plain) || FORMAL_CLOSING.test(plain);

function joinOwnText(lines: MailLine[]): string {
  const own = lines.flatMap(({ written, part, rest }) => (part === 'text' ? written : (rest ?? [])));
  if (lines.every(({ part }) => part === 'text')) return own.join('\n').trim();
  while (own.length && /^[\s\\_=*-]*$/.test(own.at(-1) ?? '')) own.pop();
  const text = own
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .trim();
  // After a greeting, a German letter goes on in lower case.
  const isGreeted = lines.some(({ part }) => part === 'greeting');
  return isGreeted ? text.replace(/^\p{Ll}(?=\p{Ll}+ )/u, (letter) => letter.toUpperCase()) : text;
}

/** What the writer has to say. Of a mail that only passes another on, it is what that one says. */
export function cleanMailText(text: string, depth = 0): string {
  const lines = dissectMail(text);
  const own = joinOwnText(lines);
  const quoted = lines.filter(({ part }) => part === 'quote').map(({ written }) => unquote(written));
  const onlyPoints = !own || (POINTER.test(own) && countWords(own) <= POINTER_WORDS && !/\d/.test(own));
  if (!quoted.length || !onlyPoints || depth === DEEPEST_FORWARD) return own;
  return cleanMailText(quoted.join('\n'), depth + 1) || own;
}
