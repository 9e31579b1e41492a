import { LIMITS } from '#shared/limits.ts';
import { lineBatches, type TextFile } from '../../../../intake/text-file.ts';
import { partsNamed } from '../field-names.ts';
import { readFields } from '../structured-record.ts';
import type { ExportedRow, LogExport } from './log-export.ts';

const DETECTION_LINES = 100;
const LABELLED = /^ {0,2}(\p{L}[\p{L} ’'.-]{0,40}):(?: +|$)(.*)/u;
/** Event Viewer's name for the message, which runs to the end of the event. */
const DESCRIPTION = /^(?:Description|Beschreibung|Descripción|Descrizione|Descrição)$/;
/** wevtutil's line above each event, and Event Viewer's above the same event as XML. */
const END_OF_EVENT = /^(?:Event\[\d+\]:?|(?:Event Xml|Ereignis-XML|XML de l’événement ?):)\s*$/;
/** The command above PowerShell's output. */
const PROMPT = /^(?:PS .*>|>>|\s*$)/;
const MOST_LINES_ABOVE = 5;
/** No console is so narrow that it wraps a shorter line. */
const SHORTEST_WRAPPED_LINE = 60;
const STACK_FRAME = /^at [\w.]+[.(<]/;

/** Whether the console broke one line of text into these two. */
function isWrapped(above: string, text: string): boolean {
  if (above.length < SHORTEST_WRAPPED_LINE || /[.:!?]$/.test(above.trimEnd())) return false;
  return text !== '' && !LABELLED.test(text) && !STACK_FRAME.test(text);
}

/** Reads blocks of `Label: value` lines. A block starts with the label with which the file does, or with a second time. */
class BlockReader {
  private firstLabel?: string;
  private block?: { values: Map<string, string[]>; line: number };
  private value?: string[];
  private isInDescription = false;
  private lineNumber = 0;
  private lineAbove = '';

  constructor(private readonly onRow: (row: ExportedRow) => void) {}

  read(line: string): void {
    const { lineAbove } = this;
    this.lineAbove = line;
    this.lineNumber++;
    const [, written, value = ''] = (PROMPT.test(line) ? null : LABELLED.exec(line)) ?? [];
    const label = written?.trim();
    if (END_OF_EVENT.test(line)) {
      this.finish();
      return;
    }
    this.firstLabel ??= label;
    if (label && (label === this.firstLabel || this.repeatsTime(label))) {
      this.finish();
      this.block = { values: new Map(), line: this.lineNumber };
    }
    if (!this.block) return;
    if (label && !this.isInDescription) {
      this.isInDescription = DESCRIPTION.test(label);
      this.value = [value];
      this.block.values.set(this.isInDescription ? 'Message' : label, this.value);
    } else if (this.value && this.value.length < LIMITS.logRecordLines) {
      // PowerShell indents a value's further lines to the column of its first.
      const text = this.isInDescription ? line : line.trimStart();
      if (this.isInDescription || !isWrapped(lineAbove, text)) this.value.push(text);
      else this.value.push(`${this.value.pop()?.trimEnd()} ${text}`);
    }
  }

  finish(): void {
    if (this.block) {
      const pairs = [...this.block.values].map(([label, lines]) => [label, lines.join('\n').trim()]);
      this.onRow({ fields: Object.fromEntries(pairs), line: this.block.line });
    }
    this.block = undefined;
    this.isInDescription = false;
  }

  private repeatsTime(label: string): boolean {
    return !this.isInDescription && this.block?.values.has(label) === true && partsNamed(label).includes('time');
  }
}

/** Events as Event Viewer copies them, and as wevtutil and PowerShell's Format-List print them. */
export function findLabelledExport(file: TextFile): LogExport | undefined {
  const lines = file.head.split('\n', DETECTION_LINES);
  // The OpenTelemetry Collector also prints labelled lines, and has a format of its own.
  if (lines.some((line) => line.startsWith('LogRecord #'))) return undefined;
  const output = lines.filter((line) => !PROMPT.test(line));
  if (output.findIndex((line) => LABELLED.test(line)) > MOST_LINES_ABOVE) return undefined;
  const rows: ExportedRow[] = [];
  const trial = new BlockReader((row) => rows.push(row));
  for (const line of lines) trial.read(line);
  trial.finish();
  const fields = rows[0]?.fields ?? {};
  const parts = Object.keys(fields).flatMap(partsNamed);
  if (!parts.includes('message') || !(parts.includes('eventId') || parts.includes('level'))) return undefined;
  const isEvent = parts.includes('eventId') && parts.includes('source') && parts.includes('level');
  const header = readFields(fields);
  if (!header || !(header.time || isEvent)) return undefined;
  return {
    async readRows(onRow) {
      const reader = new BlockReader(onRow);
      for await (const batch of lineBatches(file, LIMITS.logLineChars)) {
        for (const line of batch) reader.read(line);
      }
      reader.finish();
      return undefined;
    },
  };
}
