import type { SecretKind } from '#shared/redaction.ts';

export const REDACTED = '[redacted]';

/** From `start` up to, but without, `end`. */
export interface Range {
  start: number;
  end: number;
}

export interface Secret extends Range {
  kind: SecretKind;
  /** What stands in its place where a bare `[redacted]` would break the syntax. */
  replacement?: string;
}

/** Where a pattern matches. With the flag `d`, where its first group that took part does. */
export function findRanges(text: string, pattern: RegExp): Range[] {
  const ranges: Range[] = [];
  pattern.lastIndex = 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const [start, end] = match.indices?.slice(1).find(Boolean) ?? [match.index, pattern.lastIndex];
    ranges.push({ start, end });
  }
  return ranges;
}

export const shift = <Found extends Range>(range: Found, by: number): Found => ({
  ...range,
  start: range.start + by,
  end: range.end + by,
});

/** In the order of the text. Of ranges that overlap, the first and longest takes in the others. */
export function mergeRanges<Found extends Range>(ranges: Found[]): Found[] {
  const merged: Found[] = [];
  for (const range of ranges.sort((a, b) => a.start - b.start || b.end - a.end)) {
    const last = merged.at(-1);
    if (last && range.start < last.end) last.end = Math.max(last.end, range.end);
    else if (range.end > range.start) merged.push({ ...range });
  }
  return merged;
}

/** The ranges are in order and do not overlap. */
export function replaceRanges<Found extends Range>(
  text: string,
  ranges: Found[],
  replace: (range: Found) => string,
): string {
  let result = '';
  let position = 0;
  for (const range of ranges) {
    result += text.slice(position, range.start) + replace(range);
    position = range.end;
  }
  return result + text.slice(position);
}

/** What a sticky pattern matches at a position. */
export function matchAt(pattern: RegExp, text: string, position: number): RegExpExecArray | null {
  pattern.lastIndex = position;
  return pattern.exec(text);
}

export function findLineEnd(text: string, position: number): number {
  const end = text.indexOf('\n', position);
  if (end < 0) return text.length;
  return text[end - 1] === '\r' && end > position ? end - 1 : end;
}

export function trimRange(text: string, { start, end }: Range): Range {
  const value = text.slice(start, end);
  const from = end - value.trimStart().length;
  return { start: from, end: from + value.trim().length };
}
