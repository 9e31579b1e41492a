import { LIMITS } from '#shared/limits.ts';
import { countOf } from '#shared/wording.ts';
import { lineBatches, type TextFile } from '../../intake/text-file.ts';
import type { ContextCollector } from '../collector.ts';
import { extractAttributes } from '../extraction/text-attributes.ts';
import { collectRun } from '../failures/collect-run.ts';
import { listFailures } from '../failures/run-failures.ts';
import { BUILD_SERVER, BUILD_TOOL, splitPrefix } from '../failures/run-markers.ts';
import { type Run, RunReader, readRun } from '../failures/run-reader.ts';
import { isClear, STARTS_WITH_TIME } from '../failures/run-signs.ts';
import { isWrittenText } from '../failures/written-text.ts';
import type { ContextProvider, ReadSummary } from '../provider.ts';
import { fitsKnownFormat } from './log/log.ts';

/** So short a text is all in its head, in any encoding. */
const SHORT_TEXT_BYTES = 128 * 1024;

const listStated = (run: Run, isWritten: boolean) =>
  listFailures(isWritten ? { ...run, statements: run.statements.filter(isClear) } : run);

async function readText(file: TextFile, collector: ContextCollector, kind: 'Run' | 'Text'): Promise<ReadSummary> {
  const reader = new RunReader();
  for await (const lines of lineBatches(file, LIMITS.logLineChars)) {
    for (const line of lines) reader.read(line);
  }
  const run = reader.finish();
  const { listed, unlisted } = listStated(run, kind === 'Text' && isWrittenText(file.head));
  if (listed.length > 0 || kind === 'Run') {
    const label = file.name.slice(file.name.lastIndexOf('/') + 1);
    collectRun(collector, collector.object(kind, file.name, { label }), listed);
  }
  collector.passOver(unlisted);
  if (kind === 'Text') collector.offer(extractAttributes(file.head));
  const left = unlisted.length + run.dropped;
  return {
    records: run.lines,
    remark: left ? `${countOf(left, 'less likely statement')} of failure can be found in the text itself.` : undefined,
  };
}

/** A build tool may only have started a service, whose log then makes up most of the lines. */
function isMostlyLogged(head: string): boolean {
  const lines = head.split('\n').filter((line) => /^\S/.test(line));
  const logged = lines.filter((line) => STARTS_WITH_TIME.test(splitPrefix(line).text));
  return logged.length > lines.length / 2;
}

/** The output of a build, a test run or a script. It is asked before the log provider, as it may quote logs. */
export const runProvider: ContextProvider = {
  name: 'run',
  label: 'Output of a build or script',
  detects: (file) =>
    (BUILD_SERVER.test(file.head) || (BUILD_TOOL.test(file.head) && !isMostlyLogged(file.head))) &&
    !fitsKnownFormat(file),
  read: (file, collector) => readText(file, collector, 'Run'),
};

/** Any text may state a failure. A short one that states none stays unrecognised. */
export const textProvider: ContextProvider = {
  name: 'text',
  label: 'Any text',
  detects: ({ head, bytes }) =>
    bytes > SHORT_TEXT_BYTES || listStated(readRun(head), isWrittenText(head)).listed.length > 0,
  read: (file, collector) => readText(file, collector, 'Text'),
};
