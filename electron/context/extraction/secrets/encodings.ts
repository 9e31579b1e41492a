import { findRanges, type Secret, shift } from './spans.ts';

const ENTITIES: Record<string, string> = { quot: '"', apos: "'", lt: '<', gt: '>', amp: '&' };
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

interface Encoding {
  hint: RegExp;
  /** A stretch that is encoded as one. Its end is also the end of any value within it. */
  stretch: RegExp;
  escape: RegExp;
  decode(escaped: string): string;
}

const fromCode = (digits: string, radix: number) => String.fromCharCode(Number.parseInt(digits, radix));

const ENCODINGS: Encoding[] = [
  {
    hint: /\\["nu/]/,
    stretch: /"([^"\\\n]*(?:\\.[^"\\\n]*)*)"?/dg,
    escape: /\\(?:u[\da-fA-F]{4}|["\\/nrt])/g,
    decode: (escaped) =>
      escaped.length > 2 ? fromCode(escaped.slice(2), 16) : (ESCAPES[escaped.charAt(1)] ?? escaped.charAt(1)),
  },
  { hint: /""[^\s,;]/, stretch: /"([^"\n]*(?:""[^"\n]*)*)"?/dg, escape: /""/g, decode: () => '"' },
  {
    hint: /%(?:3[ADad]|22|5[Dd]|20|25)/,
    stretch: /[^\s&?"']+/g,
    escape: /%[\da-fA-F]{2}/g,
    decode: (escaped) => fromCode(escaped.slice(1), 16),
  },
  {
    hint: /&(?:quot|lt|apos|#\w{2,3});/,
    stretch: /[^<>"]+/g,
    escape: /&(?:quot|apos|lt|gt|amp|#\d{1,4}|#x[\da-fA-F]{1,4});/g,
    decode: (escaped) =>
      ENTITIES[escaped.slice(1, -1)] ??
      (escaped[2] === 'x' ? fromCode(escaped.slice(3), 16) : fromCode(escaped.slice(2), 10)),
  },
];

/** What `find` sees in a stretch once it is decoded, at its places in the encoded text. */
function findDecoded(stretch: string, encoding: Encoding, find: (text: string) => Secret[]): Secret[] {
  const decoded = stretch.replace(encoding.escape, encoding.decode);
  const found = decoded === stretch ? [] : find(decoded);
  if (found.length === 0) return found;
  // Every escape stands for one character.
  const places = new Uint32Array(decoded.length + 1);
  const escapes = findRanges(stretch, encoding.escape);
  let next = 0;
  for (let index = 0, place = 0; index <= decoded.length; index++) {
    places[index] = place;
    place = escapes[next]?.start === place ? (escapes[next++]?.end ?? place) : place + 1;
  }
  return found.map(({ start, end, kind }) => ({ start: places[start] ?? 0, end: places[end] ?? stretch.length, kind }));
}

/** Looks into text within text: JSON strings, CSV cells, URL parameters and XML content. */
export function findInEncoded(text: string, find: (decoded: string) => Secret[]): Secret[] {
  return ENCODINGS.filter(({ hint }) => hint.test(text)).flatMap((encoding) =>
    findRanges(text, encoding.stretch).flatMap(({ start, end }) => {
      const stretch = text.slice(start, end);
      if (!encoding.hint.test(stretch)) return [];
      return findDecoded(stretch, encoding, find).map((secret) => shift(secret, start));
    }),
  );
}
