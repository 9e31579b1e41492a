import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { PROJECT } from '../../../testing/fixtures.ts';
import { chooseFormats, LineParser } from './line-parser.ts';
import { LogSummary } from './log-summary.ts';
import type { LogRecord } from './record.ts';
import { summarizeInThread } from './summary-writer.ts';
import { readRecords } from './survey.ts';

const SCRIPT = join(PROJECT, 'dist/log-summary-thread.cjs');
const TRACE = 'java.io.IOException: Größe\n\tat com.acme.Disk.write(Disk.java:7)\n\nCaused by: java.lang.Error: 満杯';

const clock = fc.nat(86_399).map((second) => new Date(second * 1_000).toISOString().slice(11, 19));
const message = fc
  .tuple(fc.constantFrom('Saved order', 'Could not save 🧾', 'No answer to request_id=abcdefgh', ''), fc.nat(20))
  .map((words) => words.join(''));
const record = fc
  .tuple(clock, fc.constantFrom('INFO', 'WARN', 'ERROR'), fc.constantFrom('Billing', 'Stock'), message, fc.nat(5))
  .map(([time, level, name, text, kind]) => {
    if (kind === 0) return `May  1 ${time} web-1 ${name}[7]: ${text}`;
    const fields = { '@t': `2024-05-01T${time}Z`, '@l': level, '@mt': `${text} {Name}`, '@tr': name, '@x': TRACE };
    if (kind === 1) return JSON.stringify(fields);
    if (kind === 2) return JSON.stringify({ TimeCreated: fields['@t'], ProviderName: name, Id: 7, level, text });
    return `2024-05-01 ${time},000 ${level} [main] com.acme.${name}: ${text}${kind === 3 ? `\n${TRACE}` : ''}`;
  });

const parse = (text: string): LogRecord[] => readRecords(text.split('\n'), new LineParser(chooseFormats(text)));

describe('a summary in a thread of its own', () => {
  it('equals the one that is kept in this thread, however the records are batched', async () => {
    const log = fc.array(record, { minLength: 100, maxLength: 600, size: 'max' });
    const property = fc.asyncProperty(log, fc.constantFrom(1, 7, 1_000), async (lines, batchSize) => {
      const plain = new LogSummary();
      const threaded = summarizeInThread('mdy', SCRIPT);
      try {
        for (const [index, record] of parse(lines.join('\n')).entries()) {
          plain.add(record);
          threaded.add(record);
          if (index % batchSize === 0) await threaded.flush();
        }
        const expected = plain.digest();
        expect(expected.problems.length).toBeGreaterThan(10);
        expect(await threaded.finish()).toEqual(expected);
      } finally {
        await threaded.close();
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 8, endOnFailure: true });
  });

  it('fails with the cause, and does not hang, if the thread does', async () => {
    const threaded = summarizeInThread('mdy', join(PROJECT, 'dist/missing.cjs'));
    await expect(threaded.finish()).rejects.toThrow('missing.cjs');
    await threaded.close();
  });
});
