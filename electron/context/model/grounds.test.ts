import { expect, it } from 'vitest';
import { type Circumstances, PLAIN_ERROR, rankFindings } from './finding-order.ts';
import type { PlacedFinding } from './times.ts';
import { signMessage } from './verdicts.ts';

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
