import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import {
  documentsOf,
  exportedDocuments,
  exportedText,
  importFiles,
  jsonLines,
  temporaryFolder,
  temporaryStudio,
} from '../testing/fixtures.ts';

describe('JSON Lines', () => {
  it('updates on a second import and never doubles', async () => {
    const studio = temporaryStudio();
    await importFiles(studio, {
      'a.jsonl.gz': gzipSync(
        jsonLines([
          { id: 1, title: 'Old words' },
          { id: 2, title: 'Same' },
        ]),
      ),
    });
    const report = await importFiles(studio, {
      'a.jsonl': jsonLines([
        { id: 1, title: 'New' },
        { id: 2, title: 'Same' },
        { id: 3, title: 'More' },
      ]),
    });
    expect(report).toMatchObject({ source: 'Tickets', added: 1, updated: 1, unchanged: 1, skipped: [] });
    expect((await studio.call('search.run', {})).total).toBe(3);
    expect((await studio.call('search.run', { text: 'old' })).total).toBe(0);
  });

  it('lists each skipped line with its reason', async () => {
    const lines =
      '{"id":"a","title":"Fine"}\n\n{"id":"b",\n{"title":"No id"}\n{"id":"c","title":"x","created":"soon"}\n{"id":"a","title":"Again"}\n';
    const { added, skipped } = await importFiles(temporaryStudio(), { 'a.jsonl': lines });
    expect(added).toBe(1);
    expect(skipped.map(({ where, reason }) => `${where}: ${reason}`)).toEqual([
      expect.stringMatching(/^a.jsonl, line 3: .*not valid JSON/),
      expect.stringMatching(/^a.jsonl, line 4: id/),
      expect.stringMatching(/^a.jsonl, line 5: "soon"/),
      expect.stringMatching(/^a.jsonl, line 6: The id a came earlier/),
    ]);
  });

  it('loses nothing through an export and an import', async () => {
    const first = temporaryStudio();
    const second = temporaryStudio();
    await first.call('sample.load', {});
    await importFiles(first, {
      'a.jsonl': jsonLines([{ id: 'x', title: 'T', status: 'Closed', votes: [1], attributes: { Version: 1.5 } }]),
    });
    const text = await exportedText(first);
    expect(text).toContain('"extra":{"status":"Closed","votes":[1]}');
    await importFiles(second, { 'all.jsonl': text }, { source: undefined });
    expect(await exportedText(second)).toBe(text);
  });

  it('gives an old ticket the attributes of its pasted trace', async () => {
    const studio = temporaryStudio();
    await importFiles(studio, {
      'a.jsonl': jsonLines([
        { id: 'a', title: 'Fails', body: '{code}java.io.EOFException: x\r\n\tat a.b.Reader.next(Reader.java:1){code}' },
      ]),
    });
    const { extracted } = await studio.call('documents.get', { source: 'Tickets', id: 'a' });
    expect(extracted).toEqual({ ExceptionType: ['java.io.EOFException'], StackFrame: ['a.b.Reader.next'] });
  });
});

describe('ticket CSV', () => {
  const ROWS = [
    ['Summary', 'Issue key', 'Issue id', 'Created', 'Labels', 'Labels', 'Description', 'Comment', 'Sprint'],
    [
      'Drucker für Büro',
      'OPS-1',
      '10001',
      '22/Sep/25 9:26 AM',
      'print',
      'office',
      'Line one,\nsays "jam"',
      '23/Sep/25 1:00 PM;u1;Cleared; works',
      'S1',
    ],
  ];
  const csv = (separator = ',', rows = ROWS) =>
    rows.map((row) => `${row.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(separator)}\n`).join('');
  const TICKET = {
    id: 'OPS-1',
    title: 'Drucker für Büro',
    body: 'Line one,\nsays "jam"',
    created: '2025-09-22T09:26:00Z',
    attributes: { Label: ['print', 'office'] },
    comments: [{ body: 'Cleared; works', author: 'u1', created: '2025-09-23T13:00:00Z' }],
    status: 'internal',
  };

  it.each([
    ['as Jira writes it', csv()],
    ['semicolons and CRLF', csv(';').replaceAll('\n', '\r\n')],
    ['a sep= line', `sep=|\n${csv('|')}`],
    ['title and blank rows', `Export of "open" issues\n\n,,\n${csv()}\n,,,\n`],
    ['tabs in UTF-16', iconv.encode(csv('\t'), 'utf-16le', { addBOM: true })],
    ['Windows-1252', iconv.encode(csv(), 'windows-1252')],
    ['other header case', csv().replace(/^.*/, (header) => header.toUpperCase().replaceAll(' ', '_'))],
  ])('reads %s', async (_, content) => expect(await documentsOf({ 'export.csv': content })).toMatchObject([TICKET]));

  it('asks for the date order before storing anything', async () => {
    const files = { 'a.csv': 'id,title,created\n1,A,01/02/2024\n' };
    const studio = temporaryStudio();
    await expect(importFiles(studio, files)).rejects.toMatchObject({
      code: 'ambiguous-date-order',
      message: expect.stringContaining('a.csv: Line 2'),
    });
    expect(await studio.call('sources.list', {})).toEqual([]);
    expect(await documentsOf(files, { dateOrder: 'dmy' })).toMatchObject([{ created: '2024-02-01T00:00:00Z' }]);
  });

  it('refuses an unclosed quote and skips a row that is too long', async () => {
    await expect(importFiles(temporaryStudio(), { 'a.csv': 'id,title\n1,A\n2,"B\n3,C\n' })).rejects.toThrow(
      'a.csv: Line 3: a quoted value is never closed',
    );
    const { skipped } = await importFiles(temporaryStudio(), { 'a.csv': 'id,title\n1,"A\nA"\n2,B,C\n' });
    expect(skipped).toEqual([{ where: 'a.csv, line 4', reason: 'The row has 3 values, but the header has 2.' }]);
  });
});

describe('a folder of Markdown', () => {
  it('takes titles from front matter, heading or file name, and owns up to other files', async () => {
    const folder = temporaryFolder({
      'disk/full.md': '---\ntitle: Disk is full\nversion: 1.10\ntags: [disk]\n---\n# Disk is full\n\nFree space.',
      'heading.md': '# Restart the queue\nSteps.',
      'no-heading.md': 'Just text.',
      'logo.png': Buffer.from('89504e470d0a1a0a0000000d', 'hex'),
    });
    const studio = temporaryStudio();
    const { skipped } = await studio.call('documents.import', { paths: [folder] });
    expect(skipped).toMatchObject([{ where: expect.stringContaining('logo.png') }]);
    expect(await exportedDocuments(studio)).toMatchObject([
      {
        id: 'disk/full',
        title: 'Disk is full',
        body: 'Free space.',
        type: 'article',
        attributes: { Version: ['1.10'], Label: ['disk'] },
      },
      { id: 'heading', title: 'Restart the queue', body: 'Steps.' },
      { id: 'no-heading', title: 'no heading' },
    ]);
  });
});
