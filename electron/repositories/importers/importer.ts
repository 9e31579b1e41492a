import type { DateOrder, DocumentType, SolutionDocument } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import type { TextFile } from '../../intake/text-file.ts';

/** A document as its file has it. The import fills in what is missing. */
export type DraftDocument = Omit<SolutionDocument, 'source' | 'type' | 'status'> &
  Partial<Pick<SolutionDocument, 'source' | 'type' | 'status'>>;

export type ImportItem = { line?: number } & ({ document: DraftDocument } | { skipped: string } | { warning: string });

export interface ImportContext {
  dateOrder?: DateOrder;
  /** The file's name within the folder that was chosen. */
  relativeName: string;
}

/** Reads one export format. To add one, write a file here and list it in `index.ts`. */
export interface Importer {
  defaultType: DocumentType;
  detects(file: TextFile): boolean;
  read(file: TextFile, context: ImportContext): AsyncIterable<ImportItem>;
}

/** A record that cannot be read is skipped with its reason, and the others go on. */
export function itemOf(line: number | undefined, read: () => DraftDocument): ImportItem {
  try {
    return { line, document: read() };
  } catch (error) {
    if (!(error instanceof StudioError)) throw error;
    return { line, skipped: error.message };
  }
}
