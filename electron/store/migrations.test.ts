import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { temporaryFolder } from '../testing/fixtures.ts';
import { Database } from './database.ts';
import { migrate } from './migrations.ts';
import { openWorkspace } from './workspace.ts';

const FIRST = "CREATE TABLE notes (text TEXT); INSERT INTO notes VALUES ('kept')";

function atFirstVersion(): Database {
  const db = new Database(join(temporaryFolder(), 'test.db'));
  onTestFinished(() => db.close());
  migrate(db, [FIRST]);
  return db;
}

describe('migrate', () => {
  it('runs only what is new, and keeps the data', () => {
    const db = atFirstVersion();
    migrate(db, [FIRST, 'ALTER TABLE notes ADD COLUMN stars INTEGER DEFAULT 3']);
    expect(db.all('SELECT * FROM notes')).toEqual([{ text: 'kept', stars: 3 }]);
  });

  it('leaves the old version whole when a step fails', () => {
    const db = atFirstVersion();
    expect(() => migrate(db, [FIRST, 'DELETE FROM notes', 'not sql'])).toThrow();
    expect(db.all('SELECT * FROM notes')).toEqual([{ text: 'kept' }]);
    expect(db.get('PRAGMA user_version')).toEqual({ user_version: 1 });
  });
});

describe('openWorkspace', () => {
  it('refuses a newer workspace and leaves it untouched', () => {
    const folder = temporaryFolder();
    const db = new Database(join(folder, 'studio.db'));
    db.exec('PRAGMA user_version = 999');
    db.close();
    const before = readFileSync(join(folder, 'studio.db'));
    expect(() => openWorkspace(folder)).toThrow('newer Support Studio');
    expect(readFileSync(join(folder, 'studio.db'))).toEqual(before);
  });

  it('names the folder whose database is not one', () => {
    const folder = temporaryFolder({ 'studio.db': 'not a database, but long enough to have a header'.repeat(9) });
    expect(() => openWorkspace(folder)).toThrow(`${folder} cannot be opened`);
  });
});
