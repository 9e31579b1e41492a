import { describe, expect, it } from 'vitest';
import { commandLine } from '../testing/command-line.ts';
import { studioWith } from '../testing/fixtures.ts';

const withTicket = async () => commandLine((await studioWith([{ id: 'T-1', title: 'Invoice is late' }])).workspace);

describe('rate', () => {
  it('keeps one vote a person, which can be changed and taken back', async () => {
    const { run } = await withTicket();
    const rate = (...args: string[]) => run('rate', 'Tickets', 'T-1', ...args).stdout;
    expect(rate('helpful')).toBe('T-1: 1 for, 0 against\n');
    expect(rate('not-helpful')).toBe('T-1: 0 for, 1 against\n');
    expect(rate('helpful', '--person', 'second-line')).toBe('T-1: 1 for, 1 against\n');
    expect(rate('none')).toBe('T-1: 1 for, 0 against\n');
  });

  it.each([
    [['T-1', 'great'], 2, 'Choose from: helpful'],
    [['T-9', 'helpful'], 1, 'T-9'],
    [['T-1', 'helpful', '--incident', 'INC-9'], 1, 'INC-9'],
  ])('ends %j with status %i', async (args, status, message) => {
    const { run } = await withTicket();
    expect(run('rate', 'Tickets', ...args)).toMatchObject({ status, stderr: expect.stringContaining(message) });
  });
});

describe('reviews', () => {
  it('lists a document that contains errors until it is marked as reviewed', async () => {
    const { run, json } = await withTicket();
    run('rate', 'Tickets', 'T-1', 'contains-errors');
    expect(run('reviews').stdout).toBe('T-1  Invoice is late (Tickets; 1 vote)\n');
    expect(json('reviews', 'Tickets', 'T-1')).toEqual([]);
  });

  it.each([
    [['Tickets'], 2, 'id as well'],
    [['Tickets', 'T-9'], 1, 'T-9 in Tickets does not wait for a review'],
  ])('ends %j with status %i', async (args, status, message) => {
    const { run } = await withTicket();
    expect(run('reviews', ...args)).toMatchObject({ status, stderr: expect.stringContaining(message) });
  });
});
