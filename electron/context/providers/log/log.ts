import { LIMITS } from '#shared/limits.ts';
import { formatCount } from '#shared/wording.ts';
import { type DataDocument, parseJson, readJson } from '../../../intake/data-document.ts';
import { isJsonObject } from '../../../intake/json.ts';
import { lineBatches, type TextFile } from '../../../intake/text-file.ts';
import { sniffXmlRoot } from '../../../intake/xml.ts';
import type { ContextCollector } from '../../collector.ts';
import type { ContextProvider, ReadSummary } from '../../provider.ts';
import { mainTrace } from '../../trace-nodes.ts';
import { collectLog } from './log-graph.ts';
import { LogSummary } from './log-summary.ts';
import type { LogRecord } from './record.ts';
import { LAYOUTS, likeliestFirst, RecordReader } from './record-reader.ts';
import { SERVER_LAYOUTS } from './server-layouts.ts';
import { headerOf, jsonLayout, logfmtLayout } from './structured-layouts.ts';
import { numericOrderOf } from './timestamps.ts';

const RECORDS_THAT_PROVE_A_LOG = 20;
const SHARE_THAT_PROVES_A_LOG = 0.3;

function recordsIn(lines: string[], layouts = LAYOUTS): LogRecord[] {
  const records: LogRecord[] = [];
  const reader = new RecordReader((record) => records.push(record), layouts);
  for (const line of lines) reader.read(line);
  reader.finish();
  return records;
}

export async function readLog(file: TextFile, collector: ContextCollector, layouts = LAYOUTS): Promise<ReadSummary> {
  const head = file.head.split('\n');
  const { order, remark } = numericOrderOf(recordsIn(head, layouts).map(({ header }) => header.time ?? ''));
  const summary = new LogSummary(order);
  const reader = new RecordReader((record) => summary.add(record), likeliestFirst(layouts, head));
  for await (const lines of lineBatches(file, LIMITS.logLineChars)) {
    for (const line of lines) reader.read(line);
  }
  reader.finish();
  collectLog(collector, summary, file.name);
  const { count, first } = reader.brokenLines;
  const others = count > 1 ? ` So are ${formatCount(count - 1)} more.` : '';
  return {
    records: summary.records,
    remark,
    damage: count ? `Line ${first}: the record is cut off or is not valid JSON.${others}` : undefined,
  };
}

/** Log viewers export their records as one JSON array. */
const isRecordArray = (head: string): boolean => /^\s*\[\s*\{/.test(head) && recordsOf(parseJson(head)).length > 0;

const recordsOf = ({ values, lineOf, isWhole }: DataDocument): LogRecord[] =>
  values
    .flat()
    .filter(isJsonObject)
    .filter(isWhole)
    .flatMap((fields) => {
      const header = headerOf(fields);
      return header?.time && header.message ? [{ header, line: lineOf(fields), continuation: [] }] : [];
    });

/** Whether a particular format or a structured form, and not just a plain layout, fits most of the file's start. */
export function fitsKnownFormat(file: TextFile): boolean {
  const lines = file.head.split('\n', 200).filter((line) => /^\S/.test(line));
  const known = [jsonLayout, logfmtLayout, ...SERVER_LAYOUTS];
  return (
    isRecordArray(file.head) || lines.filter((line) => known.some((layout) => layout(line))).length > lines.length / 2
  );
}

export const logProvider: ContextProvider = {
  name: 'log',
  label: 'Log',

  detects({ head }) {
    if (sniffXmlRoot(head)) return false;
    if (isRecordArray(head)) return true;
    const lines = head.split('\n').filter((line) => line.trim());
    const records = recordsIn(lines);
    if (records.length >= Math.min(RECORDS_THAT_PROVE_A_LOG, Math.max(1, lines.length * SHARE_THAT_PROVES_A_LOG)))
      return true;
    if (records[0]?.line === 1 && records[0].header.time && records[0].header.level) return true;
    return records.length > 0 && (mainTrace(lines)?.some(({ frames }) => frames.length) ?? false);
  },

  async read(file, collector) {
    if (!isRecordArray(file.head)) return readLog(file, collector);
    const document = await readJson(file);
    const summary = new LogSummary();
    for (const record of recordsOf(document)) summary.add(record);
    collectLog(collector, summary, file.name);
    return { records: summary.records, damage: document.damage };
  },
};
