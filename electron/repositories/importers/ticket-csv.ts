import { createHash } from 'node:crypto';
import { collectAttributes } from '#shared/attributes.ts';
import { groupBy } from '#shared/collections.ts';
import type { DateOrder, DocumentComment } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import { nameKey } from '#shared/wording.ts';
import { findTable, type Table } from '../../intake/csv.ts';
import { DateOrderEvidence, parseDate } from '../../intake/dates.ts';
import { type DraftDocument, type Importer, itemOf } from './importer.ts';
import { guessColumns, type TicketColumns, ticketHeaderScore } from './ticket-columns.ts';

/** Jira writes a comment as `date;author;text`. */
function commentOf(cell: string, dateOrder: DateOrder | undefined): DocumentComment {
  const [, date, author, body] = /^(\d[^;\n]{5,30}\d:\d\d[^;\n]{0,12});([^;\n]*);([\s\S]*)$/.exec(cell) ?? [];
  try {
    return date && body ? { body, author, created: parseDate(date, dateOrder) } : { body: cell };
  } catch {
    return { body: cell };
  }
}

function ticketReader(
  header: string[],
  columns: TicketColumns,
  dateOrder: DateOrder | undefined,
): (cells: string[]) => DraftDocument {
  const used = new Set([
    ...Object.values(columns.fields),
    ...columns.comments,
    ...columns.attributes.map(({ column }) => column),
  ]);
  const otherColumns = groupBy(
    [...header.keys()].filter((column) => !used.has(column)),
    (column) => header[column] || `Column ${column + 1}`,
  );
  const isJira = header.some((name) => /^(issue(key|id)|vorgangsschlüssel)$/.test(nameKey(name)));

  return (cells) => {
    if (cells.slice(header.length).some((extra) => extra.trim())) {
      throw new StudioError('bad-input', `The row has ${cells.length} values, but the header has ${header.length}.`);
    }
    const cell = (column: number | undefined) => cells[column ?? -1]?.trim() ?? '';
    const date = (column: number | undefined) => (cell(column) ? parseDate(cell(column), dateOrder) : undefined);
    const { fields } = columns;
    if (cell(fields.title) === header[fields.title ?? -1] && cell(0) === header[0])
      throw new StudioError('bad-input', 'The row repeats the header.');
    const [title, body, created] = [cell(fields.title), cell(fields.body), date(fields.created)];
    if (!title && !body) throw new StudioError('bad-input', 'It has neither a title nor a description.');
    if (fields.id !== undefined && !cell(fields.id))
      throw new StudioError('bad-input', `"${header[fields.id]}" is empty.`);

    const comments = columns.comments
      .map(cell)
      .filter(Boolean)
      .map((text) => commentOf(text, dateOrder));
    const extra = [...otherColumns].flatMap(([name, all]) => {
      const values = all.map(cell).filter(Boolean);
      return values.length ? [[name, all.length > 1 ? values : values[0]]] : [];
    });
    return {
      // Without an id column, a ticket is known by its content, so that importing again does not double it.
      id:
        cell(fields.id) ||
        createHash('sha256')
          .update(`${title}\n${created ?? body}`)
          .digest('hex')
          .slice(0, 12),
      title,
      body,
      format: isJira ? 'jira' : undefined,
      created,
      updated: date(fields.updated),
      resolution: cell(fields.resolution) || undefined,
      comments: comments.length ? comments : undefined,
      url: cell(fields.url) || undefined,
      attributes: collectAttributes(
        columns.attributes.map(({ name, column }) => ({ name, value: cell(column) })).filter(({ value }) => value),
      ),
      extra: extra.length ? Object.fromEntries(extra) : undefined,
    };
  };
}

/** Reads the whole file, so that a broken one is refused before any of it is stored. */
async function gatherDates(table: Table, { fields }: TicketColumns): Promise<DateOrderEvidence> {
  const evidence = new DateOrderEvidence();
  for await (const { cells, line } of table.rows()) {
    for (const column of [fields.created, fields.updated]) evidence.observe(cells[column ?? -1] ?? '', `Line ${line}`);
  }
  return evidence;
}

export const ticketCsvImporter: Importer = {
  defaultType: 'incident',
  detects: (file) => findTable(file, ticketHeaderScore) !== undefined,

  async *read(file, context) {
    const table = findTable(file, ticketHeaderScore);
    if (!table) return;
    const columns = guessColumns(table.header);
    const evidence = await gatherDates(table, columns);
    const read = ticketReader(table.header, columns, context.dateOrder ?? evidence.conclude());
    for await (const { cells, line } of table.rows()) yield itemOf(line, () => read(cells));
  },
};
