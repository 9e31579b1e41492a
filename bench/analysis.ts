// Times the analysis of large logs against lnav, of a model with 50,000 objects, and of a zip of many files.
import { appendFileSync, existsSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { hostStudio } from '../electron/host/hosted-studio.ts';
import { installationAt } from '../electron/host/installation.ts';
import { withScratchFolder } from '../electron/intake/scratch.ts';
import { CLI, quantile, type Run, seededRandom, timed, timedNode } from './measure.ts';
import { HADOOP, OTHER_REAL_LOGS, type RealLog, repeatLog, spellLog4jTime } from './real-logs.ts';

const REAL_LOGS = join(process.env.SUPPORT_STUDIO_TEST_DATA ?? '', 'files', 'logs');
const ZIP_MEMBERS = 1_600;
const LOGGERS = [
  'order.OrderController',
  'order.OrderRepository',
  'stock.ReservationService',
  'payment.ProviderClient',
  'mail.Outbox',
  'cache.RegionCache',
];

/** A log4j log in which 8% of the records are warnings and 2% are errors, a quarter of those with a stack trace. */
function writeLog(path: string, megabytes: number): void {
  rmSync(path, { force: true });
  const random = seededRandom(1);
  const number = (below: number) => Math.floor(random() * below);
  let time = Date.UTC(2026, 0, 1);
  function record(): string {
    time += number(40);
    const logger = `com.example.shop.${LOGGERS[number(LOGGERS.length)]}`;
    const start = (level: string) => `${spellLog4jTime(new Date(time))} ${level} [http-exec-${number(50)}] ${logger}: `;
    const draw = random();
    if (draw >= 0.1)
      return `${start('INFO')}Handled request ${number(1e9).toString(16)} for customer ${number(1e5)} on /api/orders/${number(1e6)} in ${number(900)} ms\n`;
    if (draw >= 0.02)
      return `${start('WARN')}Slow answer from 10.0.${number(8)}.${number(250)}:5432 after ${number(9000)} ms, will retry attempt ${number(5)} of 5\n`;
    const frames = Array.from(
      { length: 20 },
      (_, depth) => `\tat com.example.shop.Layer${depth}.call(Layer${depth}.java:${depth + 10})\n`,
    ).join('');
    const trace =
      draw < 0.005
        ? `java.lang.IllegalStateException: not saved\n${frames}Caused by: java.net.SocketTimeoutException: Read timed out\n${frames}`
        : '';
    return `${start('ERROR')}Could not save order ${number(1e6)} for customer ${number(1e5)}\n${trace}`;
  }
  for (let written = 0; written < megabytes * 1e6; ) {
    const block = Array.from({ length: 5_000 }, record).join('');
    appendFileSync(path, block);
    written += block.length;
  }
}

function writeObjects(path: string, count: number): void {
  const order = (id: number) =>
    `<BusinessObject type="Order" id="${id}"><Reference type="Customer" id="${id % 500}"/>${id % 5_000 ? '' : '<Message text="Not released"/>'}</BusinessObject>`;
  writeFileSync(
    path,
    `<BusinessObjects>\n${Array.from({ length: count }, (_, id) => order(id)).join('\n')}\n</BusinessObjects>`,
  );
}

function writeZip(path: string): void {
  const logs = Array.from({ length: ZIP_MEMBERS }, (_, number) => [
    `pods/shop-${number}/app.log`,
    strToU8(
      `2026-01-01 09:30:00,000 INFO [main] com.example.shop.Main: Started instance ${number}\n`.repeat(20) +
        `2026-01-01 09:31:00,000 ERROR [main] com.example.shop.Orders: Could not save order ${number}\n`,
    ),
  ]);
  writeFileSync(path, zipSync(Object.fromEntries(logs)));
}

/** The seconds that attaching to a stored incident takes as the window does it, with the start of its worker. */
async function timeAttaching(path: string, workspace: string): Promise<number> {
  const studio = hostStudio(installationAt(dirname(CLI)), workspace);
  try {
    const { id: incidentId } = await studio.call('incidents.create', { subject: 'Orders are not saved' });
    const start = performance.now();
    await studio.call('attachments.add', { incidentId, paths: [path] });
    const seconds = (performance.now() - start) / 1000;
    const { attachments } = await studio.call('incidents.model', { incidentId });
    const read = attachments.filter(({ provider, status }) => provider === 'log' && status === 'parsed');
    if (read.length !== ZIP_MEMBERS) throw new Error(`Only ${read.length} files of the zip were read.`);
    return seconds;
  } finally {
    await studio.close();
  }
}

const medianSeconds = (runs: (Run | undefined)[]) =>
  quantile(
    runs.map((run) => run?.seconds ?? Number.NaN),
    0.5,
  );

await withScratchFolder(async (folder) => {
  const path = join(folder, 'input');
  const analyze = (...flags: string[]) =>
    timedNode(CLI, 'analyze', path, '--workspace', join(folder, 'workspace'), ...flags);
  const lnav = () => timed('lnav', ['-n', '-q', path], { HOME: folder, XDG_CONFIG_HOME: folder });
  const describe = (runs: Run[]) =>
    `${medianSeconds(runs).toFixed(2)} s, ${Math.round(Math.max(...runs.map(({ megabytes = 0 }) => megabytes)))} MB`;

  /** Prints the median of so many runs, which take turns with lnav's. */
  function compare(label: string, runs: number): void {
    const pairs = Array.from({ length: runs }, () => ({ ours: analyze(), theirs: lnav() }));
    const ours = pairs.map((pair) => pair.ours);
    const theirs = medianSeconds(pairs.map((pair) => pair.theirs));
    const ratio = Number.isNaN(theirs)
      ? 'lnav is not installed'
      : `lnav ${theirs.toFixed(2)} s, ratio ${(medianSeconds(ours) / theirs).toFixed(1)}`;
    console.log(`${label}: ${describe(ours)}; ${ratio}`);
  }

  const writeReal = (log: RealLog, megabytes: number) => repeatLog(log, join(REAL_LOGS, log.file), path, megabytes);
  const hasRealLogs = existsSync(join(REAL_LOGS, HADOOP.file));
  if (hasRealLogs) {
    writeReal(HADOOP, 200);
    compare(`200 MB of ${HADOOP.file}`, 5);
    for (const log of OTHER_REAL_LOGS) {
      writeReal(log, 100);
      compare(`100 MB of ${log.file}${log.variesNumbers ? ' with varied numbers' : ''}`, 3);
    }
  } else console.log('Real logs: skipped, as SUPPORT_STUDIO_TEST_DATA names no folder with files/logs.');

  writeLog(path, 100);
  compare('100 MB of made-up lines', 3);

  if (hasRealLogs) writeReal(HADOOP, 1_000);
  else writeLog(path, 1_000);
  console.log(`1 GB of ${hasRealLogs ? HADOOP.file : 'made-up lines'}: ${describe([analyze()])}`);

  const zip = join(folder, 'logs.zip');
  writeZip(zip);
  const seconds = await timeAttaching(zip, join(folder, 'attaching'));
  console.log(`A zip of 1,600 small logs, attached to a stored incident: ${seconds.toFixed(2)} s`);

  writeObjects(path, 50_000);
  console.log(`50,000 objects, analysed and stored: ${describe([analyze('--save')])}`);
});
