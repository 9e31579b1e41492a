import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { hasOutsideData, OUTSIDE_DATA, temporaryStudio } from '../../testing/fixtures.ts';

const analyzeReported = (name: string) =>
  temporaryStudio().call('context.analyze', { paths: [join(OUTSIDE_DATA, 'reported/attachments', name)] });

describe.skipIf(!hasOutsideData)('reported failures (skipped unless SUPPORT_STUDIO_TEST_DATA is set)', () => {
  it.each([
    ['apple.crash', 'EXC_BAD_ACCESS'],
    ['apple.ips', 'EXC_BAD_ACCESS'],
    ['cpp-abort.txt', 'spool index is out of range'],
    ['dmesg-oom.txt', 'Killed process 4411'],
    ['gha-buildkit.txt', 'NOTES.md'],
    ['hs_err_pid4411.log', 'SIGSEGV.*libheronscan'],
    ['jenkins.txt', 'is not there'],
    ['kubectl-describe.txt', 'OOMKilled'],
    ['kubectl-get.txt', 'CrashLoopBackOff'],
    ['ruby-trace.txt', 'NoMethodError'],
    ['rust-panic.txt', 'spool index is out of range'],
    ['spring-failed-to-start.log', 'Port 7100'],
    ['thread-dump.txt', 'deadlock'],
    ['tombstone_00', 'spool index is out of range'],
    ['tombstone_01', 'spool index is out of range'],
  ])('%s has "%s" on top', async (name, message) => {
    const { attachments, findings } = await analyzeReported(name);
    expect(attachments).toMatchObject([{ status: 'parsed' }]);
    expect(findings[0]).toMatchObject({ severity: 'error', message: expect.stringMatching(message) });
  });

  it('finds no error in a passing build', async () => {
    const { attachments, findings } = await analyzeReported('gha-passing.txt');
    expect(attachments).toMatchObject([{ status: 'parsed' }]);
    expect(findings.filter(({ severity }) => severity === 'error')).toEqual([]);
  });

  it('keeps different errors on one stack apart', async () => {
    const { findings } = await analyzeReported('same-stack-different-errors.log');
    const counts = ['Passphrase rejected', 'Attempt quota spent', 'Unexpected condition'].map(
      (words) => findings.find(({ message }) => message.includes(words))?.count,
    );
    expect(findings).toHaveLength(3);
    expect(counts).toEqual([2, 1, 1]);
  });
});
