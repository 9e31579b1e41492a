import { type Row, readColumns, readRow } from './columns.ts';

/** A line of a description, with the lines that are indented below it. */
export interface Entry {
  /** What stands before the colon. Empty for a table's row, or a value that goes on from the line above. */
  key: string;
  value: string;
  /** The whole line, with its indentation. */
  text: string;
  line: number;
  children: Entry[];
}

/** A description nests five deep. What is deeper is the text of an annotation or script. */
const DEEPEST = 12;

export function readOutline(lines: string[], firstLine: number): Entry {
  const root: Entry = { key: '', value: '', text: '', line: firstLine, children: [] };
  const open: { entry: Entry; indent: number }[] = [];
  for (const [index, text] of lines.entries()) {
    const indent = text.search(/\S/);
    if (indent < 0) continue;
    const [, key = '', value = text] = /^([^:]{1,253}):(\s.*|)$/.exec(text.trim()) ?? [];
    const entry: Entry = { key, value: value.trim(), text, line: firstLine + index, children: [] };
    while ((open.at(-1)?.indent ?? -1) >= indent || open.length > DEEPEST) open.pop();
    (open.at(-1)?.entry ?? root).children.push(entry);
    open.push({ entry, indent });
  }
  return root;
}

export const findEntry = (parent: Entry | undefined, key: string): Entry | undefined =>
  parent?.children.find((entry) => entry.key === key);

export const findValue = (parent: Entry | undefined, key: string): string | undefined => findEntry(parent, key)?.value;

const listLines = (entry: Entry): Entry[] => entry.children.flatMap((child) => [child, ...listLines(child)]);

/** A value with the lines on which it goes on. */
export function findWholeValue(parent: Entry | undefined, key: string): string | undefined {
  const entry = findEntry(parent, key);
  return entry && [entry.value, ...listLines(entry).map(({ text }) => text.trim())].join('\n').trim();
}

export const readPairs = (entry: Entry | undefined): Record<string, string> =>
  Object.fromEntries(entry?.children.filter(({ key }) => key).map(({ key, value }) => [key, value]) ?? []);

/** The rows of the table below an entry, such as `Conditions:`. */
export function readSubtable(entry: Entry | undefined): { row: Row; line: number }[] {
  const [header, ...rows] = entry?.children ?? [];
  if (!header) return [];
  const columns = readColumns(header.text);
  return rows
    .filter(({ text }) => !/^\s*---/.test(text))
    .map(({ text, line }) => ({ row: readRow(columns, text), line }));
}
