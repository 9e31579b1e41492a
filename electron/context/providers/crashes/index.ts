import { countOf } from '#shared/wording.ts';
import { asDisplayed } from '../../../intake/copied-text.ts';
import type { TextFile } from '../../../intake/text-file.ts';
import type { ContextCollector } from '../../collector.ts';
import type { ContextProvider, ReadSummary } from '../../provider.ts';
import { logProvider } from '../log/log.ts';
import { runProvider, textProvider } from '../text.ts';
import { appleCrashProvider } from './apple.ts';
import { CrashSieve } from './crash-sieve.ts';
import { hsErrFormat } from './hs-err.ts';
import type { ReportFormat } from './report-scanner.ts';
import { threadDumpFormat } from './thread-dump.ts';
import { tombstoneFormat } from './tombstone.ts';

const OPENING_CHARS = 2_000;
/** What may stand above a report in a file of its own: a process id, a time, a command or a code fence. */
const PREAMBLE = /^(?:#?|\d+:|[\d :-]{19}|\$ .*|```\w*)\s*$/;
/** One JSON document, which would not survive the loss of a line. */
const JSON_DOCUMENT = /^\s*(?:\[\s*\{|\{\s*\n)/;

/** Collects the crashes in a file, and has `readRest` read the file as if they were not in it. */
async function readAroundCrashes(
  file: TextFile,
  collector: ContextCollector,
  readRest: (rest: TextFile) => Promise<ReadSummary>,
): Promise<ReadSummary & { crashes: number }> {
  let sieve = new CrashSieve();
  const rest: TextFile = {
    ...file,
    head: sieve.isOfInterest(file.head) ? sieve.sift(file.head) : file.head,
    chunks() {
      sieve = new CrashSieve();
      return sieve.siftChunks(file);
    },
  };
  const summary = await readRest(rest);
  sieve.collect(collector);
  const unlisted = sieve.unlisted > 0 && `${countOf(sieve.unlisted, 'more crash', 'more crashes')} went unlisted.`;
  const remark = [summary.remark, unlisted].filter(Boolean).join(' ') || undefined;
  return { ...summary, remark, records: summary.records + sieve.crashes, crashes: sieve.crashes };
}

/** Lets a provider of logs or console output also find the crash reports that lie anywhere within its files. */
export function withCrashes(provider: ContextProvider): ContextProvider {
  return {
    ...provider,
    read(file, collector) {
      const isAllInHead = file.bytes <= file.head.length;
      const hasNone = isAllInHead && !new CrashSieve().isOfInterest(file.head);
      if (hasNone || JSON_DOCUMENT.test(file.head)) return provider.read(file, collector);
      return readAroundCrashes(file, collector, (rest) => provider.read(rest, collector));
    },
  };
}

/** Claims a file where the report is the first thing in it, or stands below a note that nothing else would read. */
function reportProvider(name: string, label: string, format: ReportFormat, remarkOnNone: string): ContextProvider {
  return {
    name,
    label,

    detects(file) {
      const lines = asDisplayed(file.head.slice(0, OPENING_CHARS)).split('\n');
      const opensReport = (line = '') => format.opens.exec(line)?.index === 0;
      if (opensReport(lines.find((line) => !PREAMBLE.test(line)))) return true;
      const isInNote = lines.some((line) => opensReport(line.trimStart()));
      return isInNote && ![runProvider, logProvider, textProvider].some((provider) => provider.detects(file));
    },

    async read(file, collector) {
      const { crashes, ...summary } = await readAroundCrashes(file, collector, async (rest) => {
        if (logProvider.detects(rest)) return logProvider.read(rest, collector);
        return { ...(await textProvider.read(rest, collector)), records: 0 };
      });
      const remark = [crashes === 0 && remarkOnNone, summary.remark].filter(Boolean).join(' ') || undefined;
      return { ...summary, remark, records: Math.max(1, summary.records) };
    },
  };
}

export const CRASH_PROVIDERS: ContextProvider[] = [
  appleCrashProvider,
  reportProvider('hs-err', 'JVM fatal error log', hsErrFormat, 'The file holds no fatal error of a JVM.'),
  reportProvider('thread-dump', 'JVM thread dump', threadDumpFormat, 'The dump reports no deadlock.'),
  reportProvider('tombstone', 'Android tombstone', tombstoneFormat, 'The tombstone has no signal and no backtrace.'),
];
