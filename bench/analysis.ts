// Times the analysis of large logs against lnav, and of a model with 50,000 objects.
import { appendFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withScratchFolder } from '../electron/intake/scratch.ts';
import { CLI, quantile, type Run, seededRandom, timed, timedNode } from './measure.ts';

const RUNS = 7;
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
  const random = seededRandom(1);
  const number = (below: number) => Math.floor(random() * below);
  let time = Date.UTC(2026, 0, 1);
  function record(): string {
    time += number(40);
    const logger = `com.example.shop.${LOGGERS[number(LOGGERS.length)]}`;
    const start = (level: string) =>
      `${new Date(time).toISOString().replace('T', ' ').replace('.', ',').slice(0, -1)} ${level} [http-exec-${number(50)}] ${logger}: `;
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

  writeLog(path, 100);
  const pairs = Array.from({ length: RUNS }, () => ({ ours: analyze(), theirs: lnav() }));
  const [ours, theirs] = [pairs.map((pair) => pair.ours), medianSeconds(pairs.map((pair) => pair.theirs))];
  const ratio = Number.isNaN(theirs)
    ? 'lnav is not installed'
    : `lnav ${theirs.toFixed(2)} s, ratio ${(medianSeconds(ours) / theirs).toFixed(1)}`;
  console.log(`100 MB log: ${describe(ours)}; ${ratio}`);

  rmSync(path);
  writeLog(path, 1_000);
  const large = analyze();
  console.log(
    `1 GB log: ${describe([large])}; ${(large.seconds / medianSeconds(ours)).toFixed(1)} times the 100 MB log`,
  );

  writeObjects(path, 50_000);
  console.log(`50,000 objects, analysed and stored: ${describe([analyze('--save')])}`);
});
