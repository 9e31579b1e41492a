import type { TextFile } from '../intake/text-file.ts';
import type { ContextCollector } from './collector.ts';

export interface ReadSummary {
  records: number;
  /** Why a part of the file was not read. */
  damage?: string;
  /** Said to the user although all was read. */
  remark?: string;
}

/** Reads one format. To add one, write a file in `providers/` and list it in `providers/index.ts`. */
export interface ContextProvider {
  name: string;
  label: string;
  /** Takes precedence over all other attachments, because it fixes the release. */
  fixesRelease?: boolean;
  detects(file: TextFile): boolean;
  read(file: TextFile, collector: ContextCollector): Promise<ReadSummary>;
}
