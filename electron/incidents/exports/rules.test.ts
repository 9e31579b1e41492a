import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import type { IncidentModel } from '#shared/incident-model.ts';
import type { Studio } from '../../app/studio.ts';
import { findSecrets } from '../../context/extraction/secrets.ts';
import { OTHER_NAMES } from '../../context/model/merge-nodes.ts';
import { PNG } from '../../testing/attachments.ts';
import { party } from '../../testing/exchange.ts';
import { incidentWith, studioWith, temporaryFolder, temporaryStudio } from '../../testing/fixtures.ts';
import { compileHostFinder, KnownPeople } from './known-names.ts';
import { KnownSecrets } from './known-secrets.ts';
import { createPseudonyms } from './pseudonyms.ts';

// Each case here depends on one rule of redaction alone, so that it fails when that rule is lost.

async function readBundle(studio: Studio, incidentId: string): Promise<Record<string, string>> {
  const target = join(temporaryFolder(), 'bundle.zip');
  await studio.call('exports.bundle', { incidentId, target });
  const entries = Object.entries(unzipSync(readFileSync(target)));
  return Object.fromEntries(entries.map(([name, bytes]) => [name, Buffer.from(bytes).toString()]));
}

const quoteFinds = (text: string, found: { start: number; end: number }[]) => [
  ...new Set(found.map(({ start, end }) => text.slice(start, end))),
];

it.each([
  ['in a URL', 'password: "Zq 17&x"', 'Zq%2017%26x'],
  ['in a form', 'password: "Zq 17&x"', 'Zq+17%26x'],
  ['in XML', 'password: "Zq 17&x"', 'Zq 17&amp;x'],
  ['in JSON', `password: 'Zq"17x'`, String.raw`Zq\"17x`],
  ['in base64', 'password: "Zq 17&x"', 'WnEgMTcmeA'],
  ['decoded from a URL', 'postgres://app:Zq%2117x@db/shop', 'Zq!17x'],
  ['decoded from a header', 'Authorization: Basic a2ltOlpxN3hLdjkzbVQ=', 'Zq7xKv93mT'],
  ['as one cookie of several', 'Cookie: a=1; id=Zq7xKv93mT', 'Zq7xKv93mT'],
])('finds a known secret again %s', (_how, marked, elsewhere) => {
  const known = new KnownSecrets();
  for (const secret of findSecrets(marked)) known.learn(marked, secret);
  const text = `got ${elsewhere} back`;
  expect(quoteFinds(text, known.find(text))).toEqual([elsewhere]);
});

it('finds a random secret within a longer word, but not a plain one', () => {
  const marked = 'password=Zq7xKv93mT\npassword=heronry';
  const known = new KnownSecrets();
  for (const secret of findSecrets(marked)) known.learn(marked, secret);
  const text = 'idZq7xKv93mT and heronrywatch';
  expect(quoteFinds(text, known.find(text))).toEqual(['Zq7xKv93mT']);
});

it('knows a person with the names turned round, and a company without its legal form', () => {
  const text = 'lee.kim of heron-cycles';
  const people = new KnownPeople(['Kim Lee'], ['Heron Cycles GmbH']);
  expect(quoteFinds(text, people.find(text))).toEqual(['lee.kim', 'heron-cycles']);
});

it('knows a host by its short name and by its other names', () => {
  const nodes = [{ kind: 'Host', label: 'db7.corp.example', properties: { [OTHER_NAMES]: 'heron' } }];
  const text = 'db7 is heron';
  expect(quoteFinds(text, compileHostFinder({ nodes } as unknown as IncidentModel)(text))).toEqual(['db7', 'heron']);
});

it.each([
  ['mac', '00-1A-2B-3C-4D-5E', /^02(-\w\w){5}$/],
  ['phone', '+49 30 23125000', /^phone-\w{8}$/],
  ['iban', 'GB82WEST12345698765432', /^\[redacted\]$/],
] as const)('replaces a %s', (kind, value, form) => {
  expect(createPseudonyms('made-up key')(kind, value, '')).toMatch(form);
});

it('redacts the names of files, seeks the ticket’s secrets in them, and leaves out what is encoded', async () => {
  const studio = temporaryStudio();
  const incidentId = await incidentWith(
    studio,
    { description: 'We use password=Zq7xKv93mT' },
    {
      'kim@customer.example notes.txt': 'It turned down Zq7xKv93mT at next%3D192.0.2.7%2Fdb9.corp.example',
      'ola@customer.example shot.png': PNG,
      'part.txt': 'A part of a mail:\n\nContent-Transfer-Encoding: base64\n\ncGFzc3dvcmQ9aGVyb24=\n',
      'values.yaml': 'password: a1b2c3\n',
      'paths.txt': 'file%2Fann@customer.example',
    },
  );
  const bundle = await readBundle(studio, incidentId);
  expect(JSON.stringify(bundle).match(/Zq7x|customer\.example|192\.0\.2\.7|corp\.example|cGFzc3/g)).toBeNull();
  expect(bundle['left-out.txt']).toContain('part.txt');
  expect(bundle['attachments/values.yaml']).toBe('password: "[redacted]"\n');
  expect(bundle['attachments/paths.txt']).toMatch(/^file%2Fuser-/);
});

it('replaces the customer on record, the contacts of the conversation and the authors of the activity', async () => {
  const studio = await studioWith([{ id: 'A', title: 'Spooler' }], 'kind: customer\nname: Acme');
  const requester = party(studio, 'requester');
  const { incidentId } = await requester.report({ 'a.txt': 'Acme: ask Ola Berg or Tamsin' });
  await requester.send('Service_Request', { contact: { firstName: 'Ola', lastName: 'Berg', phone: '555-0100' } });
  const sources = { '*': 'write' } as const;
  const user = { name: 'Tamsin', role: 'engineer', customer: '', sources, namespaces: {} } as const;
  const caller = { user: { ...user, isAdministrator: false, isDisabled: false }, address: 'test' };
  await studio.call('incidents.addNote', { incidentId, text: 'Called them.' }, { caller });
  const bundle = await readBundle(studio, incidentId);
  expect(bundle['attachments/a.txt']).toMatch(/^person-\w+: ask person-\w+ or person-\w+$/);
});

const LETTER = `<w:document xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">
<w:body><w:p><w:r><w:t>Nothing prints</w:t></w:r></w:p></w:body></w:document>`;

it('sends a redacted copy under a redacted name, and no document, of which only the text could go', async () => {
  const studio = temporaryStudio();
  const requester = party(studio, 'requester');
  const { incidentId } = await requester.report({
    'kim@customer.example notes.txt': 'Nothing prints',
    'letter.docx': zipSync({
      '[Content_Types].xml': Buffer.from('<Types/>'),
      'word/document.xml': Buffer.from(LETTER),
    }),
  });
  const { attachments } = await studio.call('incidents.get', { incidentId });
  const attachmentIds = attachments.map(({ id }) => id);
  const { transaction, leftOut } = await requester.send('Service_Request', {}, { attachmentIds, redact: true });
  expect(transaction.attachments).toMatchObject([{ name: expect.stringMatching(/^user-\w+@mail\.example notes/) }]);
  expect(leftOut).toEqual(['letter.docx']);
});

it('redacts the data of a Kubernetes Secret that names its kind only far below', async () => {
  const studio = temporaryStudio();
  const filler = `# ${'x '.repeat(40)}\n`.repeat(14_500);
  const secret = `apiVersion: v1\ndata:\n  dsn: heronry\n${filler}kind: Secret\n`;
  const bundle = await readBundle(studio, await incidentWith(studio, {}, { 'dump.txt': secret }));
  expect(bundle['attachments/dump.txt']?.slice(0, 38)).toBe('apiVersion: v1\ndata:\n  dsn: [redacted]');
});
