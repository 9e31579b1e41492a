// What the parsers that are written here are fuzzed with, by a test and, for runaway patterns, by a benchmark.
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { StudioError } from '#shared/errors.ts';
import { jiraToMarkdown } from '#shared/jira-markup.ts';
import type { Studio } from '../app/studio.ts';
import { redactSecrets } from '../context/extraction/secrets.ts';
import { extractAttributes } from '../context/extraction/text-attributes.ts';
import { parseMof } from '../formats/cim/mof.ts';
import { parseDate } from '../intake/dates.ts';
import { readBinaryFile } from './binary-files.ts';
import { foreignSolution, MOF, RACK } from './cim.ts';

const sample = (name: string) =>
  readFileSync(resolve(import.meta.dirname, '../../assets/sample/attachments', name), 'utf8').slice(0, 3_000);

const TRACES = [
  'java.lang.IllegalStateException: closed\n\tat com.example.Pool.take(Pool.java:42)\nCaused by: java.io.IOException: reset\n\t... 3 more\n',
  'Traceback (most recent call last):\n  File "/app/main.py", line 3, in <module>\n    run()\nValueError: bad\n',
  'System.NullReferenceException: none\n ---> System.Exception: inner\n   at Shop.Cart.Add(Item item) in C:\\Shop\\Cart.cs:line 9\n',
  'TypeError: x is not a function\n    at Object.run (/app/index.js:1:2)\npanic: oops\n\ngoroutine 1 [running]:\nmain.main()\n\t/app/main.go:5 +0x1d\n',
  'password=abc "token": "x" Authorization: Bearer abc https://user:pw@db.example:5432/a ORA-00942 0x80004005 v1.2.3\n',
];
const MAPPING = `kind: mapping
name: Jobs
format: json
detect: jobs
rules:
  - select: jobs
    node: { kind: Job, key: "{name}", properties: { Status: "{status}" } }
    links: [{ type: runs, kind: Host, key: "{host}", direction: from }]
    findings: [{ when: { status: failed }, message: "{error}", time: "{finished}" }]
`;
const LOG_MAPPING =
  "kind: mapping\nname: Scanner\nformat: log\npattern: '#(?<level>\\w) (?<time>\\S+) (?<message>(a+)+.*)'\nlevels: { E: error }\n";

const BINARY_SEEDS = [
  'app.7z',
  'app.rar',
  'app.log.bz2',
  'app.log.zst',
  'deflate64.zip',
  'mail.msg',
  'steps.docx',
  'steps.xlsx',
  'steps.pdf',
];

/** One character a byte. Of the event log and the tar, only the start, after which there are mostly zeros. */
const listBinarySeeds = (): string[] =>
  [
    ...BINARY_SEEDS.map(readBinaryFile),
    readBinaryFile('application.evtx').subarray(0, 6_500),
    gunzipSync(readBinaryFile('sparse-gnu.tgz')).subarray(0, 2_048),
  ].map((bytes) => bytes.toString('latin1'));

export interface FuzzTarget {
  seeds: string[];
  /** It may refuse the text. Anything else that it throws is a crash. */
  run(text: string): unknown;
}

/** A provider's crash does not reach the caller: it ends up in the attachment's report. */
const CRASH =
  /undefined|null|is not a function|not iterable|Maximum call stack|Invalid (time value|array length|string length|regular expression)/;

export function fuzzTargets(studio: Studio, folder: string): Record<string, FuzzTarget> {
  function saved(text: string | Buffer): string[] {
    writeFileSync(join(folder, 'fuzzed'), text);
    return [join(folder, 'fuzzed')];
  }
  function requireNoCrash(reasons: (string | undefined)[]): void {
    const crash = reasons.find((reason = '') => CRASH.test(reason.replace(/"[^"]*"/g, '')));
    if (crash) throw new Error(crash);
  }
  const analyzing = (provider: string) => async (text: string) =>
    requireNoCrash(
      (await studio.call('context.analyze', { paths: saved(text), provider })).attachments.map(
        ({ message }) => message,
      ),
    );
  return {
    logs: {
      seeds: [
        ...['checkout/checkout.log', 'checkout/gateway.jsonl', 'export-worker/syslog', 'label-service/labels.clef'].map(
          sample,
        ),
        ...TRACES.map((trace) => `2024-05-01 09:30:00 ERROR [main] ${trace}`),
      ],
      run: analyzing('log'),
    },
    'stack traces': { seeds: TRACES, run: (text) => extractAttributes(redactSecrets(text)) },
    'binary files': {
      seeds: listBinarySeeds(),
      async run(text) {
        const { attachments } = await studio.call('context.analyze', { paths: saved(Buffer.from(text, 'latin1')) });
        // A library that stumbles over a damaged file is quoted, which is no crash.
        requireNoCrash(attachments.map(({ message = '' }) => message.replace(/(is damaged|cannot be read).*/s, '')));
      },
    },
    MOF: { seeds: [MOF], run: parseMof },
    'CIM-XML': { seeds: [RACK], run: analyzing('cim-xml') },
    'PRS solutions': {
      seeds: [foreignSolution()],
      run: async (text) =>
        requireNoCrash([(await studio.call('documents.preview', { paths: saved(text) })).problem?.message]),
    },
    mappings: {
      seeds: [MAPPING, LOG_MAPPING],
      async run(text) {
        const paths = saved(
          '{"jobs": [{"name": "a", "status": "failed", "error": "#E 09:30 aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!", "host": "h"}]}',
        );
        requireNoCrash(
          (await studio.call('context.tryMapping', { text, paths })).model.attachments.map(({ message }) => message),
        );
      },
    },
    queries: {
      seeds: ['"order cannot" -release SAL01:005 java.io.IOException 2.9..3 >=2024-05 Größe', ...TRACES],
      async run(text) {
        const criteria = ['Version', 'Created']
          .slice(0, text.length % 3)
          .map((name) => ({ name, value: text.slice(0, 1_000), mode: 'required' as const }));
        const { sources } = await studio.call('search.run', { text, criteria });
        await studio.call('search.run', { about: { title: text, body: text } });
        await studio.call('search.assist', { text });
        if (sources.some(({ status }) => status === 'failed')) throw new Error(JSON.stringify(sources));
      },
    },
    dates: {
      seeds: ['2024-05-01T09:30:00+02:00', '1. Mai 2024 um 9:30', '05/13/24 9:30 pm EST'],
      run: (text) => parseDate(text),
    },
    'Jira markup': {
      seeds: ['h1. A\n{code:java}x{code}\n*b* _c_ {{d}} [e|http://f] !g.png!\n||h||\n|i|\n# j {color:red}k{color}'],
      run: jiraToMarkdown,
    },
  };
}

export async function survives({ run }: FuzzTarget, text: string): Promise<void> {
  try {
    await run(text);
  } catch (error) {
    if (!(error instanceof StudioError)) throw error;
  }
}

const PIECES = [
  ...'"\'\\{}[]()<>:;,.*/@#$%=-_ \t\n\0',
  '__proto__',
  'constructor',
  '99999999999999999999',
  '\uD800',
  'é',
  '😀',
  '/*',
  '${',
  '\n\tat ',
];

/** A seed with a few stretches cut, replaced or repeated up to `repeats` times. */
export const mutationsOf = (seeds: string[], repeats: number): fc.Arbitrary<string> =>
  fc
    .tuple(
      fc.constantFrom(...seeds),
      fc.array(
        fc.tuple(
          fc.noBias(fc.nat()),
          fc.nat(12),
          fc.option(fc.constantFrom('', ...PIECES), { freq: 2 }),
          fc.constantFrom(1, 2, repeats),
        ),
        { minLength: 1, maxLength: 4 },
      ),
    )
    .map(([seed, edits]) =>
      edits.reduce((text, [place, length, piece, times]) => {
        const at = place % (text.length + 1);
        return text.slice(0, at) + (piece ?? text.slice(at, at + length + 1)).repeat(times) + text.slice(at + length);
      }, seed),
    );
