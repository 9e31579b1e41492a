import { expect, test } from 'vitest';
import { type Call, contract, listInvalidatedTopics, type OperationName } from '#shared/contract.ts';
import { reportError } from '#shared/errors.ts';
import { SEARCHED } from '#shared/operations/topics.ts';
import { inTickets, jsonLines, studioWith, writeFiles } from '../testing/fixtures.ts';

const READING = (Object.keys(contract) as OperationName[]).filter((name) => contract[name].reads);

test('saving a preference or a draft reply leaves searches and models alone', () => {
  const invalidated = [
    ...listInvalidatedTopics('preferences.set', { key: 'theme', value: 'dark' }),
    ...listInvalidatedTopics('incidents.update', { incidentId: 'INC-1001', fields: { reply: 'Hello' } }),
  ];
  expect(invalidated.filter((topic) => [...SEARCHED, 'analyses'].includes(topic))).toEqual([]);
});

test('through a day’s work, no answer changes unless a topic that it reads was invalidated', async () => {
  const studio = await studioWith([{ id: 'T-1', title: 'Printer jams', resolution: 'Open it', status: 'released' }]);
  const document = inTickets('T-1');
  const { id: incidentId } = await studio.call('incidents.create', { subject: 'Printer jams', requester: 'Acme' });
  const { id } = await studio.call('authoring.start', { type: 'case' });
  // One input that most reading operations accept. The refusals of the others count as their answers.
  const common = {
    incidentId,
    id,
    customer: 'Acme',
    text: 'printer',
    name: 'Acme',
    attachmentId: 1,
    from: 1,
    count: 9,
  };

  async function readAll(): Promise<string[]> {
    const answers: string[] = [];
    for (const name of READING) {
      const answer = await studio
        .call(name, (name === 'documents.get' ? document : common) as never)
        .catch(reportError);
      // Searching itself counts hits and takes time.
      answers.push(JSON.stringify(answer, (key, value) => (/^(hits|ms)$/.test(key) && value >= 0 ? 0 : value)));
    }
    return answers;
  }

  const stale: string[] = [];
  let before = await readAll();
  const change: Call = async (name, input) => {
    const output = await studio.call(name, input);
    const after = await readAll();
    const invalidated = listInvalidatedTopics(name, input);
    for (const [index, reading] of READING.entries())
      if (after[index] !== before[index] && !contract[reading].reads?.some((topic) => invalidated.includes(topic)))
        stale.push(`${reading} after ${name}`);
    before = after;
    return output;
  };

  await change('attachments.addText', { incidentId, text: '2024-05-01 09:30:00 ERROR java.io.IOException: tray\n' });
  await change('incidents.update', { incidentId, fields: { description: 'The tray', timeZone: 'Asia/Tokyo' } });
  await change('incidents.update', { incidentId, fields: { cause: 'Paper', fix: 'Remove it', category: 'Print' } });
  await change('incidents.update', { incidentId, fields: { reply: 'Hello' } });
  const { findings } = await studio.call('incidents.model', { incidentId });
  const signature = findings[0]?.signature ?? '';
  const verdict = await change('verdicts.give', { incidentId, signature, verdict: 'noise', scope: 'always' });
  await change('verdicts.undo', { verdictId: verdict.id });
  await change('incidents.saveSearch', { incidentId, terms: { text: 'tray' } });
  await change('incidents.recordSearch', { incidentId, terms: { text: 'tray' }, total: 1 });
  await change('incidents.setSolution', { incidentId, document, kept: true });
  await change('incidents.addNote', { incidentId, text: 'Called back' });
  await change('ratings.vote', { document, code: 'contains-errors', incidentId });
  await change('ratings.setReviewed', { document, reviewed: true });
  await change('exports.remember', { rule: { kind: 'word', text: 'tray' } });
  await change('definitions.put', { text: 'kind: customer\nname: Acme' });
  await change('knowledge.propose', { document, add: [{ name: 'Component', value: 'Tray' }], remove: [] });
  await change('knowledge.decide', { proposalId: 1, accepted: true });
  await change('incidents.sendReply', { incidentId, text: 'Open it' });
  await change('customer.markSeen', { incidentId, customer: 'Acme', document });
  await change('customer.decide', { incidentId, customer: 'Acme', decision: 'accept' });
  await change('incidents.update', { incidentId, fields: { status: 'in-process' } });
  await change('incidents.close', { incidentId });
  await change('authoring.save', {
    id,
    content: { title: 'Printer tray', text: '## Symptom\nJam\n## Cause\nPaper\n## Fix\nPull' },
  });
  await change('authoring.submit', { id, status: 'internal' });
  await change('authoring.approve', { id });
  await change('authoring.retire', { id });
  await change('documents.import', {
    paths: writeFiles({ 'more.jsonl': jsonLines([{ id: 'M-1', title: 'Printer' }]) }),
  });
  await change('sources.delete', { name: 'Tickets' });
  await change('users.add', { user: { name: 'kim', role: 'key-user', customer: 'Acme' } });
  await change('preferences.set', { key: 'theme', value: 'dark' });
  await change('incidents.delete', { incidentId });
  await change('incidents.restore', { incidentId });
  await change('erase.customer', { name: 'Acme' });
  expect(stale).toEqual([]);
});
