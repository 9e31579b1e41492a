// All output here is made up.
import { expect, it } from 'vitest';
import { listFailures } from './run-failures.ts';
import { readRun } from './run-reader.ts';
import { judgeStatements, type RunSign } from './run-signs.ts';
import { isWrittenText } from './written-text.ts';

const TORN = 'Error: the spool is torn';
const OTHER = 'Error: a page is blank';
const times = (count: number, line: string) => `${line}\n`.repeat(count);
const step = (code: number, output: string) => `$ make\n${output}\nThe command "make" exited with ${code}.\n`;

it.each<[RunSign, string]>([
  ['mechanism', 'Error: spool: Permission denied'],
  ['wrapper', 'Error: the spool threw an exception'],
  ['red', `\x1b[31m${TORN}\x1b[0m`],
  ['detailed', `${TORN}\n  at page 4`],
  ['bare', 'test_spool FAILED'],
  ['detail', `${OTHER}\n  ${TORN}`],
  ['logged', `2026-03-02 10:00:00.1 ERROR the spool is torn`],
  ['frequent', times(10, TORN)],
  ['firstFailedStep', step(1, TORN)],
  ['laterFailedStep', step(1, OTHER) + step(1, TORN)],
  ['passedStep', step(0, TORN)],
  ['afterFailure', `${step(1, OTHER)}$ report\n${TORN}`],
  ['alsoInPassedStep', step(0, TORN) + step(1, TORN)],
  ['retried', `${TORN}\nRetrying in 2 seconds`],
  ['thenSuccess', 'Could not open the spool\nok 1'],
  ['carriedOn', `${TORN}\n${times(3, 'ok 1')}`],
  ['strictWarning', step(1, 'spool.c:3:1: warning: Colon')],
  ['firstInStep', TORN],
  ['opensLastFailures', `${OTHER}\nok 1\n${TORN}`],
  ['beforeSummary', `${TORN}\nBUILD FAILED`],
  ['afterSummary', `${OTHER}\nBUILD FAILED\n${TORN}`],
  ['nearEnd', TORN],
  ['farFromEnd', `${TORN}\n${times(201, 'Packing')}`],
])('sees the sign %s', (sign, output) => {
  const ofSpool = judgeStatements(readRun(output)).filter(({ statement }) => statement.text.includes('spool'));
  expect(ofSpool.at(-1)?.signs).toContain(sign);
});

it('lists twelve unlikely statements, and more that are nearly as likely as the first', () => {
  const many = (kind: string) => [...'abcdefghijklmno'].map((letter) => `${kind}: part ${letter} is torn`).join('\n');
  expect(listFailures(readRun(many('warning')))).toMatchObject({ listed: { length: 12 }, unlisted: { length: 3 } });
  expect(listFailures(readRun(many('Error'))).listed).toHaveLength(15);
});

it('lists one summary for a step, and no detail of a statement by itself', () => {
  const { listed } = listFailures(readRun(`${TORN}\n  ${OTHER}\nBUILD FAILED\nmake: *** [all] Error 2`));
  expect(listed.map(({ statement }) => statement.kind)).toEqual(['labelled', 'summary']);
});

it('takes source code for written text', () => {
  expect([times(10, 'throw failed();'), times(10, 'Packing')].map(isWrittenText)).toEqual([true, false]);
});

const PASSED = 'The command "make" exited with 0.';
const FAILED = 'The command "make" exited with 1.';

it.each<[string, string, string[]]>([
  [
    'no source line of a traceback',
    'Traceback (most recent call last):\n  File "a.py", line 1\n    fail("cannot go")\nKeyError: 4',
    ['KeyError: 4'],
  ],
  ['no frame', 'Packing\n\tat shop.Spool.fail(Error: Spool.java:4)', []],
  [
    'the first and last lines of a failed step',
    step(1, 'First words\nMore words\nLast words'),
    ['First words', 'Last words', FAILED],
  ],
  [
    'the line before a summary',
    'Packing all\nLast words\nBUILD FAILED\nGood bye',
    ['Packing all', 'Last words', 'BUILD FAILED'],
  ],
  ['no line that a failure follows', `ok 1\nMore words\n${TORN}\nBUILD FAILED`, [TORN, 'BUILD FAILED']],
  ['nothing of a step that passed quietly', step(0, 'Last words'), []],
])('keeps %s', (_, output, texts) => expect(readRun(output).statements.map(({ text }) => text)).toEqual(texts));

it('names a marked step by its command, and gives a second outcome to a step of its own', () => {
  const { steps } = readRun(`travis_time:start:0a\n$ make\n$ inner\n${PASSED}\n${FAILED}`);
  expect(steps.slice(1)).toMatchObject([{ name: 'make', outcome: 'passed' }, { outcome: 'failed' }]);
});

it('gives a heading one line of details, and a plain statement none in its message', () => {
  const [heading] = listFailures(readRun('Error:\nThe spool is torn\nGood bye')).listed;
  expect(heading?.example).toBe('Error:\nThe spool is torn');
  expect(listFailures(readRun(`${TORN}\n  on page four`)).listed[0]?.message).toBe(TORN);
});

it('stays bounded below a statement, and among very many different ones', () => {
  expect(readRun(`${TORN}\n${times(100, 'Packing')}`).statements[0]?.below).toHaveLength(40);
  const spell = (number: number) => [...String(number)].map((digit) => 'abcdefghij'[Number(digit)]).join('');
  const run = readRun(Array.from({ length: 10_001 }, (_, index) => `Error: ${spell(index)}`).join('\n'));
  expect([run.dropped, run.statements.length]).toEqual([4_000, 6_001]);
});
