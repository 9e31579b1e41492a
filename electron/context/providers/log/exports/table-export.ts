import { StudioError } from '#shared/errors.ts';
import { findTable, HEADER_SEARCH_LINES } from '../../../../intake/csv.ts';
import type { JsonObject } from '../../../../intake/json.ts';
import type { TextFile } from '../../../../intake/text-file.ts';
import { type FieldPart, partsNamed } from '../field-names.ts';
import type { LogExport } from './log-export.ts';

const LONGEST_COLUMN_NAME = 100;
/** A row of names has no clock time, which rules out the lines of a log at once. */
const CLOCK = /\d:\d\d/;

/** What Kibana writes for a field that a record lacks. */
const NO_VALUE = /^(?:-|\((?:blank|empty|null)\))$/;

export const nameCells = (names: string[], cells: string[]): JsonObject =>
  Object.fromEntries(names.map((name, index) => [name, cells[index]?.replace(NO_VALUE, '')]));

/** A time, and something that happened at it. */
export function scoreHeader(cells: string[]): number {
  const names = cells.filter((cell) => cell.length <= LONGEST_COLUMN_NAME);
  const parts = new Set(names.flatMap(partsNamed));
  const has = (...wanted: FieldPart[]) => wanted.every((part) => parts.has(part));
  const tellsEvent = has('message') || has('level', 'source', 'eventId') || has('status', 'path');
  return (has('time') || has('date')) && tellsEvent ? parts.size : 0;
}

const mayBeHeader = (line: string): boolean =>
  !CLOCK.test(line) && scoreHeader(line.split(/[,;\t|]/).map((cell) => cell.trim())) > 0;

/** CSV and its like from Kibana, Splunk, CloudWatch, Event Viewer or PowerShell. */
export function findTableExport(file: TextFile): LogExport | undefined {
  const lines = file.head.split('\n', HEADER_SEARCH_LINES);
  const headerIndex = lines.findIndex(mayBeHeader);
  // Rows above the header can only be a title. More than that, and the table is quoted in some other text.
  const hasRecordsAbove = lines.slice(0, headerIndex).filter((line) => CLOCK.test(line)).length > 1;
  const table = headerIndex < 0 || hasRecordsAbove ? undefined : findTable(file, scoreHeader);
  if (!table || !/\d:\d\d|\d{10}/.test(file.head)) return undefined;
  // Event Viewer gives its last column, the message, no name.
  const hasMessage = table.header.some((name) => partsNamed(name).includes('message'));
  const names = hasMessage ? table.header : [...table.header.filter(Boolean), 'Message'];
  return {
    async readRows(onRow) {
      try {
        for await (const { cells, line } of table.rows()) onRow({ fields: nameCells(names, cells), line });
        return undefined;
      } catch (error) {
        if (error instanceof StudioError && error.code === 'bad-input') return error.message;
        throw error;
      }
    },
  };
}
