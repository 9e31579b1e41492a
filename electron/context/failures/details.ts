import { continuesTrace } from '../extraction/stack-traces.ts';

const MOST_HEADINGS = 4;

/** A title such as `Description:` or `APPLICATION FAILED TO START`, or a rule of dashes. */
export const isTitle = (text: string): boolean => text.endsWith(':') || !/\p{Ll}/u.test(text);

/** The lines that say something in words, trimmed. Stack frames and rules of dashes are left out. */
export const listWordedLines = (lines: string[]): string[] =>
  lines.map((line) => line.trim()).filter((line) => /\p{L}/u.test(line) && !continuesTrace(line));

/** What the lines below an empty message say: their titles, and the first line that is no title. */
export function readOpening(lines: string[]): string {
  const worded = listWordedLines(lines);
  const firstSentence = worded.slice(0, MOST_HEADINGS).findIndex((line) => !isTitle(line));
  return worded.slice(0, Math.max(1, firstSentence + 1)).join(' ');
}
