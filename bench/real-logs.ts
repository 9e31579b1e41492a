import { appendFileSync, readFileSync, rmSync } from 'node:fs';
import { seededRandom } from './measure.ts';

/** A short real log among the test data, and how its records spell their time. */
export interface RealLog {
  file: string;
  time: RegExp;
  spell(time: Date): string;
  /** Gives the last number in each message a new value each time, so that few messages occur twice. */
  variesNumbers?: boolean;
}

const LONGEST_GAP_MS = 500;
const LAST_NUMBER = /\d+(?=\D*$)(?<=: .*)/;
const LOG4J_TIME = /^[\d-]{10} [\d:,]{12}/;

export const spellLog4jTime = (time: Date): string =>
  time.toISOString().replace('T', ' ').replace('.', ',').slice(0, -1);

function spellApacheTime(time: Date): string {
  const [weekday, day, month, year, clock] = time.toUTCString().split(/,? /);
  return `${weekday} ${month} ${day} ${clock} ${year}`;
}

export const HADOOP: RealLog = { file: 'Hadoop_2k.log', time: LOG4J_TIME, spell: spellLog4jTime };

export const OTHER_REAL_LOGS: RealLog[] = [
  { ...HADOOP, variesNumbers: true },
  { file: 'Zookeeper_2k.log', time: LOG4J_TIME, spell: spellLog4jTime },
  { file: 'Linux_2k.log', time: /^.{15}/, spell: (time) => spellApacheTime(time).slice(4, -5).replace(' 0', '  ') },
  { file: 'Apache_2k.log', time: /(?<=^\[)[^\]]+/, spell: spellApacheTime },
  { file: 'umbraco_serilog_clef.json', time: /(?<="@t":")[^"]+/, spell: (time) => time.toISOString() },
];

/** Writes the lines of `source` over and over, with times that keep rising. */
export function repeatLog(
  { time, spell, variesNumbers }: RealLog,
  source: string,
  target: string,
  megabytes: number,
): void {
  const lines = readFileSync(source, 'utf8').trimEnd().split('\n');
  const random = seededRandom(1);
  let now = Date.UTC(2026, 0, 1);
  function spellNextTime(): string {
    now += Math.floor(random() * LONGEST_GAP_MS);
    return spell(new Date(now));
  }
  function rewrite(line: string): string {
    const varied = variesNumbers ? line.replace(LAST_NUMBER, () => String(Math.ceil(random() * 60_000))) : line;
    return `${varied.replace(time, spellNextTime)}\n`;
  }
  rmSync(target, { force: true });
  for (let written = 0; written < megabytes * 1e6; ) {
    const block = lines.map(rewrite).join('');
    appendFileSync(target, block);
    written += block.length;
  }
}
