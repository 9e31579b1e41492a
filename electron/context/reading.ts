import type { AttachmentReport } from '#shared/incident-model.ts';
import type { MailMessage } from '../intake/documents/format.ts';
import type { ReadOptions } from '../intake/text-file.ts';
import type { CollectedContext } from './collector.ts';
import type { ContextProvider } from './provider.ts';

export interface Reading {
  report: AttachmentReport;
  context: CollectedContext;
  /** Absent for a file that is not plain text. */
  encoding?: string;
  mail?: MailMessage;
}

export interface ReadingOptions extends ReadOptions {
  provider?: string;
  /** Those to choose from: the workspace's mappings, then the built-in ones. */
  providers: ContextProvider[];
  /** How many more pictures may have their text read. It is counted down. */
  allowance?: { pictures: number };
}
