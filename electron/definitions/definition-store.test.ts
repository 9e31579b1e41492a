import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { studioWith, temporaryStudio, writeFiles } from '../testing/fixtures.ts';

test.each([
  [
    'a second definition in one file',
    'kind: customer\nname: One\n---\nkind: customer\nname: Two\n',
    'a second definition',
  ],
  [
    'a few words in a code page that cannot be told',
    iconv.encode('kind: customer\nname: Ромашка\n', 'cp1251'),
    'Save it as UTF-8',
  ],
  [
    'a damaged character',
    Buffer.concat([Buffer.from('kind: customer\nname: Müller Söhne Gefäße Zürich'), Buffer.from([0xe9, 10])]),
    'Line 2 has a byte',
  ],
])('%s is refused, and nothing is stored', async (_, content, cause) => {
  const studio = temporaryStudio();
  await expect(studio.call('definitions.import', { paths: writeFiles({ 'c.yaml': content }) })).rejects.toThrow(
    new RegExp(`^c.yaml: .*${cause}`),
  );
  expect(await studio.call('definitions.list', {})).toEqual([]);
});

test('markers before and after the one definition are no second one', async () => {
  expect(await temporaryStudio().call('definitions.put', { text: '---\nkind: customer\nname: One\n---\n' })).toEqual({
    kind: 'customer',
    name: 'One',
  });
});

const MISREAD_MAPPING = `kind: mapping
name: Scanner
format: log
pattern: '^SCAN (?<message>.*)'
samples: [{ text: SCAN Jam, records: [{ message: Fine }] }]`;
const liveSource = (name: string) => `kind: live-source\nname: ${name}\nadapter: jira-cloud\nurl: https://jira.example`;

test.each([
  ['a mapping that misreads its own sample', MISREAD_MAPPING, 'the message is "Jam", not "Fine"'],
  ['a live source with the name of an imported one', liveSource('Tickets'), 'An imported source is already called'],
])('%s is refused, whether it is typed or imported', async (_, text, cause) => {
  const studio = await studioWith([{ id: 'a', title: 'Toner' }]);
  await expect(studio.call('definitions.put', { text })).rejects.toThrow(cause);
  await expect(studio.call('definitions.import', { paths: writeFiles({ 'd.yaml': text }) })).rejects.toThrow(cause);
  expect(await studio.call('definitions.list', {})).toEqual([]);
});
