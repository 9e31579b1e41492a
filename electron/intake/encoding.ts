import { isUtf8 } from 'node:buffer';
import chardet from 'chardet';
import iconv from 'iconv-lite';
import { StudioError } from '#shared/errors.ts';
import { guessDoubleBytePage } from './code-pages.ts';

export interface Encoding {
  name: string;
  /** Set where the bytes do not say for sure. */
  assumption?: string;
  /** The guess rests on too little text to store anything on it. */
  isDoubtful?: boolean;
}

const BYTE_ORDER_MARKS: [name: string, bytes: number[]][] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];
const SAMPLE_BYTES = 64 * 1024;
const TELLING_BYTES = 200;
const LATIN_PAGES = /^(ISO-8859-[129]|windows-125[024])$/;
const UNICODE_PAGES = /^(UTF|ASCII|ISO-2022)/;

/** Null for a file that is not text. `head` is the start of its `content`. */
export async function detectEncoding(
  content: () => AsyncIterable<Buffer> | Buffer[],
  head: Buffer,
  chosen?: string,
): Promise<Encoding | null> {
  if (chosen && !iconv.encodingExists(chosen)) throw new StudioError('bad-request', `Unknown encoding "${chosen}".`);
  const marked = BYTE_ORDER_MARKS.find(([, bytes]) => bytes.every((byte, index) => head[index] === byte));
  const unicode = marked?.[0] ?? unmarkedUtf16(head);
  if (unicode && unicode !== 'utf-8') return { name: unicode };
  if (isBinary(head)) return null;
  if (chosen && !unicode) return { name: chosen };

  const sample = await sampleUnlessUtf8(content);
  if (!sample) return { name: 'utf-8' };
  if (unicode || isMostlyUtf8(sample)) {
    return { name: 'utf-8', assumption: 'Some bytes are not valid UTF-8 and show as \uFFFD.' };
  }
  const declared = /^\s*<\?xml[^>]*encoding=["']([\w-]+)|<meta[^>]*charset=["']?([\w-]+)/i.exec(
    head.toString('latin1'),
  );
  const declaredName = declared?.[1] ?? declared?.[2];
  if (declaredName && !/^utf/i.test(declaredName) && iconv.encodingExists(declaredName)) return { name: declaredName };
  const { name, isDoubtful } = guessCodePage(sample);
  return { name, isDoubtful, assumption: `The file does not name its encoding; it was read as ${name}.` };
}

export function unmarkedUtf16(head: Buffer): string | undefined {
  const pairs = Math.min(head.length, 4096) >> 1;
  let little = 0;
  let big = 0;
  for (let pair = 0; pair < pairs; pair++) {
    const first = head[2 * pair] ?? 0;
    const second = head[2 * pair + 1] ?? 0;
    if (first >= 9 && second === 0) little++;
    if (first === 0 && second >= 9) big++;
  }
  if (little > pairs * 0.5) return 'utf-16le';
  return big > pairs * 0.5 ? 'utf-16be' : undefined;
}

function isBinary(head: Buffer): boolean {
  // A log that was truncated while open starts or ends with a run of NUL bytes, and is still text.
  const start = head
    .toString('latin1')
    .replace(/\0{64,}/g, '')
    .slice(0, 4096);
  if (start.startsWith('%PDF-')) return true;
  let controls = 0;
  for (const character of start) if (character < '\b' || (character > '\r' && character < '\x1b')) controls++;
  return controls > start.length * 0.02 || (start === '' && head.length > 0);
}

/** The whole file is checked, as a legacy file may hold its first accent a long way in. */
async function sampleUnlessUtf8(content: () => AsyncIterable<Buffer> | Buffer[]): Promise<Buffer | undefined> {
  let carried: Buffer = Buffer.alloc(0);
  for await (const chunk of content()) {
    const bytes = carried.length ? Buffer.concat([carried, chunk]) : chunk;
    const end = startOfLastCharacter(bytes);
    if (!isUtf8(bytes.subarray(0, end))) return linesBeyondAscii(bytes);
    carried = Buffer.from(bytes.subarray(end));
    if (isUtf8(carried)) carried = Buffer.alloc(0);
  }
  return carried.length ? carried : undefined;
}

function startOfLastCharacter(bytes: Buffer): number {
  let start = bytes.length - 1;
  while (start > 0 && start > bytes.length - 4 && ((bytes[start] ?? 0) & 0xc0) === 0x80) start--;
  return start;
}

function linesBeyondAscii(bytes: Buffer): Buffer {
  const lines = bytes.toString('latin1').split('\n');
  return Buffer.from(lines.filter((line) => /[\x80-\xff]/.test(line)).join('\n'), 'latin1').subarray(0, SAMPLE_BYTES);
}

function isMostlyUtf8(sample: Buffer): boolean {
  const text = sample.toString('utf8');
  const damaged = text.match(/\uFFFD/g)?.length ?? 0;
  const sound = text.match(/[\u0080-\uFFFC]/g)?.length ?? 0;
  return sound > damaged * 2;
}

function guessCodePage(sample: Buffer): Encoding {
  const text = sample.toString('latin1');
  const phrases = Buffer.from((text.match(/[\x80-\xff][\x30-\xff]*/g) ?? []).join(' '), 'latin1');
  const doubleBytePage = guessDoubleBytePage(phrases);
  if (doubleBytePage) return { name: doubleBytePage, isDoubtful: phrases.length < TELLING_BYTES };
  // Accents stand alone among ASCII letters; other scripts come in runs.
  const inRuns = (text.match(/[\x80-\xff]{3,}|(?:[\x81-\x9f][\x40-\xfc]){3,}/g) ?? []).join('').length;
  const isLatin = inRuns < (text.match(/[\x80-\xff]/g)?.length ?? 0) / 2;
  const words = isLatin ? sample : Buffer.from((text.match(/[\x80-\xff][\x40-\xff]* ?/g) ?? []).join(''), 'latin1');
  const candidates = chardet
    .analyse(words)
    .filter(
      ({ name }) => !UNICODE_PAGES.test(name) && LATIN_PAGES.test(name) === isLatin && iconv.encodingExists(name),
    );
  const [best] = candidates;
  if (!isLatin)
    return {
      name: best?.name ?? 'windows-1252',
      isDoubtful: words.length < TELLING_BYTES || (best?.confidence ?? 0) < 20,
    };
  const western = candidates.find(({ name }) => /^(ISO-8859-1|windows-1252)$/.test(name))?.confidence ?? 0;
  if (!best || best.confidence < western + 10) return { name: 'windows-1252' };
  return { name: /(-2|1250)$/.test(best.name) ? 'windows-1250' : 'windows-1254' };
}
