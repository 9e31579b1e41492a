import { StringDecoder } from 'node:string_decoder';
import { SaxesParser } from 'saxes';
import { sumBy } from '#shared/collections.ts';
import { describeError, StudioError } from '#shared/errors.ts';
import { LIMITS, mostUnpackedBytes } from '#shared/limits.ts';
import { formatBytes } from '#shared/wording.ts';
import type { ArchiveMember } from '../archives/format.ts';
import { listZip, OFFICE_PART, openZipEntry, readFirstZipName, type ZipEntry } from '../archives/zip.ts';
import type { InputFile } from '../files.ts';
import { formatCell, readWorkbook } from '../workbook.ts';
import { hasStream, isCompoundFile } from './compound-file.ts';
import type { DocumentFormat } from './format.ts';

const PICTURE_OR_FILE = /(^|\/)media\/[^/]+\.(png|jpe?g|gif|bmp|webp|tmp)$|\/embeddings\/[^/]+$/i;
/** A drawing's second copy for older programs, text that was moved away, and settings, which have tab stops. */
const UNSHOWN = new Set(['Fallback', 'moveFrom', 'pPr']);
const CHARACTERS: Record<string, string> = { tab: '\t', br: '\n', cr: '\n', noBreakHyphen: '-' };

const isOfficeZip = (head: Buffer): boolean => OFFICE_PART.test(readFirstZipName(head));

async function listParts({ path, bytes }: InputFile): Promise<ZipEntry[]> {
  const parts = (await listZip(path)) ?? [];
  const limit = Math.min(LIMITS.wholeFileBytes, mostUnpackedBytes(bytes));
  const xml = parts.filter(({ name }) => !PICTURE_OR_FILE.test(name));
  if (sumBy(xml, ({ entry }) => entry.uncompressedSize) <= limit) return parts;
  throw new StudioError('limit', `The document unpacks to more than ${formatBytes(limit)}. Attach a part of it.`);
}

/** Word and PowerPoint both keep text in `t`, inside paragraphs `p`. A table's row becomes one line. */
async function writeParagraphs(xml: AsyncIterable<Uint8Array>, write: (text: string) => void): Promise<void> {
  const parser = new SaxesParser();
  const open: string[] = [];
  let unshownDepth = 0;
  /** Held back until more text comes, as the end of a cell or a row replaces that of its last paragraph. */
  let separator = '';
  function writeText(text: string): void {
    if (unshownDepth > 0) return;
    write(separator + text);
    separator = '';
  }
  parser.on('opentag', (tag) => {
    const name = tag.name.slice(tag.name.indexOf(':') + 1);
    if (open.push(name) > LIMITS.nestingDepth) throw new Error(`it nests deeper than ${LIMITS.nestingDepth} levels`);
    if (UNSHOWN.has(name)) unshownDepth++;
    if (Object.hasOwn(CHARACTERS, name)) writeText(CHARACTERS[name] ?? '');
    if (name === 'txbxContent') separator ||= '\n';
  });
  parser.on('text', (text) => open.at(-1) === 't' && writeText(text));
  parser.on('closetag', () => {
    const name = open.pop() ?? '';
    if (UNSHOWN.has(name)) unshownDepth--;
    if (unshownDepth > 0) return;
    if (name === 'p') separator += '\n';
    else if (name === 'tc') separator = `${separator.slice(0, -1)}\t`;
    else if (name === 'tr') separator = '\n';
  });
  const decoder = new StringDecoder();
  for await (const chunk of xml) parser.write(decoder.write(Buffer.from(chunk)));
  parser.close();
  write('\n');
}

/** `patterns` name the parts that have text, in the order in which they are read. */
const extractParts =
  (...patterns: RegExp[]): DocumentFormat['extract'] =>
  async (file, write, { signal }) => {
    const parts = (await listParts(file)).sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
    for (const { name, entry } of patterns.flatMap((pattern) => parts.filter((part) => pattern.test(part.name)))) {
      try {
        await writeParagraphs(openZipEntry(file.path, entry), write);
      } catch (error) {
        signal?.throwIfAborted();
        if (error instanceof StudioError) throw error;
        return {
          damage: `The document is damaged in ${name}: ${describeError(error).replace(/\.$/, '')}. Ask for a new copy.`,
        };
      }
    }
    return {};
  };

/** As a spreadsheet saves tab-separated text. A row with one value is that value alone, as it may be a pasted log. */
function formatRow(row: unknown[]): string {
  const cells = row.map(formatCell);
  const filled = cells.filter(Boolean);
  if (filled.length <= 1) return filled.join('');
  return cells.map((cell) => (/^"|[\t\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join('\t');
}

const extractSheets: DocumentFormat['extract'] = async (file, write) => {
  await listParts(file);
  const sheets = (await readWorkbook(file)).filter(({ data }) => data.length);
  for (const { sheet, data } of sheets) {
    if (sheets.length > 1) write(`--- ${sheet} ---\n`);
    for (const row of data) write(`${formatRow(row)}\n`);
  }
  return {};
};

async function* listPicturesAndFiles(file: InputFile): AsyncIterable<ArchiveMember> {
  for (const { name, entry } of await listParts(file)) {
    if (!PICTURE_OR_FILE.test(name)) continue;
    const open = () => openZipEntry(file.path, entry);
    yield { name: name.slice(name.lastIndexOf('/') + 1), bytes: entry.uncompressedSize, open };
  }
}

const officeFormat = (name: string, mainPart: RegExp, extract: DocumentFormat['extract']): DocumentFormat => ({
  name,
  detects: async (head, { path }) =>
    isOfficeZip(head) && Boolean((await listZip(path))?.some((part) => mainPart.test(part.name))),
  extract,
  members: listPicturesAndFiles,
});

const unreadableFormat = (reason: string, detects: DocumentFormat['detects']): DocumentFormat => ({
  name: 'office',
  detects,
  extract: () => Promise.reject(new StudioError('bad-input', reason)),
});

const WORD_BODY = /^word\/document\d*\.xml$/;

export const OFFICE_FORMATS: DocumentFormat[] = [
  officeFormat(
    'docx',
    WORD_BODY,
    extractParts(WORD_BODY, /^word\/(footnotes|endnotes|comments|header\d*|footer\d*)\.xml$/),
  ),
  officeFormat('xlsx', /^xl\/workbook\.xml$/, extractSheets),
  officeFormat(
    'pptx',
    /^ppt\/presentation\.xml$/,
    extractParts(/^ppt\/slides\/[^/]+\.xml$/, /^ppt\/notesSlides\/[^/]+\.xml$/),
  ),
  unreadableFormat(
    'The document is damaged: its end is missing. Ask for a new copy.',
    async (head, { path }) => isOfficeZip(head) && !(await listZip(path)),
  ),
  unreadableFormat(
    'The document is protected by a password. Save it without one, and attach that.',
    async (head, file) => isCompoundFile(head) && hasStream(file, 'EncryptedPackage'),
  ),
  unreadableFormat(
    'This older Office format is not read. Save it as .docx, .xlsx or PDF, and attach that.',
    (head, { name }) => isCompoundFile(head) && /\.(doc|xls|ppt)$/i.test(name),
  ),
];
