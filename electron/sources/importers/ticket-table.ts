import { createHash } from 'node:crypto';
import { groupBy } from '#shared/collections.ts';
import { COLUMN_FIELD_LABELS, type ColumnField, type ColumnMapping, type ColumnTarget } from '#shared/columns.ts';
import type { DateOrder, DocumentComment } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import { nameKey, shorten } from '#shared/wording.ts';
import type { Table } from '../../intake/csv.ts';
import { DateOrderEvidence, parseDate } from '../../intake/dates.ts';
import { type DraftFields, makeDraft, ratingFromStars } from './draft.ts';
import { type DraftDocument, type ImportContext, type ImportItem, readOrSkip } from './importer.ts';
import { inServiceNowTerms, isServiceNowHeader } from './servicenow-codes.ts';
import { guessedByContent, mappingByNames } from './ticket-columns.ts';

const SAMPLE_ROWS = 50;

/** Jira writes a comment as `date;author;text`. */
function parseComment(cell: string, dateOrder: DateOrder | undefined): DocumentComment {
  const [, date, author, body] = /^(\d[^;\n]{5,30}\d:\d\d[^;\n]{0,12});([^;\n]*);([\s\S]*)$/.exec(cell) ?? [];
  try {
    return date && body ? { body, author, created: parseDate(date, dateOrder) } : { body: cell };
  } catch {
    return { body: cell };
  }
}

function ticketReader(
  header: string[],
  mapping: ColumnMapping,
  dateOrder: DateOrder | undefined,
): (cells: string[]) => DraftDocument {
  const columns = groupBy(header.keys(), (column) => mapping[header[column] ?? ''] ?? 'unused');
  const attributeTargets = [...columns.keys()].filter((target) => target.startsWith('attribute:')).sort();
  const unused = groupBy(columns.get('unused') ?? [], (column) => header[column] || `Column ${column + 1}`);
  const isJira = header.some((name) =>
    /^(issue(key|id)|vorgangsschlüssel|clédeticket|clavedeincidencia)$/.test(nameKey(name)),
  );
  const inOwnTerms = isServiceNowHeader(header) ? inServiceNowTerms : (fields: DraftFields) => fields;

  return (cells) => {
    if (cells.slice(header.length).some((extra) => extra.trim()))
      throw new StudioError('bad-input', `The row has ${cells.length} values, but the header has ${header.length}.`);
    if (header.every((name, column) => cells[column]?.trim() === name))
      throw new StudioError('bad-input', 'The row repeats the header.');
    const valuesIn = (all: number[] = []) => all.flatMap((column) => cells[column]?.trim() || []);
    const values = (target: ColumnTarget) => valuesIn(columns.get(target));
    const title = values('title').join(' ');
    const body = values('body').join('\n\n');
    const created = values('created')[0];
    const extra = [...unused].flatMap(([name, all]) =>
      valuesIn(all).length ? [[name, all.length > 1 ? valuesIn(all) : valuesIn(all)[0]]] : [],
    );
    const fields: DraftFields = {
      // Without an id column, a ticket is known by its content, so that importing again does not double it.
      id: columns.has('id')
        ? values('id')[0]
        : createHash('sha256')
            .update(`${title}\n${created ?? body}`)
            .digest('hex')
            .slice(0, 12),
      title: title || shorten(body.split('\n', 1)[0] ?? '', 120),
      body,
      format: isJira ? 'jira' : undefined,
      created,
      updated: values('updated')[0],
      resolution: values('resolution').join('\n\n'),
      comments: values('comment').map((text) => parseComment(text, dateOrder)),
      url: values('url')[0],
      duplicateOf: values('duplicateOf'),
      sourceRating: ratingFromStars(Number(values('stars')[0]?.replace(',', '.'))),
      attributes: Object.fromEntries(
        attributeTargets.map((target) => [target.slice('attribute:'.length), values(target)]),
      ),
      extra: extra.length ? Object.fromEntries(extra) : undefined,
    };
    return makeDraft(inOwnTerms(fields), dateOrder);
  };
}

/** The user's choice overrides a guess: a column that they call the title is the only title. */
function corrected(guess: ColumnMapping, corrections: ColumnMapping): ColumnMapping {
  const claimed = new Set<ColumnTarget>(
    Object.values(corrections).filter((target) => /^(id|title|created|updated|url)$/.test(target)),
  );
  return Object.fromEntries(
    Object.entries(guess).map(([name, target]) => [
      name,
      corrections[name] ?? (claimed.has(target) ? 'unused' : target),
    ]),
  );
}

/** Reads rows of named values, whatever file they came from. The whole table is checked before any of it is handed on. */
export async function* readTickets(table: Table, context: ImportContext): AsyncIterable<ImportItem> {
  const { header } = table;
  const corrections = context.correctionsFor(header);
  const byNames = corrected(mappingByNames(header), corrections);
  const dateColumns = [...header.keys()].filter((column) =>
    /^(created|updated)$/.test(byNames[header[column] ?? ''] ?? ''),
  );
  const evidence = new DateOrderEvidence();
  const sample: string[][] = [];
  for await (const { cells, line } of table.rows()) {
    if (sample.length < SAMPLE_ROWS) sample.push(cells);
    for (const column of dateColumns) evidence.observe(cells[column] ?? '', `Line ${line}`);
  }

  const guesses = guessedByContent(header, byNames, sample, (name) => !Object.hasOwn(corrections, name));
  const mapping = { ...byNames, ...guesses };
  const findExample = (name: string) => sample.map((cells) => cells[header.indexOf(name)]?.trim()).find(Boolean) ?? '';
  yield {
    columns: Object.entries(mapping).map(([name, target]) => ({
      name,
      target,
      example: shorten(findExample(name), 100),
    })),
  };
  if (sample.length && !Object.values(mapping).some((target) => target === 'title' || target === 'body')) {
    throw new StudioError('bad-input', 'No column looks like a title. Say which one is (--column NAME=title).');
  }
  for (const [name, target] of Object.entries(guesses))
    yield { warning: `The column "${name}" was taken as: ${COLUMN_FIELD_LABELS[target as ColumnField]}.` };

  const read = ticketReader(header, mapping, context.dateOrder ?? evidence.conclude());
  for await (const { cells, line } of table.rows()) yield readOrSkip(line, () => read(cells));
}

/** Records with named fields as a table. */
export function tableOfRecords(records: { fields: Map<string, string>; line: number }[]): Table {
  const header = [...new Set(records.flatMap(({ fields }) => [...fields.keys()]))];
  return {
    header,
    async *rows() {
      for (const { fields, line } of records) yield { line, cells: header.map((name) => fields.get(name) ?? '') };
    },
  };
}
