import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { temporaryFolder, temporaryStudio } from '../testing/fixtures.ts';
import { filesIn, tamper, unpackFormat } from '../testing/workspaces.ts';
import { Database } from './database.ts';
import { formatVersion, MIGRATIONS, migrate } from './migrations.ts';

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

describe.each(MIGRATIONS.map((_, index) => index + 1))('a workspace of format %i', (version) => {
  it('opens whole, and is backed up first if it is migrated', async () => {
    const studio = temporaryStudio(unpackFormat(version, temporaryFolder()));
    const incidentId = 'INC-1001';
    expect(await studio.call('incidents.get', { incidentId })).toMatchObject({
      subject: 'Nothing prints (made up)',
      solutions: [{ id: 'T-1', rating: { positive: 1 } }],
      activity: expect.arrayContaining([expect.objectContaining({ text: 'Asked for the model.' })]),
    });
    expect(
      (await studio.call('attachments.lines', { incidentId, attachmentId: 1, from: 1, count: 1 })).lines[0],
    ).toMatch('Toner is empty');
    expect((await studio.call('incidents.model', { incidentId })).findings).toHaveLength(1);
    const { hits } = await studio.call('search.run', { text: 'toner', role: 'key-user', customer: 'Example Cycles' });
    expect(hits.map(({ title }) => title).sort()).toEqual(['Changing the toner (made up)', 'Toner is empty (made up)']);
    expect(await studio.call('authoring.list', {})).toHaveLength(1);
    expect(await studio.call('preferences.get', {})).toEqual({ sidebar: '240' });
    expect((await studio.call('incidents.customer', { incidentId })).record?.contract).toEqual({ Level: 'Gold' });
    if (version >= 2) {
      expect(await studio.call('users.list', {})).toMatchObject([{ name: 'desk', hasPassword: true }]);
      expect((await studio.call('exchange.get', { incidentId })).conversation?.standing.state).toBe('Beginning_State');
      expect(await studio.call('cim.classes', {})).toEqual(['EX_Fan']);
    }
    if (version >= 3) expect(await studio.call('verdicts.list', {})).toMatchObject([{ verdict: 'cause', incidentId }]);

    const isOlder = version < MIGRATIONS.length;
    expect(await studio.call('workspace.check', {})).toMatchObject({
      problems: [],
      notices: isOlder ? [expect.stringContaining('upgraded')] : [],
    });
    const { backups } = await studio.call('workspace.describe', {});
    expect(
      backups.map((backup) => [tamper(backup, formatVersion), filesIn(join(backup, 'attachments')).length]),
    ).toEqual(isOlder ? [[version, 1]] : []);
  });
});
