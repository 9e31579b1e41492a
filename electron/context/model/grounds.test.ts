import { expect, it } from 'vitest';
import { signMessage } from '../signature.ts';
import { type Circumstances, PLAIN_ERROR, rankFindings } from './finding-order.ts';
import { listFindings } from './list-findings.ts';
import { findOnset } from './onset.ts';
import { beginsWithLog, isBackground } from './place-in-log.ts';
import { findRole, type Role } from './roles.ts';
import type { PlacedFinding } from './times.ts';

const MINUTE = 60_000;
const DAY = 1_440;
type Facts = Partial<PlacedFinding>;

const BARE = { count: 1, involves: [], attributes: [], times: [] };
const create = (facts: Facts): PlacedFinding => ({
  ...BARE,
  severity: 'error',
  message: 'Ledger is shut',
  nodeId: facts.service ?? 'ledger',
  attachment: `${facts.service ?? 'ledger'}.log`,
  ...facts,
});

/** It occurred in these minutes of a log that has ten records a minute for an hour. */
function at(...minutes: number[]): Facts {
  const [first = 0] = minutes;
  const last = minutes.at(-1) ?? 0;
  return {
    count: minutes.length,
    first: first * MINUTE,
    last: last * MINUTE,
    times: minutes.map((minute) => [minute * MINUTE, 1]),
    period: [0, 60 * MINUTE],
    place: { records: 600, before: first * 10, after: 600 - last * 10, calmAfter: 0 },
  };
}
const reportedAt = (minute: number) => ({ reported: new Date(minute * MINUTE).toISOString() });
const decided = (verdict: 'cause' | 'noise', isOwn: boolean) => ({
  verdicts: [{ signature: signMessage('Ledger is shut'), verdict, isOwn, count: 1 }],
});
const trouble = { message: 'Till is stuck', ...at(30, 35, 40, 45, 50, 55, 60) };
const warning = (message: string): Facts => ({ severity: 'warning', message });

it.each<[string, 1 | -1, Facts[], Circumstances?]>([
  ['Its program showed nothing new when the trouble began', -1, [at(45), { ...trouble, service: 'till' }]],
  ['Was over before the trouble began', -1, [at(10), trouble]],
  ['Occurred once, while other failures went on', -1, [at(45), trouble]],
  ['Constant noise for 60 minutes', -1, [{ ...at(0, 15, 30, 45, 60), severity: 'warning' }]],
  ['Ended 2 days earlier', -1, [at(10), at(2 * DAY + 10)]],
  ['Began 2 hours after the report', -1, [at(130), at(10)], reportedAt(10)],
  ['5 minutes before the report', 1, [at(10)], reportedAt(15)],
  ['Began part-way and did not stop', 1, [trouble]],
  ['First failure in time', 1, [at(10), at(20)]],
  ['Deepest of 2 chained causes', 1, [{ causeDepth: 2 }]],
  ['Says why it failed', 1, [{ message: 'Permission denied' }]],
  ['Says that something ran out or was killed', 1, [warning('Out of memory')]],
  ['Says that a peer or a connection was lost', 1, [warning('Lost worker 3')]],
  ['Says that something stalls or runs short', 1, [warning('Disk is slow')]],
  ['The program got round it', -1, [warning('Ignoring a font')]],
  ['Comes of being stopped or interrupted', -1, [{ message: 'Pool has already stopped' }]],
  ['Passes on another failure', -1, [{ message: 'Request failed' }]],
  ['Broken now', 1, [{ basis: 'state' }]],
  ['Ended the program', 1, [{ basis: 'crash' }]],
  ['The ticket says “ledger”', 1, [{}], { subject: 'Our ledger' }],
  ['Confirmed as the cause', 1, [{}], decided('cause', true)],
  ['Was the confirmed cause of another incident', 1, [{}], decided('cause', false)],
  ['Marked as noise', -1, [{}], decided('noise', true)],
  ['Marked as noise for good', -1, [{}], decided('noise', false)],
])('“%s” moves a finding by the sign %d', (reason, sign, facts, circumstances = {}) => {
  const findings = facts.map(create);
  const entry = rankFindings(findings, [], circumstances).ranked.find(({ finding }) => finding === findings[0]);
  expect(entry?.grounds.filter(({ why }) => why === reason).map(({ weight }) => Math.sign(weight))).toEqual([sign]);
});

it('lifts the end of a chain of calls, and sinks its start', () => {
  const findings = ['web', 'stock', 'art'].map((service) => create({ service }));
  const { ranked } = rankFindings(findings, [{ from: 'web', to: 'stock', type: 'calls' }], {});
  expect(ranked.map(({ finding, score }) => [finding.service, Math.sign(score - PLAIN_ERROR)])).toEqual([
    ['stock', 1],
    ['art', 0],
    ['web', -1],
  ]);
});

const complaint = create({ service: 'web', message: 'Call to stock timed out' });

it('puts a failure that harms another program before one that stays in its log', () => {
  const findings = [complaint, create({ service: 'stock' }), create({ service: 'art', grounds: [{ weight: 1 }] })];
  expect(rankFindings(findings, [], {}).ranked[0]?.finding.service).toBe('stock');
});

it('lifts nothing above a confirmed cause', () => {
  const verdicts = [{ signature: signMessage(complaint.message), verdict: 'cause' as const, isOwn: true, count: 1 }];
  expect(rankFindings([complaint, create({ service: 'stock' })], [], { verdicts }).ranked[0]?.finding).toBe(complaint);
});

it('does not explain one failure of a request by another of the same kind in the same program', () => {
  const findings = ['Ledger is shut', 'Till is stuck'].map((message) => create({ message, requestIds: ['a1'] }));
  expect(rankFindings(findings, [], {}).explanations).toEqual([]);
});

it('orders noise by its words', () => {
  const findings = ['Art is odd', 'Font: No such file'].map((message) => create({ message, ...at(0) }));
  expect(rankFindings(findings, [], {}).ranked).toMatchObject([
    { finding: findings[1], isNoise: true },
    { isNoise: true },
  ]);
});

it.each<[string, Facts[], number | undefined]>([
  ['none in what begins with its log', [at(3, 4, 5, 6, 7)], undefined],
  ['none in one burst', [at(30, 30.02, 30.04, 30.06)], undefined],
  ['the earlier of two sure ones', [at(30, 31, 32, 33, 34), at(50, 52, 54, 55, 56, 57, 58, 59, 60)], 30 * MINUTE],
])('finds as the onset %s', (_, facts, time) => expect(findOnset(facts.map(create))?.time).toBe(time));

it.each<[Role, Facts]>([
  ['remark', warning('Art timed out, using the default')],
  ['caught', { message: 'The servlet threw exception', causeDepth: 1 }],
])('gives the role %s', (role, facts) => expect(findRole(create(facts))).toBe(role));

it('tells the start of a quiet log by time, and takes no flood for background', () => {
  const place = { records: 600, before: 2, after: 0, calmAfter: 0 };
  expect(beginsWithLog(create({ ...at(1), place }))).toBe(true);
  expect(beginsWithLog(create({ ...at(30), place }))).toBe(false);
  expect([6, 300].map((count) => isBackground(create({ ...at(0, 60), place, count })))).toEqual([true, false]);
});

it('explains a failed call by a stall in another program, and nothing by a failure of its own kind', () => {
  const explain = (...messages: string[]) => {
    const findings = messages.map((message, index) =>
      create({ message, service: `s${index}`, ...at(30 + index / 10) }),
    );
    return rankFindings(findings, [], {}).explanations.map(({ cause }) => cause.message);
  };
  expect(explain('Disk is slow', 'Call timed out')).toEqual(['Disk is slow']);
  expect(explain('Art timed out', 'Font timed out')).toEqual([]);
});

it('keeps noise out of a problem, although it shares a request or was logged beside it', () => {
  const ids = { requestIds: ['a1'] };
  const findings = [
    create({ message: 'Till is stuck', ...at(30), ...ids }),
    create({ message: 'Art is odd', ...at(0), ...ids }),
    create({ ...at(30), problemKey: 'till' }),
    create({ message: 'Frame is odd', service: 'web', ...at(29), ...ids, severity: 'warning', problemKey: 'till' }),
  ];
  const listed = listFindings(findings, [], decided('noise', true));
  expect(listed.map(({ message, part }) => `${message}: ${part}`)).toEqual([
    'Till is stuck: cause',
    'Art is odd: cause',
    'Frame is odd: preceded',
    'Ledger is shut: cause',
  ]);
});
