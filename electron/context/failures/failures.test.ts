// All output here is made up.
import { describe, expect, it } from 'vitest';
import { analyze } from '../../testing/fixtures.ts';
import { listFailures } from './run-failures.ts';
import { readRun } from './run-reader.ts';
import { RUN_SIGNS, RUN_WEIGHTS, type RunSign } from './run-signs.ts';
import { classifyStatement } from './statements.ts';

const lines = (...all: string[]) => `${all.join('\n')}\n`;
const list = (...all: string[]) => listFailures(readRun(lines(...all))).listed;
const errorsIn = (...all: string[]) =>
  list(...all).flatMap(({ severity, message }) => (severity === 'error' ? message : []));
const progress = (count: number) => Array.from({ length: count }, (_, index) => `Packing part ${index}`);

describe('a statement', () => {
  it.each([
    ["src/spool.c:14:3: error: 'depth' undeclared", 'diagnostic'],
    ['Spool.cs(14,3): error CS1002: ; expected', 'diagnostic'],
    ['error[E0308]: mismatched types', 'diagnostic'],
    ["spool.o:(.text+0x5): undefined reference to `flush'", 'diagnostic'],
    ['Segmentation fault (core dumped)', 'crash'],
    ["thread 'main' panicked at src/main.rs:4:5:", 'crash'],
    ['free(): double free detected in tcache 2', 'crash'],
    ['Process 7 (spool) of user 1000 dumped core.', 'crash'],
    ['spool.c:5:9: runtime error: signed integer overflow', 'diagnostic'],
    ['1 error in 0.11s', 'summary'],
    ['Step "pack" did not complete successfully: exit code: 1', 'summary'],
    ['POST /spool 500 11 ms', 'worded'],
    ["KeyError: 'rate'", 'exception'],
    ['--- FAIL: TestFlush (0.01s)', 'test'],
    ['not ok 4 - flushes the spool', 'test'],
    ['expected:<4> but was:<3>', 'assertion'],
    ['The upload timed out after 30 seconds', 'timeout'],
    ['E: Unable to locate package heron', 'labelled'],
    ['We get ORA-01017: logon denied', 'labelled'],
    ['README.md:80: Line is longer than 80 characters', 'located'],
    ['./pack.sh: line 2: zip: command not found', 'worded'],
    ['warning: unused variable', 'warning'],
    ['make: *** [all] Error 2', 'summary'],
    ['npm ERR! code ELIFECYCLE', 'summary'],
    ['Tests run: 9, Failures: 1, Errors: 0', 'summary'],
    ['[ERROR] [Help 1] http://docs.example/MojoExecutionException', 'summary'],
  ])('%s is of the kind %s', (line, kind) => expect(classifyStatement(line)).toBe(kind));

  it.each([
    'icons/status/error:',
    'failed: Set()',
    'Received: from relay.example by mail.example',
    'Copied: dialog-error.svg',
    'See https://docs.example/errors/failed-upload',
    'gcc -Werror --fail-fast -c error_codes.c',
    '✓ throws an error when the file is not found',
    'test_error_is_raised PASSED [ 50%]',
    'should fail when the spool cannot be written',
    'Tests run: 9, Failures: 0, Errors: 0',
    'checking for error.h... not found',
  ])('%s states no failure', (line) => expect(classifyStatement(line)).toBeUndefined());
});

describe('a run', () => {
  const step = (command: string, code: number, ...output: string[]) => [
    'travis_time:start:0a',
    `$ ${command}`,
    ...output,
    `The command "${command}" exited with ${code}.`,
  ];

  it('blames the first step that failed, and not one that passed or the summary', () => {
    const [first, ...others] = list(
      ...step('fetch', 0, 'Error: the mirror is slow, taking another'),
      ...step('make', 2, 'spool.c:3:1: error: unknown type name', 'make: *** [all] Error 2'),
      ...step('pack', 1, 'spool.c:9:1: error: nothing to pack'),
    );
    expect(first).toMatchObject({
      message: 'spool.c:3:1: error: unknown type name',
      statement: { line: 7, step: { name: 'make' } },
    });
    expect(others.find(({ message }) => message.includes('mirror'))?.severity).toBe('warning');
  });

  it('that passed has no error', () => {
    expect(
      errorsIn('[INFO] Scanning for projects', 'java.io.IOException: planned by a test', '[INFO] BUILD SUCCESS'),
    ).toEqual([]);
    expect(errorsIn('#4 [2/3] RUN probe', '#4 0.2 ERROR: no cache', '#4 DONE 0.3s')).toEqual([]);
  });

  it('forgives an attempt that was made again and went well', () => {
    const retried = ['Error: the registry hung up', 'Retrying in 2 seconds', ...progress(40)];
    expect(errorsIn(...retried)).toEqual([]);
    expect(errorsIn(...retried, 'Error: the label is missing', 'BUILD FAILED')[0]).toBe('Error: the label is missing');
  });

  it('gives a failure that is told after the tidying to the step before it', () => {
    const [first] = list(
      '$ ./check',
      'Error: the schema has drifted',
      'Running after_script',
      '$ ./report',
      'Error: no report to send',
      'ERROR: Job failed: exit code 1',
    );
    expect(first?.message).toBe('Error: the schema has drifted');
  });

  it('falls back on what a failed step printed, or on its warnings', () => {
    expect(errorsIn(...step('check', 1, 'Please commit the generated files'))[0]).toBe(
      'Please commit the generated files',
    );
    expect(errorsIn(...step('lint', 1, 'Linting', 'a.swift:3:1: warning: Colon', 'Done linting'))[0]).toContain(
      'Colon',
    );
  });

  it('joins a failed test with what it found, and prefers that to a bare name', () => {
    expect(errorsIn('2 failing', '  1) Spool', '       flushes:', '     AssertionError: 3 is not 4')[0]).toBe(
      '1) Spool flushes: AssertionError: 3 is not 4',
    );
    expect(errorsIn('test_total FAILED [ 50%]', '=====', 'E       assert 3 == 4')[0]).toContain('assert 3 == 4');
  });

  it('does not blame the script that a server echoes, or what a suite that passed has printed', () => {
    const script = ['##[group]Run ./check', '  echo "Error: no list"', 'shell: /bin/bash -e {0}', '##[endgroup]'];
    const suite = ['PASS spool.test.js', '    Error: planned by a test'];
    const exit = '##[error]Process completed with exit code 1.';
    expect(errorsIn(...script, ...suite, 'The list is out of date', exit)).toEqual(['The list is out of date', exit]);
  });

  it('fails with a step that reports an error and no exit code', () => {
    const step = ['##[group]Run setup', '##[error]No such version', 'Post job cleanup.', '##[error]No cache'];
    const [first] = list(...step, 'Cleaning up orphan processes');
    expect(first).toMatchObject({ severity: 'error', statement: { line: 2, step: { outcome: 'failed' } } });
  });

  it('joins a failure with the innermost of the reasons nested below it', () => {
    expect(
      errorsIn('Execution failed for task pack.', '> Files are absent.', '   > No such jar.', 'BUILD FAILED')[0],
    ).toBe('Execution failed for task pack. No such jar.');
  });

  it('counts repeats, and stays bounded however many there are', () => {
    const repeats = Array.from({ length: 500 }, (_, index) => `Error: part ${index} is torn`);
    expect(readRun(lines(...repeats)).statements.length).toBeLessThan(10);
    expect(list(...repeats)).toMatchObject([{ count: 500 }]);
  });

  it('has a weight for each sign, on the side that its reason claims', () => {
    const sides = (weigh: (sign: RunSign) => number) =>
      Object.keys(RUN_SIGNS).map((sign) => Math.sign(weigh(sign as RunSign)));
    expect(sides((sign) => RUN_WEIGHTS[sign])).toEqual(sides((sign) => RUN_SIGNS[sign].expected));
  });
});

describe('any text', () => {
  it('is read behind a build server’s times and a container build’s stages', async () => {
    const output = [
      '##[group]Run docker build .',
      '#7 1.210       Traceback (most recent call last):',
      '#7 1.210         File "loader.py", line 4, in load',
      '#7 1.210         File',
      '#7 1.210       "spool.py", line 9, in read',
      '#7 1.210           raise OSError(text)',
      '#7 1.210       OSError: NOTES.md is not in the image',
      '#7 ERROR: step ended with exit code: 1',
      '##[error]Process completed with exit code 1.',
    ].map((line, second) => `2026-03-02T10:00:0${second}.1000000Z ${line}`);
    const { findings, nodes, attachments } = await analyze({ 'job.txt': lines(...output) });
    expect(attachments).toMatchObject([{ provider: 'run', status: 'parsed', records: 9 }]);
    expect(findings).toMatchObject([
      {
        headline: 'OSError: NOTES.md is not in the image',
        line: 7,
        firstSeen: '2026-03-02T10:00:06.100Z',
        standsOut: true,
      },
      {
        problemId: 'F1',
        part: 'followed',
        standsOut: false,
        why: expect.arrayContaining(['Only repeats that something failed']),
      },
    ]);
    expect(nodes.find(({ kind }) => kind === 'Step')?.label).toBe('docker build .');
  });

  it('gives the reason that stands below an empty message', async () => {
    const banner = [
      '2026-03-02 10:00:02.200 ERROR 44 --- [main] o.s.b.Reporter : ',
      '',
      '****',
      'START FAILED',
      'Description:',
      '',
      'Port 7100 is taken.',
    ];
    const { findings } = await analyze({ alone: lines(...banner) });
    const built = await analyze({ built: lines(...banner, '[INFO] BUILD FAILURE') });
    for (const [first] of [findings, built.findings]) expect(first?.message).toContain('Port 7100 is taken.');
  });

  it('stays unrecognised where it only talks about failures', async () => {
    const { findings, attachments } = await analyze({
      'guide.md': lines('# Printing', '', 'If the spool cannot be written, printing has failed.'),
      'notes.txt': 'Call back on Monday.',
    });
    expect(findings).toEqual([]);
    expect(attachments.map(({ status }) => status)).toEqual(['unrecognized', 'unrecognized']);
  });

  it('includes the ticket’s description, but not its prose', async () => {
    const description = 'We cannot print since Monday.\n\nspool.sh: line 2: lpr: command not found';
    const { findings } = await analyze({ 'notes.txt': 'Call back.' }, { description });
    expect(findings).toMatchObject([
      { attachment: '', line: 3, standsOut: true, why: expect.arrayContaining(['Stated in the ticket']) },
    ]);
  });

  it('does not list twice what both the ticket and an attachment state', async () => {
    const failure = 'Error: the label is missing';
    expect((await analyze({ 'out.txt': failure }, { description: failure })).findings).toMatchObject([
      { attachment: 'out.txt' },
    ]);
  });
});
