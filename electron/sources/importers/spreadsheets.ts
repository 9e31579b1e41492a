import { findTable, HEADER_SEARCH_LINES } from '../../intake/csv.ts';
import type { TextFile } from '../../intake/text-file.ts';
import { formatCell, readWorkbook } from '../../intake/workbook.ts';
import type { BinaryImporter, Importer } from './importer.ts';
import { ticketHeaderScore } from './ticket-columns.ts';
import { readTickets } from './ticket-table.ts';

/** Where no names are known, the header is the first of the widest rows of short, distinct names. */
function anyHeaderScore(cells: string[]): number {
  const names = cells.filter(Boolean);
  return names.length >= 2 && names.every((name) => name.length <= 80 && /\p{L}/u.test(name)) ? new Set(names).size : 0;
}

const tableIn = (file: TextFile) =>
  findTable(file, ticketHeaderScore) ?? (/\.[ct]sv$/i.test(file.name) ? findTable(file, anyHeaderScore) : undefined);

export const csvImporter: Importer = {
  label: 'CSV',
  defaultType: 'incident',
  detects: (file) => tableIn(file) !== undefined,
  async *read(file, context) {
    const table = tableIn(file);
    if (table) yield* readTickets(table, context);
  },
};

export const xlsxImporter: BinaryImporter = {
  label: 'Excel workbook',
  defaultType: 'incident',
  detects: ({ name, start }) =>
    start.toString('latin1', 0, 2) === 'PK' && (/\.xls[xm]$/i.test(name) || start.includes('xl/')),

  async *read(file, context) {
    const sheets = (await readWorkbook(file))
      .map(({ sheet, data }) => ({ sheet, rows: data.map((row) => row.map(formatCell)) }))
      .filter(({ rows }) => rows.length);
    const bestRow = (rows: string[][], score: (cells: string[]) => number) => {
      const scores = rows.slice(0, HEADER_SEARCH_LINES).map(score);
      return Math.max(...scores) > 0 ? scores.indexOf(Math.max(...scores)) : -1;
    };
    const score = sheets.some(({ rows }) => bestRow(rows, ticketHeaderScore) >= 0) ? ticketHeaderScore : anyHeaderScore;
    for (const { sheet, rows } of sheets) {
      const at = bestRow(rows, score);
      const header = rows[at];
      if (!header) {
        yield { skipped: `The sheet "${sheet}" has no header row of tickets.` };
        continue;
      }
      async function* below() {
        for (const [index, cells] of rows.entries())
          if (index > at && cells.some(Boolean)) yield { cells, line: index + 1 };
      }
      yield* readTickets({ header, rows: below }, context);
    }
  },
};
