import { describe, expect, it } from 'vitest';
import { DateOrderEvidence, parseDate } from './dates.ts';

describe('parseDate', () => {
  it.each([
    ['2024-05-01T09:30:00Z', '2024-05-01T09:30:00Z'],
    ['2024-05-01T09:30:00.120+0200', '2024-05-01T07:30:00.120Z'],
    ['2024-05-01 09:30:00 -05:00', '2024-05-01T14:30:00Z'],
    ['2024/5/1', '2024-05-01T00:00:00Z'],
    ['20240501T093000Z', '2024-05-01T09:30:00Z'],
    ['22/Sep/25 9:26 AM', '2025-09-22T09:26:00Z'],
    ['22/Sep/25 12:05 AM', '2025-09-22T00:05:00Z'],
    ['03/Mär/24 1:05 PM', '2024-03-03T13:05:00Z'],
    ['3 févr. 2024 14:00', '2024-02-03T14:00:00Z'],
    ['May 1, 2024 9:30 pm', '2024-05-01T21:30:00Z'],
    ['Wed, 1 May 2024 09:30:00 +0100', '2024-05-01T08:30:00Z'],
    ['Wed May 1 09:30:00 CEST 2024', '2024-05-01T07:30:00Z'],
    ['01.02.2024 08:00', '2024-02-01T08:00:00Z'],
    ['25/03/2024', '2024-03-25T00:00:00Z'],
    ['3/25/24 17:00', '2024-03-25T17:00:00Z'],
    ['1714555800', '2024-05-01T09:30:00Z'],
    ['45413.5', '2024-05-01T12:00:00Z'],
  ])('reads %s', (text, iso) => expect(parseDate(text)).toBe(iso));

  it.each(['2024-02-30', 'soon', '31/31/2024', '2024-05-01 25:00', '2024-05-01 09:30 CST'])('refuses %s', (text) => {
    expect(() => parseDate(text)).toThrow('not a date');
  });

  it('does not guess between day and month', () => {
    expect(() => parseDate('01/02/2024')).toThrow('day first or month first');
    expect(parseDate('01/02/2024', 'dmy')).toBe('2024-02-01T00:00:00Z');
    expect(parseDate('01/02/2024', 'mdy')).toBe('2024-01-02T00:00:00Z');
  });
});

describe('DateOrderEvidence', () => {
  function orderOf(...dates: string[]) {
    const evidence = new DateOrderEvidence();
    for (const [index, date] of dates.entries()) evidence.observe(date, `Line ${index + 1}`);
    return evidence.conclude();
  }

  it('lets one clear date settle the others', () => {
    expect(orderOf('01/02/2024', '25/03/2024')).toBe('dmy');
    expect(orderOf('01/02/2024', '03/25/2024')).toBe('mdy');
  });

  it('names the line that is in doubt', () => {
    expect(() => orderOf('2024-01-01', '01/02/2024')).toThrow('Line 2: the date "01/02/2024"');
    expect(() => orderOf('01/02/2024', '25/03/2024', '03/25/2024')).toThrow('mixes both');
  });
});
