import type { ColumnMapping, MappedColumn } from '#shared/columns.ts';
import type { DateOrder, DocumentType, SolutionDocument } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import type { InputFile } from '../../intake/files.ts';
import type { TextFile } from '../../intake/text-file.ts';

/** A document as its file has it. The import fills in what is missing. */
export type DraftDocument = Omit<SolutionDocument, 'source' | 'type' | 'status'> &
  Partial<Pick<SolutionDocument, 'source' | 'type' | 'status'>>;

export type ImportItem = { line?: number } & (
  | { document: DraftDocument }
  | { skipped: string }
  | { warning: string }
  | { columns: MappedColumn[] }
);

export interface ImportContext {
  dateOrder?: DateOrder;
  /** The file's name within the folder that was chosen. */
  relativeName: string;
  /** What the user has said, now or before, of a table with this header. */
  correctionsFor(header: string[]): ColumnMapping;
}

/** Reads one export format. To add one, write a file here and list it in `index.ts`. */
export interface Importer<File extends InputFile = TextFile> {
  label: string;
  defaultType: DocumentType;
  /** Each file is one document, which goes when the file does. */
  isFilePerDocument?: boolean;
  detects(file: File): boolean;
  read(file: File, context: ImportContext): AsyncIterable<ImportItem>;
}

export type BinaryImporter = Importer<InputFile & { start: Buffer }>;

/** A record that cannot be read is skipped with its reason, and the others go on. */
export function readOrSkip(line: number | undefined, read: () => DraftDocument): ImportItem {
  try {
    return { line, document: read() };
  } catch (error) {
    if (!(error instanceof StudioError)) throw error;
    return { line, skipped: error.message };
  }
}

export const damageItems = (damage: string | undefined): ImportItem[] =>
  damage ? [{ skipped: `${damage} What follows was not read.` }] : [];
