import { LIMITS } from '#shared/limits.ts';
import { lineBatches } from '../../../intake/text-file.ts';
import { sniffXmlRoot } from '../../../intake/xml.ts';
import type { ContextProvider } from '../../provider.ts';
import { mainTrace } from '../../trace-nodes.ts';
import { collectLog } from './log-graph.ts';
import { LogSummary } from './log-summary.ts';
import type { LogRecord } from './record.ts';
import { RecordReader } from './record-reader.ts';
import { numericOrderOf } from './timestamps.ts';

const RECORDS_THAT_PROVE_A_LOG = 20;
const SHARE_THAT_PROVES_A_LOG = 0.3;

function recordsIn(lines: string[]): LogRecord[] {
  const records: LogRecord[] = [];
  const reader = new RecordReader((record) => records.push(record));
  for (const line of lines) reader.read(line);
  reader.finish();
  return records;
}

export const logProvider: ContextProvider = {
  name: 'log',
  label: 'Log',

  detects({ head }) {
    if (sniffXmlRoot(head)) return false;
    const lines = head.split('\n').filter((line) => line.trim());
    const records = recordsIn(lines);
    if (records.length >= Math.min(RECORDS_THAT_PROVE_A_LOG, Math.max(1, lines.length * SHARE_THAT_PROVES_A_LOG)))
      return true;
    if (records[0]?.line === 1 && records[0].header.time && records[0].header.level) return true;
    return records.length > 0 && (mainTrace(lines)?.some(({ frames }) => frames.length) ?? false);
  },

  async read(file, collector) {
    const { order, remark } = numericOrderOf(recordsIn(file.head.split('\n')).map(({ header }) => header.time ?? ''));
    const summary = new LogSummary(order);
    const reader = new RecordReader((record) => summary.add(record));
    let [lineCount, lastLine] = [0, ''];
    for await (const lines of lineBatches(file, LIMITS.logLineChars)) {
      for (const line of lines) reader.read(line);
      lineCount += lines.length;
      lastLine = lines.at(-1) ?? '';
    }
    reader.finish();
    collectLog(collector, summary, file.name);
    const isCutOff = lastLine.startsWith('{"') && !lastLine.trimEnd().endsWith('}');
    return {
      records: summary.records,
      remark,
      damage: isCutOff ? `Line ${lineCount}: the record is cut off.` : undefined,
    };
  },
};
