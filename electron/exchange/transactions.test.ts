import { describe, expect, it } from 'vitest';
import { STATUS } from '#shared/exchange/completion.ts';
import type { Content, Side, TransactionType } from '#shared/exchange/transactions.ts';
import { COMPLETE, CONTRACTS, PROBLEM, party } from '../testing/exchange.ts';
import { inTickets, studioWith, writeFiles } from '../testing/fixtures.ts';

/** Both sides in one workspace. */
async function start(contracts = CONTRACTS) {
  const documents = ['A', 'B'].map((id) => ({ id, title: `Spooler ${id}`, status: 'released' }));
  const studio = await studioWith(documents, contracts);
  const sides = { requester: party(studio, 'requester'), provider: party(studio, 'provider') };
  const { incidentId } = await sides.requester.report();
  const send = (side: Side, type: TransactionType, content?: Content) =>
    sides[side].send(type, content, { route: 'here' });
  async function open(): Promise<void> {
    await send('requester', 'Service_Request', PROBLEM);
    await send('provider', 'Entitlement');
    await send('provider', 'Accept_Problem');
  }
  return { studio, incidentId, ...sides, send, open, incident: () => studio.call('incidents.get', { incidentId }) };
}

describe('a transaction', () => {
  it('moves the state, the status and the due time, and logs an activity unless it is a query', async () => {
    const { studio, send, incident } = await start();
    const asked = PROBLEM.responseTime;
    const promised = COMPLETE.Accept_Problem.responseTime;
    const steps = [
      ['requester', 'Service_Request', 'Beginning_State', 'new'],
      ['provider', 'Entitlement', 'Entitled', 'with-key-user'],
      ['requester', 'Problem_Submittal', 'Problem_Submitted', 'new', asked],
      ['provider', 'Accept_Problem', 'Open_Provider', 'in-process', promised],
      ['provider', 'Request_Problem_Information', 'Open_Requester', 'with-key-user'],
      ['provider', 'Provide_Problem_Information', 'Open_Requester', 'with-key-user'],
      ['requester', 'Query_Incident', 'Open_Requester', 'with-key-user'],
      ['requester', 'Provide_Problem_Information', 'Open_Provider', 'in-process', promised],
      ['provider', 'Problem_Resolution', 'Closed_Pending_Confirmation', 'proposed'],
      ['requester', 'Reject_Resolution', 'Open_Provider', 'in-process', promised],
      ['provider', 'Provide_Admin_Information', 'Open_Provider', 'in-process', promised],
      ['provider', 'Problem_Resolution', 'Closed_Pending_Confirmation', 'proposed'],
      ['requester', 'Confirm_Close', 'Closed', 'solved'],
    ] as const;
    for (const [side, type, state, status, due] of steps) {
      const before = (await incident()).activity.length;
      expect((await send(side, type)).status, type).toBe(0);
      const [listed] = await studio.call('incidents.list', {});
      expect([listed?.status, listed?.exchange], type).toEqual([status, { state, due }]);
      expect((await incident()).activity.length - before, type).toBe(type === 'Query_Incident' ? 0 : 1);
    }
    expect(await incident()).toMatchObject({
      subject: 'Nothing prints',
      priority: 'very-high',
      fix: 'Restart the spooler.',
    });
  });

  it('is refused with the fields that it lacks, the state or the side, and changes nothing', async () => {
    const { send, provider, requester, open } = await start();
    expect(
      await send('requester', 'Service_Request', { contractId: '', contact: { lastName: 'Example' } }),
    ).toMatchObject({
      status: 0xc0000001,
      reason: 'Service_Request lacks the contract id, the contact’s phone.',
    });
    expect((await send('requester', 'Service_Request', { statements: PROBLEM.statements.slice(0, 1) })).reason).toBe(
      'Service_Request lacks the severity, the response time, a description statement.',
    );
    expect(await requester.conversation()).toBeNull();
    await open();
    const before = await provider.conversation();
    expect(await send('requester', 'Confirm_Close')).toMatchObject({
      status: STATUS.wrongState,
      reason: 'Confirm_Close cannot be sent in the state Open_Provider, only in Closed_Pending_Confirmation.',
    });
    expect((await send('requester', 'Problem_Resolution')).status).toBe(STATUS.wrongSide);
    expect((await send('provider', 'Problem_Resolution', { solution: { title: 'A' } })).reason).toBe(
      'Problem_Resolution lacks the solution’s abstract, a statement of the solution.',
    );
    expect((await send('requester', 'Request_Closure', { comment: ' ' })).reason).toBe(
      'Request_Closure lacks a comment.',
    );
    expect((await send('requester', 'Provide_Problem_Information', { deleted: ['title'] })).reason).toMatch(
      'a title statement',
    );
    expect((await send('provider', 'Provide_Problem_Information', { deleted: ['title'] })).status).toBe(
      STATUS.unknownObject,
    );
    expect(await provider.conversation()).toEqual(before);
    expect(before?.allowed).toEqual([
      'Problem_Resolution',
      'Request_Problem_Information',
      'Provide_Problem_Information',
      'Provide_Admin_Information',
      'Query_Incident',
    ]);
  });

  it('drops fields that are not its own, and carries new, modified and deleted statements', async () => {
    const { send, open, incident, provider } = await start();
    await open();
    const { transaction } = await send('requester', 'Provide_Admin_Information', {
      priority: 5,
      isEntitled: false,
      contractId: 'X',
      severity: 4,
    });
    expect(JSON.stringify(transaction)).not.toMatch(/priority|isEntitled|contractId/);
    expect((await provider.conversation())?.standing).toMatchObject({ priority: 1, severity: 4, contractId: 'C-1' });
    await send('requester', 'Provide_Problem_Information', {
      statements: [
        { id: 'description', role: 'Description', text: 'Only on Mondays.' },
        { id: 'error', role: 'Error_Message', text: 'E42' },
      ],
    });
    expect((await incident()).description).toBe('Only on Mondays.\n\nError Message: E42');
    await send('requester', 'Provide_Problem_Information', { deleted: ['error'] });
    expect((await incident()).description).toBe('Only on Mondays.');
  });

  it.each([
    ['C-0', CONTRACTS, 'The contract C-0 ended on 2020-12-31.'],
    ['C-9', CONTRACTS, 'No contract C-9 is on record for Acme.'],
    [
      'c-2',
      'kind: customer\nname: Acme\ncontract: { Number: C-2, Valid from: 1 May 2099 }',
      'The contract C-2 starts on 2099-05-01.',
    ],
    [
      'C-2',
      'kind: customer\nname: Acme\ncontract: { Number: C-2, Runs until: 01/02/2069 }',
      'cannot be read for certain',
    ],
  ])('cannot entitle under the contract %s', async (contractId, contracts, reason) => {
    const { send, requester } = await start(contracts);
    await send('requester', 'Service_Request', { contractId });
    expect(await send('provider', 'Entitlement')).toMatchObject({
      status: 0xc2000005,
      reason: expect.stringContaining(reason),
    });
    expect((await requester.conversation())?.cover).toBeUndefined();
    expect((await send('provider', 'Entitlement', { isEntitled: undefined })).transaction.comment).toContain(reason);
    expect(await requester.conversation()).toMatchObject({
      standing: { state: 'Not_Entitled' },
      allowed: expect.arrayContaining(['Service_Request']),
    });
  });

  it('rates the documents behind a rejected and a confirmed solution, each once', async () => {
    const { studio, incidentId, send, open, requester } = await start();
    await open();
    for (const [id, verdict] of [
      ['A', 'Reject_Resolution'],
      ['B', 'Confirm_Close'],
    ] as const) {
      await studio.call('incidents.setSolution', { incidentId, document: inTickets(id), kept: true });
      await send('provider', 'Problem_Resolution');
      for (const _ of [1, 2]) expect((await requester.send(verdict, {}, { id: verdict })).status).toBe(0);
    }
    const { hits } = await studio.call('search.run', { source: 'Tickets', sort: { by: 'title' } });
    expect(hits.map(({ rating }) => rating.votes)).toEqual([{ 'not-helpful': 1 }, { implemented: 1 }]);
  });

  it('shows a key user only the attachments that were sent, until they are taken back', async () => {
    const { studio, incidentId, open, provider, requester, incident } = await start();
    await open();
    await studio.call('attachments.add', {
      incidentId,
      paths: writeFiles({ 'patch.txt': 'patch', 'secret.txt': 'internal' }),
    });
    const [patch, secret] = (await incident()).attachments.map(({ id }) => [id]);
    const seen = async () =>
      (await studio.call('customer.incident', { customer: 'Acme', incidentId })).attachments.map(({ name }) => name);
    await expect(requester.send('Provide_Problem_Information', {}, { attachmentIds: secret })).rejects.toThrow(
      'no such attachment',
    );
    const { transaction } = await provider.send('Provide_Problem_Information', {}, { attachmentIds: patch });
    expect(await seen()).toEqual(['patch.txt']);
    await provider.send('Provide_Problem_Information', { deleted: transaction.attachments?.map(({ id }) => id) });
    expect(await seen()).toEqual([]);
    expect((await incident()).attachments).toHaveLength(2);
  });

  it('takes the place of the plain reply and decisions', async () => {
    const { studio, incidentId, open } = await start();
    await open();
    await expect(studio.call('incidents.sendReply', { incidentId, text: 'Hi' })).rejects.toThrow(
      'Use its conversation',
    );
    await expect(studio.call('customer.decide', { customer: 'Acme', incidentId, decision: 'close' })).rejects.toThrow(
      'Use its conversation',
    );
  });
});
