import type { Level } from './levels.ts';

/** What a layout reads from the line that starts a record. */
export interface RecordHeader {
  message: string;
  level?: Level;
  /** As written. It is parsed only for the records that matter. */
  time?: string;
  host?: string;
  process?: string;
  component?: string;
  /** The logger's own template for the message. */
  template?: string;
  /** A stack trace held in a field. */
  stack?: string;
}

export interface LogRecord {
  header: RecordHeader;
  line: number;
  /** The lines below the first. */
  continuation: string[];
}

export type Layout = (line: string) => RecordHeader | undefined;
