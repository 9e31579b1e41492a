import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { DECISIONS } from '#shared/customers.ts';
import type { Side, TransactionType } from '#shared/exchange/transactions.ts';
import { INCIDENT_STATUSES, type IncidentStatus } from '#shared/incidents.ts';
import type { Studio } from '../app/studio.ts';
import { CONTRACTS, PROBLEM, party, VIEWERS } from '../testing/exchange.ts';
import { incidentWith, studioWith, temporaryStudio } from '../testing/fixtures.ts';
import { savedBy } from '../testing/hand-over.ts';

// These tables are what the releases do. They go through the operations, so that they hold however the code is cut.

const customer = 'Acme';
const readStatus = async (studio: Studio, incidentId: string) =>
  (await studio.call('incidents.get', { incidentId })).status;

function act(studio: Studio, incidentId: string, action: string): Promise<unknown> {
  const decision = DECISIONS.find((name) => name === action);
  if (decision) return studio.call('customer.decide', { customer, incidentId, decision, comment: 'A comment' });
  if (action === 'reply') return studio.call('incidents.sendReply', { incidentId, text: 'Restart it.' });
  if (action === 'solve') return studio.call('incidents.close', { incidentId });
  return studio.call('incidents.update', { incidentId, fields: { status: 'in-process' } });
}

const ACTIONS = ['forward', 'comment', 'accept', 'reject', 'close', 'reply', 'solve', 'set'];
/** A column for each of the actions. A dash is a refusal. */
const WITHOUT_CONVERSATION: Record<IncidentStatus, string> = {
  'with-key-user': 'new  -           -       -           solved  proposed  solved  in-process',
  new: '            -    new         -       -           solved  proposed  solved  in-process',
  'in-process': '   -    in-process  -       -           solved  proposed  solved  in-process',
  proposed: '       -    -           solved  in-process  -       proposed  solved  in-process',
  solved: '         new  -           -       -           -       solved    solved  in-process',
};

test.each(INCIDENT_STATUSES)('each action on an incident that is %s and has no conversation', async (status) => {
  const studio = temporaryStudio();
  const results: string[] = [];
  for (const action of ACTIONS) {
    const incidentId = await incidentWith(studio, { requester: customer, status });
    try {
      await act(studio, incidentId, action);
      results.push(await readStatus(studio, incidentId));
    } catch (error) {
      expect(String(error)).toContain(`That cannot be done while ${incidentId} has the status`);
      expect(await readStatus(studio, incidentId)).toBe(status);
      results.push('-');
    }
  }
  expect(results).toEqual(WITHOUT_CONVERSATION[status].trim().split(/ +/));
});

test('a comment and a rejection need words, and change nothing without them', async () => {
  const studio = temporaryStudio();
  for (const [status, decision] of [
    ['new', 'comment'],
    ['proposed', 'reject'],
  ] as const) {
    const incidentId = await incidentWith(studio, { requester: customer, status });
    await expect(studio.call('customer.decide', { customer, incidentId, decision })).rejects.toThrow('Write a comment');
    expect(await readStatus(studio, incidentId)).toBe(status);
  }
});

async function startConversation() {
  const studio = await studioWith([{ id: 'A', title: 'Spooler' }], CONTRACTS);
  const parties = { requester: party(studio, 'requester'), provider: party(studio, 'provider') };
  const { incidentId } = await parties.requester.report();
  return { studio, incidentId, ...parties };
}

const CONVERSATION: [Side, TransactionType, IncidentStatus, object?][] = [
  ['requester', 'Service_Request', 'new'],
  ['provider', 'Entitlement', 'with-key-user', { isEntitled: false, comment: 'No.' }],
  ['requester', 'Service_Request', 'new'],
  ['provider', 'Entitlement', 'with-key-user'],
  ['requester', 'Problem_Submittal', 'new'],
  ['provider', 'Accept_Problem', 'in-process'],
  ['provider', 'Request_Problem_Information', 'with-key-user'],
  ['provider', 'Provide_Problem_Information', 'with-key-user'],
  ['requester', 'Provide_Problem_Information', 'in-process'],
  ['provider', 'Problem_Resolution', 'proposed'],
  ['requester', 'Reject_Resolution', 'in-process'],
  ['provider', 'Problem_Resolution', 'proposed'],
  ['requester', 'Confirm_Close', 'solved'],
];

test('the status follows a conversation, and in each of its states the simple actions are refused', async () => {
  const { studio, incidentId, ...parties } = await startConversation();
  expect(await readStatus(studio, incidentId)).toBe('with-key-user');
  for (const [side, type, status, content] of CONVERSATION) {
    expect(await parties[side].send(type, content, { route: 'here' })).toMatchObject({ status: 0 });
    for (const action of [...DECISIONS, 'reply'])
      await expect(act(studio, incidentId, action)).rejects.toThrow(
        `${incidentId} is exchanged under a contract. Use its conversation.`,
      );
    expect([type, await readStatus(studio, incidentId)]).toEqual([type, status]);
  }
});

test('an engineer’s own choice of status holds until the conversation moves', async () => {
  const { studio, incidentId, requester, provider } = await startConversation();
  await requester.send('Service_Request', PROBLEM, { route: 'here' });
  await act(studio, incidentId, 'solve');
  await requester.send('Query_Incident');
  expect(await readStatus(studio, incidentId)).toBe('solved');
  await provider.send('Entitlement');
  expect(await readStatus(studio, incidentId)).toBe('new');
  await act(studio, incidentId, 'set');
  expect(await readStatus(studio, incidentId)).toBe('in-process');
  await requester.send('Request_Closure');
  expect(await readStatus(studio, incidentId)).toBe('solved');
});

test('a file keeps its status, but that reaching the vendor forwards it, and the later change wins', async () => {
  const sender = temporaryStudio();
  const save = (incidentId: string) =>
    savedBy((target) => sender.call('handOver.saveIncident', { incidentId, target }));
  async function open(studio: Studio, side: Side, path: string): Promise<IncidentStatus> {
    const [opened] = await studio.call('handOver.open', { ...VIEWERS[side], paths: [path] });
    return readStatus(studio, opened?.kind === 'incident' ? opened.incidentId : '');
  }
  const vendor = temporaryStudio();
  const keyUser = temporaryStudio();
  for (const status of INCIDENT_STATUSES) {
    const incidentId = await incidentWith(sender, { requester: customer, status });
    const first = await save(incidentId);
    expect(await open(keyUser, 'requester', first)).toBe(status);
    expect(await open(vendor, 'provider', first)).toBe(status === 'with-key-user' ? 'new' : status);
    // Changes are ordered by the millisecond.
    await sleep(2);
    await sender.call('incidents.update', { incidentId, fields: { status: 'with-key-user' } });
    const expected = status === 'with-key-user' ? 'new' : 'with-key-user';
    expect(await open(vendor, 'provider', await save(incidentId))).toBe(expected);
    expect(await open(vendor, 'provider', first)).toBe(expected);
  }
});
