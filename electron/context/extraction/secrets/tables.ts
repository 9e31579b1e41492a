import { gradeName, isSecretName } from './names.ts';
import { findLineEnd, findRanges, matchAt, type Range, type Secret, shift, trimRange } from './spans.ts';
import { isSecretValue, KIND_BY_GRADE } from './values.ts';

const HEADER_HINT = /pass|pw|kennwort|secret|token|key|credential|cookie|authorization|session|pin\b/gi;
const COLUMN_NAME = /^(?:[\p{L}_#][\p{L}\d_./()-]{0,40}(?: [\p{L}\d_./()#-]{1,20}){0,3})?$/u;
const LONGEST_HEADER = 4_000;
/** A table has ended after this many lines in a row that do not fit it. */
const MOST_MISFITS = 5;

/** Splits the row that starts at a position into its cells. */
type RowReader = (text: string, position: number) => Range[];

function readDelimited(delimiter: string): RowReader {
  const cell = new RegExp(` *"([^"]*(?:""[^"]*)*)" *(?=[${delimiter}\\r\\n]|$)|([^${delimiter}\\n]*)`, 'dy');
  return (text, position) => {
    const cells: Range[] = [];
    for (let next = position; ; next = cell.lastIndex + 1) {
      const [start, end] = matchAt(cell, text, next)?.indices?.slice(1).find(Boolean) ?? [next, next];
      cells.push(trimRange(text, { start, end }));
      if (text[cell.lastIndex] !== delimiter) return cells;
    }
  };
}

/** Columns that are set apart by several spaces, as command-line clients print them. */
const readAligned: RowReader = (text, position) =>
  findRanges(text.slice(position, findLineEnd(text, position)), /\S+(?: \S+)*/g).map((cell) => shift(cell, position));

const ROW_READERS = [...[',', ';', '\t', '|', '│'].map(readDelimited), readAligned];
const readTabbed = readDelimited('\t');

interface Header {
  line: string;
  names: string[];
  readRow: RowReader;
}

const splitNames = (list: string) => list.split(',').map((name) => name.replace(/[\s"`[\]]/g, ''));

function readHeader(line: string): Header | undefined {
  // How pg_dump starts a table.
  const copied = /^COPY \S+ \((.+)\) FROM stdin/.exec(line)?.[1];
  if (copied) return { line, names: splitNames(copied), readRow: readTabbed };
  for (const readRow of ROW_READERS) {
    const names = readRow(line, 0).map(({ start, end }) => line.slice(start, end));
    const isSentence = names.length === 2 && /[,;] /.test(line);
    if (
      names.filter(Boolean).length > 1 &&
      !isSentence &&
      names.every((name) => COLUMN_NAME.test(name)) &&
      names.some(isSecretColumn)
    )
      return { line, names, readRow };
  }
  return undefined;
}

/** `PASS` is more often a count of tests, and Kubernetes lists how many `SECRETS` an account has. */
const isSecretColumn = (name: string) =>
  isSecretName(name) && !/^(?:PASS|Pass|SECRETS)$/.test(name) && name.split(' ').length < 4;

function judgeCells(text: string, names: string[], cells: Range[]): Secret[] {
  return cells.flatMap((cell, column) => {
    const name = names[column] ?? '';
    const grade = isSecretColumn(name) && gradeName(name);
    const value = text.slice(cell.start, cell.end);
    const isSecret = grade && value !== name && !/^(?:\\N|[-=:+ ]+)$/.test(value) && isSecretValue(grade, value);
    return isSecret ? [{ ...cell, kind: KIND_BY_GRADE[grade] }] : [];
  });
}

function* findHeaders(text: string): Iterable<Header & { end: number }> {
  let position = 0;
  for (let hint = matchAt(HEADER_HINT, text, 0); hint; hint = matchAt(HEADER_HINT, text, position)) {
    const start = text.lastIndexOf('\n', hint.index) + 1;
    position = findLineEnd(text, hint.index);
    const line = position - start < LONGEST_HEADER ? text.slice(start, position) : '';
    const header = !/[:={]/.test(line) && readHeader(line);
    if (header) yield { ...header, end: position };
  }
}

/** For a text that is read in pieces, whose next piece may go on with the same table. */
export function findTableHeaders(text: string): string[] {
  return readTables(text).headers;
}

function readTables(text: string): { secrets: Secret[]; headers: string[] } {
  const secrets: Secret[] = [];
  const headers: string[] = [];
  let position = 0;
  for (const { line, names, readRow, end } of findHeaders(text)) {
    if (end < position) continue;
    headers.push(line);
    let misfits = 0;
    for (let row = text.indexOf('\n', end) + 1; row > 0 && misfits < MOST_MISFITS; ) {
      const cells = readRow(text, row);
      const rowEnd = findLineEnd(text, cells.at(-1)?.end ?? row);
      const isFit =
        cells.length === names.length ||
        (cells.length > 2 && readRow !== readAligned && Math.abs(cells.length - names.length) < 3);
      if (isFit) {
        secrets.push(...judgeCells(text, names, cells));
        position = rowEnd;
      } else if (rowEnd === row && position > end) break;
      misfits = isFit ? 0 : misfits + 1;
      row = text.indexOf('\n', rowEnd) + 1;
    }
  }
  return { secrets, headers };
}

const INSERT = /\bINTO\s+\S{1,200}?\s?\(([^()]{1,4000})\)\s*VALUES\s*/gi;
const SQL_VALUE =
  /\s*(?:N?'([^'\\]*(?:(?:''|\\.)[^'\\]*)*)'|\w{1,20}\('([^']*)'(?:[^()]|\([^()]{0,200}\)){0,200}\)|"([^"]*)"|(?:[^,()']|\([^()]{0,200}\)){0,200})\s*[,)]/dy;

function findInInserts(text: string): Secret[] {
  const secrets: Secret[] = [];
  for (const insert of text.matchAll(INSERT)) {
    const names = splitNames(insert[1] ?? '');
    if (!names.some(isSecretColumn)) continue;
    let position = insert.index + insert[0].length;
    for (let row = matchAt(/\(/y, text, position); row; row = matchAt(/\s*,\s*\(/y, text, position)) {
      position += row[0].length;
      const cells: Range[] = [];
      while (cells.length < names.length) {
        const value = matchAt(SQL_VALUE, text, position);
        if (!value) break;
        const [start, end] = value.indices?.slice(1).find(Boolean) ?? [position, position];
        cells.push({ start, end });
        position += value[0].length;
      }
      secrets.push(...judgeCells(text, names, cells));
    }
  }
  return secrets;
}

/** The cells below a column name such as `password`: in CSV, in a printed table, and in an SQL dump. */
export const findInTables = (text: string): Secret[] => [
  ...(text.includes('\n') ? readTables(text).secrets : []),
  ...(/VALUES/i.test(text) ? findInInserts(text) : []),
];
