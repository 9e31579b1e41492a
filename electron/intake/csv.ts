import { Readable } from 'node:stream';
import { CsvError, type Info, parse } from 'csv-parse';
import { parse as parseWhole } from 'csv-parse/sync';
import { StudioError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import type { TextFile } from './text-file.ts';

interface TableRow {
  cells: string[];
  line: number;
}

export interface Table {
  header: string[];
  rows(): AsyncIterable<TableRow>;
}

const DELIMITERS = [',', ';', '\t', '|'];
export const HEADER_SEARCH_LINES = 30;
const TOLERANCE = { relax_column_count: true, relax_quotes: true, ltrim: true, record_delimiter: '\n' };

function splitCells(line: string, delimiter: string): string[] {
  try {
    return (parseWhole(line, { ...TOLERANCE, delimiter })[0] ?? []).map((cell) => cell.trim());
  } catch {
    return [];
  }
}

/**
 * Finds the separator and the header row, below any title, blank or `sep=` rows. `headerScore` says how many of a
 * row's cells are known column names, or 0 where it cannot be the header.
 */
export function findTable(file: TextFile, headerScore: (cells: string[]) => number): Table | undefined {
  const lines = file.head.split('\n', HEADER_SEARCH_LINES);
  const declared = /^"?sep=(.)/i.exec(lines[0] ?? '')?.[1];
  const [best] = lines
    .flatMap((text, index) =>
      (declared ? [declared] : DELIMITERS).map((delimiter) => {
        const header = splitCells(text, delimiter);
        return { header, delimiter, line: index + 1, score: headerScore(header) };
      }),
    )
    .sort((a, b) => b.score - a.score);
  if (!best?.score) return undefined;
  return { header: best.header, rows: () => rowsBelow(file, best.line, best.delimiter) };
}

async function* rowsBelow(file: TextFile, headerLine: number, delimiter: string): AsyncIterable<TableRow> {
  const options = { ...TOLERANCE, delimiter, info: true, max_record_size: LIMITS.documentChars };
  // A failure discards the rows that were parsed and not yet taken, so its line is counted as the parser goes.
  let parsedLines = headerLine;
  const parser = parse({
    ...options,
    from_line: headerLine + 1,
    on_record(record, { lines }) {
      parsedLines = lines;
      return record;
    },
  });
  const text = Readable.from(file.chunks()).on('error', (error) => parser.destroy(error));
  let line = headerLine + 1;
  try {
    for await (const { record, info } of text.pipe(parser) as AsyncIterable<{ record: string[]; info: Info }>) {
      if (record.some((cell) => cell.trim())) yield { cells: record, line };
      line = info.lines + 1;
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause = error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quoted value is never closed.' : error.message;
    throw new StudioError('bad-input', `Line ${parsedLines + 1}: ${cause}`);
  } finally {
    text.destroy();
  }
}
