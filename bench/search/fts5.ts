// SQLite FTS5. Attributes are tokens, so that the index filters, and are counted from a narrow table of integers.
import { join } from 'node:path';
import { Database } from '../../electron/store/database.ts';
import { ATTRIBUTES, type GuidedSearch, guidedSearches, readCorpus } from './corpus.ts';
import { timeSearches } from './timing.ts';

const db = new Database(join(process.argv[2] ?? '', 'fts5.db'));
const columns = ATTRIBUTES.map((_, slot) => `a${slot}`);
db.exec(`PRAGMA journal_mode = OFF; PRAGMA cache_size = -1000000; PRAGMA mmap_size = 4000000000; PRAGMA temp_store = MEMORY;
  CREATE VIRTUAL TABLE text USING fts5(title, body, tags, tokenize = porter);
  CREATE VIRTUAL TABLE terms USING fts5vocab(text, row);
  CREATE TABLE attributes (id INTEGER PRIMARY KEY, ${columns});
  CREATE TEMP TABLE hits (${columns});`);
const tagOf = (slot: number, code: number) => `a${slot}v${code}`;

const start = performance.now();
db.write(() => {
  for (const { title, body, codes } of readCorpus(process.argv[2] ?? '')) {
    const tags = codes.map((code, slot) => tagOf(slot, code)).join(' ');
    const { rowId } = db.run('INSERT INTO text VALUES (?, ?, ?)', title, body, tags);
    db.run(`INSERT INTO attributes VALUES (?, ${columns.map(() => '?')})`, rowId, ...codes);
  }
});
const importSeconds = (performance.now() - start) / 1000;
db.exec("INSERT INTO text (text) VALUES ('optimize')");

function search({ words, required }: GuidedSearch): number {
  const tags = required.map(([slot, code]) => tagOf(slot, code));
  const match = [...words, ...tags].join(' AND ');
  const order = words.length ? "AND rank MATCH 'bm25(3, 1, 0)' ORDER BY rank" : 'ORDER BY rowid DESC';
  db.all(`SELECT title, snippet(text, 1, '[', ']', '…', 30) FROM text WHERE text MATCH ? ${order} LIMIT 20`, match);
  db.run('DELETE FROM hits');
  const collect = `INSERT INTO hits SELECT ${columns} FROM text JOIN attributes ON id = text.rowid WHERE text MATCH ?`;
  const { changes } = db.run(collect, match);
  for (const column of columns) db.all(`SELECT ${column}, count(*) FROM hits GROUP BY 1 ORDER BY 2 DESC LIMIT 30`);
  for (const tag of tags) db.get('SELECT doc FROM terms WHERE term = ?', tag);
  return changes;
}

console.log(JSON.stringify({ importSeconds, ...(await timeSearches(guidedSearches(), search)) }));
