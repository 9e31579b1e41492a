import { countOf, formatCount } from '#shared/wording.ts';
import type { TextFile } from '../../../../intake/text-file.ts';
import type { ContextCollector } from '../../../collector.ts';
import type { ReadSummary } from '../../../provider.ts';
import { chooseFormats, LineParser } from '../line-parser.ts';
import { collectLog } from '../log-graph.ts';
import { LogSummary } from '../log-summary.ts';
import type { LogRecord } from '../record.ts';
import { RecordReader } from '../record-reader.ts';
import { readFields } from '../structured-record.ts';
import { inferNumericOrder } from '../timestamps.ts';
import { findDrawnTableExport } from './drawn-table-export.ts';
import { findJsonExport } from './json-export.ts';
import { findLabelledExport } from './labelled-export.ts';
import type { LogExport } from './log-export.ts';
import { findTableExport } from './table-export.ts';

/** These are held back until their dates have shown whether the day or the month comes first. */
const RECORDS_THAT_SHOW_DATE_ORDER = 5_000;

export const findExport = (file: TextFile): LogExport | undefined =>
  findJsonExport(file) ?? findDrawnTableExport(file) ?? findTableExport(file) ?? findLabelledExport(file);

export async function readExport(
  source: LogExport,
  fileName: string,
  collector: ContextCollector,
): Promise<ReadSummary> {
  const held: LogRecord[] = [];
  let opened: { summary: LogSummary; remark?: string } | undefined;
  function openSummary() {
    const { order, remark } = inferNumericOrder(held.map(({ header }) => header.time ?? ''));
    const summary = new LogSummary(order);
    for (const record of held.splice(0)) summary.add(record);
    return { summary, remark };
  }
  function add(record: LogRecord): void {
    if (opened) opened.summary.add(record);
    else if (held.push(record) >= RECORDS_THAT_SHOW_DATE_ORDER) opened = openSummary();
  }

  const reader = new RecordReader(add, new LineParser(chooseFormats('')));
  const unread = { count: 0, first: 0 };
  const damage = await source.readRows(({ fields, line }) => {
    const header = readFields(fields);
    // Viewers show a program's line whole, beside the fields that they took from it.
    if (header) reader.readRow({ ...header, relays: header.relays || /^[[{\d]/.test(header.message) }, line);
    else {
      unread.count++;
      unread.first ||= line;
    }
  });
  reader.finish();
  const { summary, remark } = opened ?? openSummary();
  collectLog(collector, summary, fileName);
  const gaps = unread.count
    ? `No time and message were found in ${countOf(unread.count, 'row')}, starting at line ${formatCount(unread.first)}.`
    : undefined;
  const isMuchUnread = unread.count * 4 > summary.records;
  return {
    records: summary.records,
    damage: damage ?? (isMuchUnread ? gaps : undefined),
    remark: [remark, isMuchUnread ? undefined : gaps].filter(Boolean).join(' ') || undefined,
  };
}
