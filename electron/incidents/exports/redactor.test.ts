import { readFileSync } from 'node:fs';
import { BlockList } from 'node:net';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import type { IncidentFields } from '#shared/incidents.ts';
import { replaceRanges } from '../../context/extraction/secrets/spans.ts';
import { findSecrets, REDACTED, redactSecrets } from '../../context/extraction/secrets.ts';
import { temporaryFolder, temporaryStudio, writeFiles } from '../../testing/fixtures.ts';
import { searchInPieces } from './pieces.ts';
import { createPseudonyms } from './pseudonyms.ts';

async function openIncident(files: Record<string, string>, fields: Partial<IncidentFields> = {}) {
  const studio = temporaryStudio();
  const { id: incidentId } = await studio.call('incidents.create', fields);
  await studio.call('attachments.add', { incidentId, paths: writeFiles(files) });
  async function readBundle(name: string): Promise<string> {
    const target = join(temporaryFolder(), 'bundle.zip');
    await studio.call('exports.bundle', { incidentId, target });
    return Buffer.from(unzipSync(readFileSync(target))[name] ?? []).toString();
  }
  return { studio, incidentId, readBundle };
}

it('removes a secret wherever else it stands, also in a file that comes first, and in another spelling', async () => {
  const { readBundle } = await openIncident({
    'a.log': '2026-03-02 10:00:00 ERROR postgres turned down Zq/17+x, sent as Zq%2F17%2Bx',
    'z.properties': 'db.password=Zq/17+x\nother.password=postgres',
  });
  expect(await readBundle('attachments/a.log')).toBe(
    '2026-03-02 10:00:00 ERROR postgres turned down [redacted], sent as [redacted]',
  );
  expect(await readBundle('report.html')).not.toContain('Zq');
});

it("replaces the incident's people, and keeps JSON sound", async () => {
  const record = {
    note: 'Lee, Kim wrote:\nkim@customer.example\nAsk Ola',
    path: 'C:\\Users\\klee\\a',
    card: 4111111111111111,
  };
  const { readBundle } = await openIncident(
    { 'a.json': JSON.stringify(record) },
    { requester: 'Kim Lee', description: 'Cc: Ola Berg <ola@customer.example>' },
  );
  expect(JSON.parse(await readBundle('attachments/a.json'))).toEqual({
    note: expect.stringMatching(/^person-\w+ wrote:\nuser-\w+@mail\.example\nAsk person-\w+$/),
    path: expect.stringMatching(/^C:\\Users\\user-\w+\\a$/),
    card: REDACTED,
  });
});

it('reviews what is replaced and what is left, and remembers words and patterns', async () => {
  const { studio, incidentId, readBundle } = await openIncident({
    'a.txt': 'pwd=a1b2c3\ngot u7Kp2XvR9qLm4TzB8wNc for ORD-17 of Heron',
  });
  expect(await studio.call('exports.review', { incidentId })).toMatchObject({
    replaced: [{ kind: 'password', count: 1, examples: ['pwd=[redacted]'] }],
    suspects: [{ text: 'u7Kp2XvR9qLm4TzB8wNc', file: 'a.txt', before: 'got ' }],
  });
  await studio.call('exports.remember', { rule: { kind: 'word', text: 'u7Kp2XvR9qLm4TzB8wNc' } });
  await studio.call('exports.remember', { rule: { kind: 'word', text: 'heron' } });
  await studio.call('exports.remember', { rule: { kind: 'pattern', text: String.raw`ORD-\d+` } });
  await studio.call('exports.forget', { rule: { kind: 'word', text: 'heron' } });
  await expect(studio.call('exports.remember', { rule: { kind: 'pattern', text: 'x*' } })).rejects.toThrow('no text');
  expect((await studio.call('exports.review', { incidentId })).suspects).toEqual([]);
  expect(await readBundle('attachments/a.txt')).toBe('pwd=[redacted]\ngot [redacted] for [redacted] of Heron');
});

it.each([
  ['ipv4', '10.32.0.0', 12, '10.47.3.7', '10.48.0.7'],
  ['ipv6', '2001:db8:1::', 48, '2001:DB8:1:0:0:0:0:7', '2001:db8:2::7'],
] as const)('keeps an %s address in its subnet, and another out of it', (family, network, length, inside, outside) => {
  const pseudonyms = createPseudonyms('made-up key');
  const subnet = new BlockList();
  subnet.addSubnet(pseudonyms('address', network, `/${length}`), length, family);
  expect(subnet.check(inside, family)).toBe(false);
  expect(subnet.check(pseudonyms('address', inside, ''), family)).toBe(true);
  expect(subnet.check(pseudonyms('address', outside, ''), family)).toBe(false);
});

const repeat = (write: (index: number) => string) => Array.from({ length: 400 }, (_, index) => write(index)).join('');

it.each([
  ['a table', `user,password\n${repeat((index) => `kim,word${index}\n`)}`],
  ['pairs', repeat((index) => `- name: DB_PASS\n  value: word${index}\n`)],
  ['one line of JSON', repeat((index) => `{"value":"word ${index}","name":"token"},`)],
  ['a long key', `a\n-----BEGIN ${'PRIVATE'} KEY-----\n${repeat(() => 'wordword\n')}-----END PRIVATE KEY-----\nb`],
])('redacts %s in pieces as it does whole', async (_name, text) => {
  async function* chunks() {
    for (let start = 0; start < text.length; start += 97) yield text.slice(start, start + 97);
  }
  let redacted = '';
  for await (const piece of searchInPieces(chunks(), 100, findSecrets))
    redacted += replaceRanges(piece.text, piece.found, () => REDACTED);
  expect(redacted).not.toMatch(/word ?\d|wordword/);
  expect(redacted).toBe(redactSecrets(text));
});
