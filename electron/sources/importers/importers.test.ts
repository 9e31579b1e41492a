import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { groupBy } from '#shared/collections.ts';
import {
  documentsOf,
  exportedDocuments,
  hasOutsideData,
  idsOf,
  importFiles,
  OUTSIDE_DATA,
  temporaryFolder,
  temporaryStudio,
  writeFiles,
} from '../../testing/fixtures.ts';

const json = JSON.stringify;
const CREATED = '2024-05-01T09:30:00Z';

function workbook(rows: (string | number)[][]): Uint8Array {
  const cell = (value: string | number, column: number, row: number) =>
    `<c r="${'ABCD'[column]}${row}"${typeof value === 'number' ? ` s="1"><v>${value}</v>` : ` t="inlineStr"><is><t>${value}</t></is>`}</c>`;
  const relations = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
  const parts = {
    'xl/workbook.xml': `<workbook ${main} xmlns:r="${relations}"><sheets><sheet name="S" sheetId="1" r:id="r1"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="r1" Type="${relations}/worksheet" Target="s.xml"/><Relationship Id="r2" Type="${relations}/styles" Target="styles.xml"/></Relationships>`,
    'xl/styles.xml': `<styleSheet ${main}><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>`,
    'xl/s.xml': `<worksheet ${main}><sheetData>${rows.map((cells, at) => `<row r="${at + 1}">${cells.map((value, column) => cell(value, column, at + 1)).join('')}</row>`).join('')}</sheetData></worksheet>`,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, Buffer.from(xml)])));
}

const PDF = `%PDF-1.1
1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj
2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj
3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 300 200]/Contents 4 0 R/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>>>endobj
4 0 obj<</Length 66>>stream
BT /F 12 Tf 20 150 Td (Toner) Tj 0 -20 Td (Swap the drum) Tj ET
endstream endobj
trailer<</Root 1 0 R>>`;

const jiraItem = (
  description: string,
) => `<item><key id="1">OPS-1</key><summary>Toner</summary><description>${description}</description><created>Wed, 1 May 2024 11:30:00 +0200</created><resolution id="-1">Unresolved</resolution>
<issuelinks><issuelinktype><name>Duplicate</name><outwardlinks><issuelink><issuekey>OPS-0</issuekey></issuelink></outwardlinks></issuelinktype></issuelinks></item>`;
const richText = {
  type: 'doc',
  content: [
    { type: 'paragraph', content: [{ type: 'text', text: 'Swap', marks: [{ type: 'strong' }] }] },
    { type: 'codeBlock', content: [{ type: 'text', text: 'a < b' }] },
  ],
};

describe('exports', () => {
  it.each<[string, string | Uint8Array, object]>([
    [
      'Jira XML',
      `<rss><channel>${jiraItem('&lt;p&gt;A &amp;amp; B&lt;/p&gt;')}</channel></rss>`,
      { id: 'OPS-1', body: '<p>A &amp; B</p>', duplicateOf: ['OPS-0'], attributes: {} },
    ],
    [
      'Jira XML from a browser',
      `This XML file does not appear to have any style information.\n- <rss>\n- <channel><link>a?b&c</link>${jiraItem('<p>A & B<br></p>')}</channel></rss>`,
      { body: '<p>A & B<br></p>' },
    ],
    [
      'Jira rich text',
      json({
        issues: [
          {
            key: 'OPS-1',
            self: 'https://j.example/rest/api/3/issue/1',
            fields: { summary: 'Toner', created: CREATED, description: richText },
          },
        ],
      }),
      { body: '**Swap**\n\n~~~~\na < b\n~~~~', url: 'https://j.example/browse/OPS-1' },
    ],
    [
      'German Jira CSV',
      'Zusammenfassung;Vorgangsschlüssel;Erstellt;Priorität\nToner;OPS-1;01/Mai/24 9:30 AM;Hoch\n',
      { id: 'OPS-1', attributes: { Priority: ['Hoch'] } },
    ],
    [
      'ServiceNow JSON',
      json({
        result: [
          {
            number: 'INC1',
            short_description: 'Toner',
            state: '6',
            opened_at: { value: '2024-05-01 09:30:00', display_value: '01/05/2024' },
            assignment_group: { display_value: 'Desk', link: 'x' },
            cmdb_ci: 'a'.repeat(32),
            close_notes: 'Swapped',
          },
        ],
      }),
      { resolution: 'Swapped', attributes: { Status: ['Resolved'], Team: ['Desk'] } },
    ],
    [
      'ServiceNow XML',
      '<unload><kb_knowledge><number>KB1</number><short_description>Toner</short_description><sys_created_on>2024-05-01 09:30:00</sys_created_on><text>&lt;p>Swap&lt;/p></text><workflow_state>retired</workflow_state><rating>5</rating></kb_knowledge></unload>',
      { type: 'article', format: 'html', status: 'outdated', sourceRating: { approval: 1 } },
    ],
    [
      'Zendesk tickets',
      json({
        tickets: [
          {
            id: 7,
            subject: 'Toner',
            description: 'd',
            status: 'solved',
            created_at: CREATED,
            comments: [{ body: 'd' }, { body: 'Swapped' }],
          },
        ],
      }),
      { id: '7', comments: [{ body: 'Swapped' }], attributes: { Status: ['Solved'] } },
    ],
    [
      'Zendesk articles',
      json({ articles: [{ id: 7, title: 'Toner', created_at: CREATED, draft: true, vote_sum: 2, vote_count: 4 }] }),
      { type: 'article', status: 'draft', sourceRating: { approval: 0.75, votes: 4 } },
    ],
    [
      'gh',
      json([
        {
          id: 'I_1',
          number: 3,
          title: 'Toner',
          createdAt: CREATED,
          state: 'CLOSED',
          comments: [{ body: 'Duplicate of #1' }],
        },
        { number: 4, title: 'Fix', pull_request: {} },
      ]),
      { id: '3', duplicateOf: ['1'], attributes: { Status: ['Closed'] } },
    ],
    [
      'Bugzilla',
      '<!DOCTYPE bugzilla SYSTEM "b.dtd"><bugzilla urlbase="https://b.example/"><bug><bug_id>9</bug_id><short_desc>Toner</short_desc><creation_ts>2024-05-01 02:30:00 -0700</creation_ts><dup_id>8</dup_id><long_desc><thetext>First</thetext></long_desc><long_desc><thetext>Second</thetext></long_desc></bug></bugzilla>',
      { body: 'First', comments: [{ body: 'Second' }], duplicateOf: ['8'], url: 'https://b.example/show_bug.cgi?id=9' },
    ],
    [
      'Stack Exchange',
      '<posts><row Id="1" PostTypeId="1" AcceptedAnswerId="3" Title="Toner" CreationDate="2024-05-01T09:30:00" Tags="|ink|" /><row Id="2" PostTypeId="2" ParentId="1" Body="Shake" /><row Id="3" PostTypeId="2" ParentId="1" Body="Swap" /></posts>',
      { type: 'community', resolution: 'Swap', comments: [{ body: 'Shake' }] },
    ],
    [
      'a workbook',
      workbook([['Open tickets'], ['Key', 'Title', 'Created'], ['A-1', 'Toner', 45413.395833333336]]),
      { id: 'A-1' },
    ],
    ['the own form as an array', json([{ id: 'a', title: 'Toner', created: CREATED }], null, 1), { id: 'a' }],
  ])('reads %s', async (_, content, expected) => {
    expect(await documentsOf({ export: content })).toMatchObject([{ title: 'Toner', created: CREATED, ...expected }]);
  });

  it.skipIf(!hasOutsideData).each([
    ['jira/planeso_Jira.csv', 22, undefined],
    ['jira/agile_Jira.csv', 68, undefined],
    ['jira/maven_jira-results.xml', 2, undefined],
    ['jira/cloud_Jira.xml', 19, undefined],
    ['jira/jiraruby_search.json', 11, undefined],
    ['github/hub4j_issues_a.json', 18, { Closed: 18 }],
    ['github/gh_cli_utf16.json', 5, undefined],
    ['zendesk/viewer_tickets.json', 3, { New: 3 }],
    ['zendesk/nango_articles.json', 6, undefined],
    ['servicenow/table_api_incidents.json', 67, { Closed: 27, 'In Progress': 20, New: 13, 'On Hold': 7 }],
    ['servicenow/incident.csv', 66, undefined],
    ['stackexchange/french-meta', 274, { Solved: 86 }],
    ['runbooks/prometheus-operator', 116, undefined],
  ])('reads the real %s (skipped unless SUPPORT_STUDIO_TEST_DATA is set)', async (path, added, states = {}) => {
    const studio = temporaryStudio();
    expect(await studio.call('documents.import', { paths: [join(OUTSIDE_DATA, 'files', path)] })).toMatchObject({
      added,
      warnings: [],
    });
    const documents = await exportedDocuments(studio);
    expect(documents.filter(({ title, created }) => !title || (!created && !/gh_cli|runbooks/.test(path)))).toEqual([]);
    expect(
      Object.fromEntries(
        [...groupBy(documents, ({ attributes }) => attributes.Status?.[0])].map(([state, { length }]) => [
          state,
          length,
        ]),
      ),
    ).toMatchObject(states);
  });
});

it('guesses unknown columns, says so, takes a correction and remembers it', async () => {
  const studio = temporaryStudio();
  const table = (id: number) => ({
    'a.csv': `Ref,Trouble,Story,Desk\nR${id},Toner low,It has been low for a week,North\n`,
  });
  expect(
    (await studio.call('documents.preview', { paths: writeFiles(table(1)) })).columns.map(({ target }) => target),
  ).toEqual(['id', 'title', 'body', 'unused']);
  expect((await importFiles(studio, table(1), { columns: { desk: 'attribute:Team' } })).warnings).toHaveLength(3);
  await importFiles(studio, table(2));
  expect(await exportedDocuments(studio)).toMatchObject(
    ['R1', 'R2'].map((id) => ({ id, title: 'Toner low', attributes: { Team: ['North'] } })),
  );
});

it.each([
  ['Trouble,Description', 'Title'],
  ['Summary,Story', 'Description'],
])('guesses the column that is unknown of %s, and takes no name for it', async (names, guessed) => {
  const files = { 'a.csv': `Id,Caller,${names}\n1,Night Shift,Toner is low,It has been low for a week\n` };
  expect(await documentsOf(files)).toMatchObject([{ title: 'Toner is low', body: 'It has been low for a week' }]);
  expect((await importFiles(temporaryStudio(), files)).warnings).toMatchObject([
    { reason: expect.stringContaining(`taken as: ${guessed}`) },
  ]);
});

it('does not guess at a column that the user has called unused', async () => {
  const files = { 'a.csv': 'Id,Summary,Private\n1,Toner is low,It has been low for a week\n' };
  expect(await documentsOf(files, { columns: { Private: 'unused' } })).toMatchObject([{ body: '' }]);
});

it('refuses a few words in an unknown code page instead of storing a guess', async () => {
  const files = { 'a.csv': Buffer.concat([Buffer.from('id,title\n1,'), Buffer.from('d2eeede5f020eff3f1f2', 'hex')]) };
  await expect(documentsOf(files)).rejects.toThrow('Choose the encoding');
  expect(await documentsOf(files, { encoding: 'windows-1251' })).toMatchObject([{ title: 'Тонер пуст' }]);
});

it('keeps a folder of pages in sync', async () => {
  const folder = temporaryFolder({
    'a.pdf': PDF,
    'b.html': '<title>Cable</title><body><nav>menu</nav><p>Replug</p></body>',
    'c.txt': 'Paper\nRefill it',
    'd.md': '# Lid',
  });
  const studio = temporaryStudio();
  await studio.call('documents.import', { paths: [folder] });
  expect((await exportedDocuments(studio)).map(({ title, body }) => `${title}: ${body}`)).toEqual([
    'Toner: Swap the drum',
    'Cable: <p>Replug</p>',
    'Paper: Refill it',
    'Lid: ',
  ]);
  expect(await studio.call('sources.sync', {})).toEqual([]);

  rmSync(join(folder, 'c.txt'));
  writeFileSync(join(folder, 'd.md'), '# Lid is stuck');
  writeFileSync(join(folder, 'a.pdf'), '%PDF- broken');
  expect(await studio.call('sources.sync', {})).toMatchObject([
    { updated: 1, removed: 1, skipped: [{ reason: expect.stringContaining('PDF cannot be read') }] },
  ]);
  rmSync(folder, { recursive: true });
  await studio.call('sources.sync', {});
  expect((await idsOf(studio, {})).sort()).toEqual(['a.pdf', 'b.html', 'd']);
});
