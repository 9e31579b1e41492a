import { createRequire } from 'node:module';
import { expect, onTestFinished, test } from 'vitest';
import { BUILT, idsOf, importFiles, jsonLines, temporaryFolder, writeFiles } from '../testing/fixtures.ts';
import { hostStudio } from './hosted-studio.ts';

/** The real worker, but that it dies when it is about to store a document with this word. */
const MORTAL_WORKER = `
  const path = ${JSON.stringify(createRequire(import.meta.url).resolve('@photostructure/sqlite'))};
  const sqlite = require(path);
  function DatabaseSync(...args) {
    const db = new sqlite.DatabaseSync(...args);
    const prepare = db.prepare.bind(db);
    function mortal(sql) {
      const statement = prepare(sql);
      const run = (...values) => (values.includes('poison') ? process.exit(1) : statement.run(...values));
      return { run, all: (...values) => statement.all(...values) };
    }
    return Object.defineProperty(db, 'prepare', { value: mortal });
  }
  require.cache[path].exports = { DatabaseSync };
  require(${JSON.stringify(BUILT.worker)});`;

test('a worker that dies within a transaction fails its call, frees the database, and is replaced', async () => {
  const [worker = ''] = writeFiles({ 'worker.cjs': MORTAL_WORKER });
  const studio = hostStudio({ ...BUILT, worker }, temporaryFolder());
  onTestFinished(() => studio.close());
  const tickets = (...titles: string[]) =>
    importFiles(studio, { 'a.jsonl': jsonLines(titles.map((title) => ({ id: title, title }))) });
  await tickets('first');
  await expect(tickets('lost', 'poison')).rejects.toThrow('The background worker failed (it stopped). Try again');
  await studio.call('incidents.create', {});
  await tickets('second');
  expect((await idsOf(studio, {})).sort()).toEqual(['first', 'second']);
});
