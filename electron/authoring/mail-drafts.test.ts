import { expect, test } from 'vitest';
import { describeDisclosure } from '#shared/authoring.ts';
import { SOLVED_INCIDENTS, TEAM_KNOWLEDGE } from '#shared/documents.ts';
import { incidentWith, inTickets, studioWith } from '../testing/fixtures.ts';

// All people and companies here are made up.
const MAIL = `Dear support team,

the invoice export stops after the first page. It worked on Friday (see ticket 48213).

Best regards,
Kim Sample
Northwind Example Ltd
Tel: +44 20 7946 0000 | https://portal.northwind.example

On Mon, May 6, 2024 at 10:00 AM Lee Other <lee@contoso.example> wrote:
> ERROR com.contoso.PayrollException: the payroll run failed with ORA-01555`;
const TICKET = {
  id: 'T-77',
  title: 'Contoso escalation: export dies',
  resolution: 'Raise the page limit.\n\nCheers,\nLee',
};

async function startCase() {
  const studio = await studioWith([TICKET]);
  const incidentId = await incidentWith(studio, { description: MAIL, cause: 'The limit is too low, as in T-77.' });
  await studio.call('incidents.setSolution', { incidentId, document: inTickets('T-77'), kept: true });
  await studio.call('incidents.close', { incidentId });
  const origins = [{ source: SOLVED_INCIDENTS, id: incidentId }];
  return { studio, ...(await studio.call('authoring.start', { type: 'case', origins })) };
}

test('of a pasted mail, another customer reads the problem and the fix alone', async () => {
  const { studio, id: caseId } = await startCase();
  await studio.call('authoring.submit', { id: caseId, status: 'internal' });
  await studio.call('authoring.approve', { id: caseId });
  const origins = [{ source: TEAM_KNOWLEDGE, id: caseId }];
  const { id } = await studio.call('authoring.start', { type: 'article', origins });
  await studio.call('authoring.submit', { id, status: 'released' });
  await studio.call('authoring.approve', { id });

  const read = await studio.call('documents.get', { role: 'key-user', customer: 'Globex', source: TEAM_KNOWLEDGE, id });
  expect(read).toMatchObject({
    title: 'The invoice export stops after the first page',
    body: '## Symptom\n\nThe invoice export stops after the first page. It worked on Friday.\n\n## Cause\n\nThe limit is too low, as in another ticket.',
    resolution: 'Raise the page limit.',
  });
  const written = JSON.stringify([read, (await studio.call('documents.get', origins[0] ?? read)).body]);
  expect(written).not.toMatch(/kim|northwind|contoso|payroll|ORA-|T-77/i);
});

test('the release check names what an author puts back', async () => {
  const { studio, id } = await startCase();
  const text = [
    '## Symptom\nHello Lee,\nKim Sample of Northwind Example cannot export.\n\nRegards\nKim\nTel: +44 20 7946 0000',
    `## Fix\nAs in INC-1001, ${TICKET.title}, for error E-4711.\n\nOn 6 May 2024, Lee wrote:\n> Try again`,
  ].join('\n');
  await studio.call('authoring.save', { id, content: { title: 'Untitled incident', text } });
  expect((await studio.call('authoring.check', { id })).disclosures.map(describeDisclosure)).toEqual([
    'Line 3 has a name from the original mail: Kim Sample',
    'Line 3 has a name from the original mail: Northwind Example Ltd',
    'The title has a placeholder: Untitled incident',
    'Line 2 has a greeting: Hello Lee,',
    'Line 5 has a signature or disclaimer: Regards',
    'Line 11 has a part of a mail: On 6 May 2024, Lee wrote:',
    'Line 7 has personal data: +44 20 7946 0000',
    `Line 9 has an internal reference: ${TICKET.title}`,
    'Line 9 has an internal reference: INC-1001',
  ]);
  await expect(studio.call('authoring.submit', { id, status: 'released' })).rejects.toThrow('has a placeholder');
});
