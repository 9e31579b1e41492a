import { cpSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Studio } from '../../app/studio.ts';
import type { Database } from '../../store/database.ts';
import { commandLine } from '../../testing/command-line.ts';
import { importFiles, jsonLines, studioWith, temporaryFolder, temporaryStudio } from '../../testing/fixtures.ts';
import { tamper } from '../../testing/workspaces.ts';
import { BlockWriter, forEachPosting, postingsInBlock, termsOfBlock } from './postings.ts';

const tickets = (from: number, count: number) =>
  Array.from({ length: count }, (_, index) => from + index).map((id) => ({
    id,
    title: `Printer ${id} jams`,
    body: `word${id % 7}`,
    attributes: { Tray: `T${id % 3}` },
  }));

async function answers(studio: Studio) {
  const { total, facets, hits, sources } = await studio.call('search.run', {
    text: 'word3 printer',
    criteria: [{ name: 'Tray', value: 'T1', mode: 'required' }],
    limit: 100,
  });
  return { total, facets, sources, ids: hits.map(({ id }) => id).sort() };
}

/** Gives copies of one workspace, which has a replaced document. */
async function original() {
  const studio = await studioWith(tickets(0, 60));
  await importFiles(studio, { 'a.jsonl': jsonLines([{ id: 1, title: 'Changed' }]) });
  const expected = await answers(studio);
  function damaged(damage: (db: Database) => unknown): string {
    const folder = temporaryFolder();
    cpSync(studio.workspace, folder, { recursive: true });
    tamper(folder, damage);
    return folder;
  }
  return { expected, damaged };
}

test('whatever bytes of the index change, a search gives the same answer', async () => {
  const { expected, damaged } = await original();
  const property = fc.asyncProperty(
    fc.nat(),
    fc.nat(),
    fc.uint8Array({ minLength: 1, maxLength: 8 }),
    fc.boolean(),
    async (pick, at, bytes, isCut) => {
      const folder = damaged((db) => {
        const parts = db.all<{ rowid: number; data: Uint8Array }>('SELECT rowid, data FROM segment_parts');
        const { rowid = 0, data = new Uint8Array() } = parts[pick % parts.length] ?? {};
        const before = data.subarray(0, at % data.length);
        const after = isCut ? [] : data.subarray((at % data.length) + bytes.length);
        db.run(
          'UPDATE segment_parts SET data = ? WHERE rowid = ?',
          Uint8Array.from([...before, ...bytes, ...after]),
          rowid,
        );
      });
      expect(await answers(temporaryStudio(folder))).toEqual(expected);
    },
  );
  await fc.assert(property, { seed: 9, numRuns: 60 });
});

test.each([
  'DELETE FROM segments',
  'DELETE FROM segment_parts',
  "DELETE FROM segment_parts WHERE name = 'codes'",
  'DELETE FROM segment_deletions',
  'UPDATE segments SET size = size + 1',
])('after %s, a search rebuilds the index and says so', async (sql) => {
  const { expected, damaged } = await original();
  const studio = temporaryStudio(damaged((db) => db.exec(sql)));
  expect(await answers(studio)).toEqual(expected);
  expect(await studio.call('workspace.notices', {})).toEqual([
    expect.stringContaining('index of Tickets was damaged, and has been rebuilt'),
  ]);
  expect(await studio.call('workspace.check', {})).toMatchObject({ problems: [], notices: [] });
});

test('a merge and the check command rebuild it too', async () => {
  const { damaged } = await original();
  const spoil = (db: Database) => db.exec("UPDATE segment_parts SET data = x'00' WHERE name = 'block 0'");
  const studio = temporaryStudio(damaged(spoil));
  await importFiles(studio, { 'a.jsonl': jsonLines(tickets(60, 60)) });
  expect(await studio.call('workspace.notices', {})).toHaveLength(1);
  expect(commandLine(damaged(spoil)).run('check')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/rebuilt.*\nAll is well/),
  });
});

test('even past the checksums, reading a garbled block ends', () => {
  const writer = new BlockWriter();
  for (const term of ['alpha', 'beta', 'gamma']) {
    for (const document of [1, 200, 70_000]) writer.addPosting(document, 9);
    writer.endTerm(term);
  }
  const [block = new Uint8Array()] = writer.finish().blocks;
  const edits = fc.array(fc.tuple(fc.nat(block.length - 1), fc.nat(255)), { minLength: 1, maxLength: 6 });
  const property = fc.property(edits, (changes) => {
    const garbled = Uint8Array.from(block);
    for (const [at, byte] of changes) garbled[at] = byte;
    let visited = 0;
    try {
      for (const [, postings] of termsOfBlock(garbled)) forEachPosting(postings, () => visited++);
      postingsInBlock(garbled, 'beta');
    } catch (error) {
      expect(error).toBeInstanceOf(RangeError);
    }
    expect(visited).toBeLessThan(block.length);
  });
  fc.assert(property, { seed: 9, numRuns: 2_000 });
});
