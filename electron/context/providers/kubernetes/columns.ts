/** A table's row, by the upper-case titles of its columns. */
export type Row = Partial<Record<string, string>>;

export interface Column {
  title: string;
  start: number;
}

/** Titles are set apart by two spaces, but a chat or mail may leave just one. So those with a space are known. */
const TITLE =
  /(?:LAST|FIRST) SEEN|(?:NOMINATED|NODE) (?:NODE|SELECTOR)|READINESS GATES|ACCESS MODES|RECLAIM POLICY|LAST SCHEDULE|\S+/g;
const SPACED_TITLE = /\S+(?: \S+)*/g;
/** A word with any remark in brackets, as in `6 (40s ago)`, or with the rest of a list that was cut short. */
const WORD = /\S+(?: \([^()]{1,40}\)| \+ \d+ more\.{3})?/g;

export const readColumns = (header: string): Column[] =>
  [...header.matchAll(/\S(?: {2}|\t)\s*\S/.test(header) ? SPACED_TITLE : TITLE)].map((match) => ({
    title: match[0].toUpperCase(),
    start: match.index,
  }));

function splitCells(columns: Column[], text: string): string[] {
  const isAligned = columns
    .slice(1)
    .every(({ start }) => start >= text.length || text.slice(start - 2, start) === '  ');
  // Only positions can tell which cell is empty.
  const byPosition = columns.map(({ start }, index) => text.slice(start, columns[index + 1]?.start).trim());
  if (isAligned && byPosition.slice(0, -1).every((cell) => !cell.includes('  '))) return byPosition;
  const byGaps = text.trim().split(/\s{2,}|\t/);
  const cells = byGaps.length >= columns.length ? byGaps : (text.match(WORD) ?? []);
  return [...cells.slice(0, columns.length - 1), cells.slice(columns.length - 1).join(' ')];
}

export function readRow(columns: Column[], text: string): Row {
  const cells = splitCells(columns, text);
  return Object.fromEntries(columns.map(({ title }, index) => [title, cells[index] ?? '']));
}
