import { LIMITS } from '#shared/limits.ts';
import { lineBatches, type TextFile } from '../../../../intake/text-file.ts';
import { partsNamed } from '../field-names.ts';
import type { LogExport } from './log-export.ts';
import { nameCells, scoreHeader } from './table-export.ts';

/** A title and a description of the query may stand above the table. */
const HEADER_SEARCH_LINES = 20;
const RULE = /^[-+|: ]*$/;

const withoutEdges = (row: string): string => row.trimEnd().replace(/^\||\|$/g, '');

/** Bars within a message are not escaped, so the cells beyond the number of columns are all the message's. */
function splitRow(row: string, names: string[]): string[] {
  const cells = withoutEdges(row).split('|');
  const message = names.findIndex((name) => partsNamed(name).includes('message'));
  const surplus = cells.length - names.length;
  if (message >= 0 && surplus > 0)
    cells.splice(message, surplus + 1, cells.slice(message, message + surplus + 1).join('|'));
  // One space is padding. More is the indentation of a stack trace.
  return cells.map((cell, index) => (index === message ? cell.replace(/^ /, '').trimEnd() : cell.trim()));
}

/** A table that is drawn with bars, as CloudWatch copies results for Markdown or plain text. */
export function findDrawnTableExport(file: TextFile): LogExport | undefined {
  const opening = file.head.split('\n', HEADER_SEARCH_LINES);
  const headerIndex = opening.findIndex((line) => line.startsWith('|'));
  const names = withoutEdges(opening[headerIndex] ?? '')
    .split('|')
    .map((name) => name.trim());
  const isQuotedInLog = opening.slice(0, headerIndex).some((line) => /^\W?\d.*\d:\d\d/.test(line));
  if (scoreHeader(names) === 0 || isQuotedInLog) return undefined;
  return {
    async readRows(onRow) {
      let line = 0;
      let row: { lines: string[]; line: number } | undefined;
      function finishRow(): void {
        if (row) onRow({ fields: nameCells(names, splitRow(row.lines.join('\n'), names)), line: row.line });
      }
      for await (const batch of lineBatches(file, LIMITS.logLineChars)) {
        for (const text of batch) {
          if (++line <= headerIndex + 1 || RULE.test(text)) continue;
          if (text.startsWith('|')) {
            finishRow();
            row = { lines: [text], line };
          } else if (row && row.lines.length < LIMITS.logRecordLines) row.lines.push(text);
        }
      }
      finishRow();
      return undefined;
    },
  };
}
