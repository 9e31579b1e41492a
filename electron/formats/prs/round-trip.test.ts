import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Studio } from '../../app/studio.ts';
import { parseXmlText } from '../../intake/xml.ts';
import { foreignSolution } from '../../testing/cim.ts';
import {
  documentsOf,
  exportedDocuments,
  hasOutsideData,
  importFiles,
  OUTSIDE_DATA,
  studioWith,
  temporaryStudio,
} from '../../testing/fixtures.ts';
import { savedBy } from '../../testing/hand-over.ts';
import { readContent } from '../cim/read-xml.ts';

const LEVELS = [0, 1, 2] as const;
const exported = (studio: Studio, level: 0 | 1 | 2 = 2) =>
  savedBy((target) => studio.call('documents.export', { target, format: 'cim-xml', level }));
const xmlOf = async (studio: Studio, level?: 0 | 1 | 2) => readFileSync(await exported(studio, level), 'utf8');

const instancesIn = async (xml: string) =>
  readContent((await parseXmlText(xml)).roots)
    .instances.map(({ instance }) => JSON.stringify(instance))
    .sort();

async function foreignStudio(): Promise<Studio> {
  const studio = temporaryStudio();
  await importFiles(studio, { 'a.xml': foreignSolution() });
  return studio;
}

const text = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 12 }),
  fc.constantFrom('## Symptom\nJam\n## Fix\nPull <it> & go\r\n', ' x ', ''),
);
const documents = fc
  .sample(
    fc.record(
      {
        title: text,
        body: text,
        resolution: text,
        format: fc.constantFrom('markdown', 'html'),
        type: fc.constantFrom('case', 'faq', 'help'),
        status: fc.constantFrom('draft', 'released', 'outdated'),
        created: fc.constant('2024-05-01T09:30:00.123Z'),
        updated: fc.constant('2024-06-01T00:00:00Z'),
        attributes: fc.dictionary(fc.constantFrom('Product', 'Version', 'Customer'), fc.array(text, { maxLength: 2 })),
        comments: fc.array(fc.record({ body: text }), { maxLength: 2 }),
        appliesWhen: fc.constant({
          relation: 'NOT',
          of: [{ text: 'jam' }, { attribute: 'Version', operator: '<', value: '3' }],
        }),
        enclosures: fc.constant([
          { name: 'a', base64: 'AAEC' },
          { name: 'b', reference: 'https://example.com/b' },
        ]),
        other: fc.jsonValue({ maxDepth: 1 }),
      },
      { requiredKeys: ['title'] },
    ),
    { seed: 8, numRuns: 150 },
  )
  .map((document, index) => ({ ...document, id: `D ${index}` }));

test('another vendor’s solution is read with its problem, resolution, condition, categories, revision and attachment', async () => {
  const [{ extra, ...document } = { extra: {} }] = await documentsOf({ 'a.xml': foreignSolution() });
  expect(document).toEqual({
    id: 'S-1',
    source: 'Tickets',
    type: 'case',
    status: 'released',
    title: 'Head is stuck',
    created: '2024-05-01T09:30:00Z',
    body: 'The print head does not move.\n\nProduct: Example Inkjet\n\nEvidence: Version < 3\n\nOne of:\n- Error Message: E42\n- Error Message: E43\n\nNot:\n- Symptom: tray empty\n\nCause: Dried ink.',
    resolution: 'Switch it off.\n\nWipe the rail.',
    attributes: { Component: ['Printing'], Vendor: ['Example'], Product: ['Inkjet'] },
    appliesWhen: {
      relation: 'AND',
      of: [
        { attribute: 'Product', operator: '=', value: 'Inkjet' },
        { attribute: 'Version', operator: '<', value: '3' },
        { relation: 'OR', of: [{ text: 'E42' }, { text: 'E43' }] },
        { relation: 'NOT', of: [{ text: 'tray empty' }] },
      ],
    },
    enclosures: [{ name: 'rail.txt', base64: 'cmFpbA==' }],
  });
  expect(await documentsOf({ 'a.xml': foreignSolution('2') })).toMatchObject([{ status: 'internal' }]);
});

test('it leaves with every instance that it came with, also after a lower level on the way', async () => {
  const original = await instancesIn(foreignSolution());
  for (const level of LEVELS) {
    const xml = await xmlOf(await foreignStudio(), level);
    expect(xml.includes('PRS_Feature')).toBe(level === 2);
    if (level === 0) expect(xml.match(/<INSTANCE CLASSNAME="PRS_Statement"/g)).toHaveLength(2);
    const next = temporaryStudio();
    await importFiles(next, { 'a.xml': xml });
    expect(await instancesIn(await xmlOf(next))).toEqual(original);
  }
});

test.each(LEVELS)('the studio’s documents come back the same from level %i', async (level) => {
  const studio = await studioWith(documents);
  const next = temporaryStudio();
  const report = await importFiles(next, { 'a.xml': await xmlOf(studio, level) }, { source: undefined });
  expect(report).toMatchObject({ added: documents.length, skipped: [], warnings: [] });
  expect(await exportedDocuments(next)).toEqual(await exportedDocuments(studio));
});

test('a text that another tool has edited wins over the studio’s own copy of it', async () => {
  const xml = await xmlOf(await studioWith([{ id: '1', title: 'A', body: '## Symptom\nIt jams', format: 'markdown' }]));
  const [document] = await documentsOf({ 'a.xml': xml.replaceAll('It jams', 'It smokes') });
  expect(document).toMatchObject({ id: '1', body: expect.stringContaining('It smokes') });
});

test.each([
  [
    (xml: string) => xml.replace(/.*"PRSUniqueName" TYPE="string"><VALUE>not<.*\n/, ''),
    'line 3: Its part not is not in the file.',
  ],
  [(xml: string) => xml.replace(/\ne43\n/, '\nand\n'), 'An expression contains itself'],
  [(xml: string) => xml.replace('20240501', '20240231'), 'is not a CIM datetime'],
  [(xml: string) => xml.slice(0, -400), 'so none was read'],
  [(xml: string) => xml.replaceAll('PRS_Solution"', 'EX_Fan"'), 'It holds no PRS_Solution'],
])('a solution that is not whole is refused (%#)', async (damage, message) => {
  await expect(documentsOf({ 'a.xml': damage(foreignSolution()) })).rejects.toThrow(message);
});

test.each([
  ['head E43', '2.9', true],
  ['head', '2.9', undefined],
  ['head E42 and the tray is empty', '2.9', false],
  ['head E42', '10.0', false],
])('the problem "%s" on version %s meets its condition: %s', async (title, version, isMet) => {
  const studio = await foreignStudio();
  const [{ appliesWhen, extra, ...plain } = { extra: {} }] = await exportedDocuments(studio);
  await importFiles(studio, { 'b.jsonl': JSON.stringify({ ...plain, id: 'plain', title: 'Head is jammed' }) });
  const criteria = Object.entries({ Product: 'inkjet', Version: version }).map(([name, value]) => ({
    name,
    value,
    mode: 'off' as const,
  }));
  const { hits } = await studio.call('search.run', { about: { title, body: '' }, criteria });
  const [conditional, other] = ['S-1', 'plain'].map((id) => hits.find((hit) => hit.id === id));
  expect(conditional?.why.find(({ kind }) => kind === 'condition')).toEqual(
    isMet === undefined ? undefined : { kind: 'condition', isMet },
  );
  if (isMet !== undefined) expect(hits[0]).toBe(isMet ? conditional : other);
});

test.skipIf(!hasOutsideData)(
  'the output is valid against the DTD at each level (needs outside data and xmllint)',
  async () => {
    const studio = await studioWith(documents);
    await importFiles(studio, { 'a.xml': foreignSolution() });
    for (const level of LEVELS) {
      const args = [
        '--noout',
        '--dtdvalid',
        join(OUTSIDE_DATA, 'cim/DSP0203_2.4.0.dtd'),
        await exported(studio, level),
      ];
      expect(execFileSync('xmllint', args, { encoding: 'utf8' })).toBe('');
    }
  },
);
