import { writeFile } from 'node:fs/promises';
import { attributeLabel, listAttributes } from '#shared/attributes.ts';
import { compareText } from '#shared/collections.ts';
import type { CallOptions, ParsedInputOf } from '#shared/contract.ts';
import { DOCUMENT_STATUS_LABELS, DOCUMENT_TYPE_LABELS, type SolutionDocument } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import { writeWhole } from '../intake/write-whole.ts';
import type { Database } from '../store/database.ts';
import { documentPages } from './embedded/documents.ts';
import { cimXmlExport } from './export-cim-xml.ts';
import type { ExportFormat } from './export-format.ts';
import { sourceNames } from './source-store.ts';
import type { Sources } from './sources.ts';

const JSON_LINES: ExportFormat = { start: '', write: (document) => `${JSON.stringify(document)}\n`, end: '' };

const COLUMNS: Record<string, (document: SolutionDocument) => string | undefined> = {
  Source: ({ source }) => source,
  Id: ({ id }) => id,
  Title: ({ title }) => title,
  Description: ({ body }) => body,
  Fix: ({ resolution }) => resolution,
  Created: ({ created }) => created,
  Updated: ({ updated }) => updated,
  'Document type': ({ type }) => DOCUMENT_TYPE_LABELS[type],
  'Document status': ({ status }) => DOCUMENT_STATUS_LABELS[status],
  Attributes: ({ attributes }) =>
    listAttributes(attributes)
      .map(({ name, value }) => `${attributeLabel(name)}: ${value}`)
      .join('\n'),
  URL: ({ url }) => url,
};

/** A spreadsheet would run a cell that starts like a formula, even in quotes. An apostrophe keeps it text. */
const cell = (text = ''): string => `"${text.replace(/^(?=[\t\r]|\s*[=+\-@＝＋－＠])/, "'").replaceAll('"', '""')}"`;
const row = (texts: (string | undefined)[]): string => `${texts.map(cell).join()}\r\n`;

/** For people to read. The byte-order mark tells Excel that it is UTF-8. */
const CSV: ExportFormat = {
  start: `\uFEFF${row(Object.keys(COLUMNS))}`,
  write: (document) => row(Object.values(COLUMNS).map((readCell) => readCell(document))),
  end: '',
};

export async function exportDocuments(
  db: Database,
  sources: Sources,
  { source, target, format: name, level }: ParsedInputOf<'documents.export'>,
  { signal }: CallOptions,
): Promise<number> {
  const format = name === 'cim-xml' ? cimXmlExport(level) : name === 'csv' ? CSV : JSON_LINES;
  const indexes = sources.indexes().filter((index) => !index.source.fields || index.name === source);
  const exported = [
    ...sourceNames(db).map((name) => ({ name, pages: () => documentPages(db, name) })),
    ...indexes.map((index) => ({ name: index.name, pages: () => index.pages(signal) })),
  ].filter(({ name }) => name === (source ?? name) && sources.allows(name));
  if (source !== undefined && exported.length === 0)
    throw new StudioError('not-found', `There is no source "${source}".`);

  let count = 0;
  async function* parts() {
    yield format.start;
    for (const { pages } of exported.sort((a, b) => compareText(a.name, b.name)))
      for await (const page of pages()) {
        yield page.map(({ document }) => format.write(document)).join('');
        count += page.length;
      }
    yield format.end;
  }
  await writeWhole(target, (path) => writeFile(path, parts(), { signal }));
  return count;
}
