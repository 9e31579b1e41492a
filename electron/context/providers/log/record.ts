import type { LineRole } from '../../../definitions/log-format-schema.ts';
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
  /** A trace or correlation id held in a field. */
  requestId?: string;
  /** The text between the time and the message, where loggers put a request's ids. */
  fields?: string;
  attributes?: Record<string, string | undefined>;
}

export interface LogRecord {
  header: RecordHeader;
  line: number;
  /** The lines below the first. */
  continuation: string[];
}

export interface ParsedLine extends RecordHeader {
  role?: LineRole;
  /** Below it, a line that is neither indented nor part of a stack trace is a record of its own. */
  endsAtMargin?: boolean;
  /** The message is another program's line, whose own level counts for more than the one given here. */
  relays?: boolean;
}

export type Layout = (line: string) => ParsedLine | undefined;
