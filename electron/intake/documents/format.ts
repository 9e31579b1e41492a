import type { ArchiveFormat } from '../archives/format.ts';
import type { InputFile } from '../files.ts';
import type { ReadOptions } from '../text-file.ts';

export interface MailMessage {
  subject: string;
  text: string;
  sender: string;
  sent?: string;
}

export interface Extraction {
  /** Why a part of the text is missing. */
  damage?: string;
  /** Said to the user although all was read. */
  remark?: string;
  mail?: MailMessage;
  /** Shown below the text and not analysed, such as a mail's headers. */
  appendix?: string;
}

/** A file that is not plain text but holds some. Its pictures and the files inside it are its `members`. */
export interface DocumentFormat extends Pick<ArchiveFormat, 'name' | 'detects'> {
  /** Hands the text to `write` piece by piece. The same bytes always give the same lines. */
  extract(file: InputFile, write: (text: string) => void, options: ReadOptions): Promise<Extraction>;
  members?: ArchiveFormat['members'];
}
