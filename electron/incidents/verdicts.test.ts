import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import type { Finding } from '#shared/incident-model.ts';
import { findTiedFinding, identifyFinding } from '#shared/projections/evidence.ts';
import type { VerdictChoice } from '#shared/verdicts.ts';
import type { Studio } from '../app/studio.ts';
import { incidentWith, temporaryStudio, writeFiles } from '../testing/fixtures.ts';
import { tamper } from '../testing/workspaces.ts';
import {
  dropVerdictCopy,
  eraseCustomerFromVerdicts,
  listVerdictRecords,
  putVerdict,
  takeUnsentVerdicts,
} from './verdict-store.ts';

const LEDGER = 'Cannot open the ledger: permission denied';
const MIRROR = 'The mirror is slow';
const LOG = { 'app.log': `2026-03-11 09:00:00 WARN ${MIRROR}\n2026-03-11 09:30:00 ERROR ${LEDGER}\n` };

const listFindings = async (studio: Studio, incidentId: string) =>
  (await studio.call('incidents.model', { incidentId })).findings;
const listRanked = async (studio: Studio, incidentId: string) =>
  (await listFindings(studio, incidentId)).map(({ message, verdict }) => (verdict ? [message, verdict] : message));

async function judge(
  studio: Studio,
  incidentId: string,
  message: string,
  verdict: VerdictChoice['verdict'],
  scope?: VerdictChoice['scope'],
) {
  const { signature = '' } = (await listFindings(studio, incidentId)).find((found) => found.message === message) ?? {};
  return studio.call('verdicts.give', { incidentId, signature, verdict, scope });
}

describe('verdicts', () => {
  test('a confirmed cause comes first, fills the Cause, counts in other incidents and can be undone', async () => {
    const studio = temporaryStudio();
    const incidentId = await incidentWith(studio, {}, LOG);
    const other = await incidentWith(studio, {}, LOG);
    const listReasons = async () => (await listFindings(studio, other)).flatMap(({ why }) => why);

    const { id: verdictId } = await judge(studio, incidentId, MIRROR, 'cause');
    expect(await listRanked(studio, incidentId)).toEqual([[MIRROR, 'cause'], LEDGER]);
    expect(await studio.call('incidents.get', { incidentId })).toMatchObject({ cause: MIRROR, standIn: MIRROR });
    expect(await listReasons()).toContain('Was the confirmed cause of another incident');

    await studio.call('verdicts.undo', { verdictId });
    expect(await listRanked(studio, incidentId)).toEqual([LEDGER, MIRROR]);
    expect(await studio.call('incidents.get', { incidentId })).toMatchObject({ cause: '' });
    expect(await listReasons()).not.toContain('Was the confirmed cause of another incident');
    await expect(studio.call('verdicts.undo', { verdictId })).rejects.toThrow('There is no verdict');
  });

  test('an incident has one confirmed cause, and a Cause that was typed stays', async () => {
    const studio = temporaryStudio();
    const incidentId = await incidentWith(studio, { cause: 'Typed' }, LOG);
    await judge(studio, incidentId, MIRROR, 'cause');
    await judge(studio, incidentId, LEDGER, 'cause');
    expect(await studio.call('verdicts.list', {})).toMatchObject([{ headline: LEDGER, incidentId }]);
    expect(await studio.call('incidents.get', { incidentId })).toMatchObject({ cause: 'Typed' });
    await expect(judge(studio, incidentId, LEDGER, 'cause', 'always')).rejects.toThrow('Only noise');
    await expect(studio.call('verdicts.give', { incidentId, signature: 'x', verdict: 'noise' })).rejects.toThrow(
      'has no finding',
    );
  });

  test('noise sinks in its incident or for good, except where it is confirmed', async () => {
    const studio = temporaryStudio();
    const incidentId = await incidentWith(studio, {}, LOG);
    const other = await incidentWith(studio, {}, LOG);
    await judge(studio, incidentId, LEDGER, 'noise');
    expect(await listRanked(studio, incidentId)).toEqual([MIRROR, [LEDGER, 'noise']]);
    expect(await listRanked(studio, other)).toEqual([LEDGER, MIRROR]);

    await judge(studio, incidentId, LEDGER, 'noise', 'always');
    expect(await listRanked(studio, other)).toEqual([MIRROR, [LEDGER, 'noise']]);
    await judge(studio, other, LEDGER, 'cause');
    expect(await listRanked(studio, other)).toEqual([[LEDGER, 'cause'], MIRROR]);
    expect(await listRanked(studio, incidentId)).toEqual([MIRROR, [LEDGER, 'noise']]);
  });

  test('the opening search is made from the cause, and follows it', async () => {
    const studio = temporaryStudio();
    const incidentId = await incidentWith(studio, { subject: 'Nothing works' }, LOG);
    const readSearch = async () => (await studio.call('incidents.search', { incidentId })).about;
    expect(await readSearch()).toMatchObject({ title: `Nothing works ${LEDGER}` });
    await judge(studio, incidentId, MIRROR, 'cause');
    expect(await readSearch()).toMatchObject({ title: `Nothing works ${MIRROR}` });
    await judge(studio, incidentId, LEDGER, 'noise');
    expect(JSON.stringify(await readSearch())).not.toContain('ledger');
  });

  test('the values of noise are offered to the search, and no longer preferred', async () => {
    const studio = temporaryStudio();
    const incidentId = await incidentWith(
      studio,
      {},
      { 'app.log': '2026-03-11 09:30:00 ERROR ORA-01017: logon denied\n' },
    );
    const readMode = async () =>
      (await studio.call('incidents.search', { incidentId })).suggested.criteria.find(
        ({ value }) => value === 'ORA-01017',
      )?.mode;
    expect(await readMode()).toBe('preferred');
    await judge(studio, incidentId, 'ORA-01017: logon denied', 'noise');
    expect(await readMode()).toBe('off');
  });

  test('a customer learns of no verdict and no baseline', async () => {
    const studio = temporaryStudio();
    const incidentId = await incidentWith(studio, { requester: 'Acme' });
    const own = { role: 'key-user', customer: 'Acme', incidentId } as const;
    await studio.call('customer.attach', { ...own, paths: writeFiles(LOG) });
    const readTheirs = () => Promise.all([studio.call('customer.incident', own), studio.call('customer.search', own)]);
    const before = await readTheirs();
    await judge(studio, incidentId, MIRROR, 'cause');
    await judge(studio, incidentId, LEDGER, 'noise', 'always');
    await studio.call('attachments.setBaseline', { incidentId, attachmentIds: [1], isBaseline: true });
    expect(await readTheirs()).toEqual(before);
  });

  test('in the trash only noise for good counts, and once erased it has no text', async () => {
    const studio = temporaryStudio();
    const incidentId = await incidentWith(studio, { requester: 'Acme' }, LOG);
    await judge(studio, incidentId, MIRROR, 'cause');
    await judge(studio, incidentId, LEDGER, 'noise', 'always');
    await studio.call('incidents.delete', { incidentId });
    expect(await studio.call('verdicts.list', {})).toMatchObject([{ headline: LEDGER }]);
    await studio.call('erase.trash', {});
    expect(await studio.call('verdicts.list', {})).toMatchObject([{ headline: '', scope: 'always' }]);
    expect(JSON.stringify(tamper(studio.workspace, listVerdictRecords))).not.toMatch(/ledger|mirror|Acme/);
    expect(await listRanked(studio, await incidentWith(studio, {}, LOG))).toEqual([MIRROR, [LEDGER, 'noise']]);
  });

  test('copies merge in any order, lose a deleted customer’s text, and are dropped only where they are copies', async () => {
    const studio = temporaryStudio();
    const other = temporaryStudio();
    const incidentId = await incidentWith(studio, {}, LOG);
    const { id: verdictId } = await judge(studio, incidentId, LEDGER, 'noise', 'always');
    await studio.call('incidents.update', { incidentId, fields: { requester: 'Acme' } });
    const given = tamper(studio.workspace, takeUnsentVerdicts);
    expect(tamper(studio.workspace, takeUnsentVerdicts)).toEqual([]);
    await studio.call('verdicts.undo', { verdictId });
    const undone = tamper(studio.workspace, takeUnsentVerdicts);

    tamper(other.workspace, (db) => {
      for (const record of [...given, ...undone, ...given]) putVerdict(db, record);
      expect(listVerdictRecords(db)).toEqual(undone);
      eraseCustomerFromVerdicts(db, 'ACME');
      for (const record of given) putVerdict(db, record);
      expect(takeUnsentVerdicts(db)).toMatchObject([{ headline: '', customer: '' }]);
    });
    for (const { workspace } of [studio, other]) tamper(workspace, (db) => dropVerdictCopy(db, verdictId));
    expect([studio, other].map(({ workspace }) => tamper(workspace, listVerdictRecords).length)).toEqual([1, 0]);
  });
});

describe('a stored model', () => {
  test('follows the description, also without files', async () => {
    const studio = temporaryStudio();
    const incidentId = await incidentWith(studio, { description: 'It says:\nsh: 1: ledgerctl: command not found' });
    expect(await listFindings(studio, incidentId)).toMatchObject([
      { attachment: '', message: expect.stringContaining('ledgerctl') },
    ]);
    await studio.call('incidents.update', { incidentId, fields: { description: '' } });
    expect(await listFindings(studio, incidentId)).toEqual([]);
  });

  test('sinks what also occurs in a baseline, until the mark is taken off', async () => {
    const studio = temporaryStudio();
    const incidentId = await incidentWith(studio, {}, LOG);
    const paths = writeFiles({ 'healthy.log': `2026-03-11 08:00:00 ERROR ${LEDGER}\n` });
    await studio.call('attachments.add', { incidentId, paths, isBaseline: true });
    expect(await listRanked(studio, incidentId)).toEqual([MIRROR, LEDGER]);
    await studio.call('attachments.setBaseline', { incidentId, attachmentIds: [2], isBaseline: false });
    expect((await listRanked(studio, incidentId))[0]).toBe(LEDGER);
  });
});

describe('analysing again', () => {
  const forgetFindings = (workspace: string) =>
    tamper(workspace, (db) => db.run("UPDATE attachments SET context = json_set(context, '$.findings', json('[]'))"));

  test('reads the originals, and keeps what the user chose', async () => {
    const studio = temporaryStudio();
    const incidentId = await incidentWith(studio, {}, { 'logs.zip': zipSync({ 'app.log': strToU8(LOG['app.log']) }) });
    const legacy = writeFiles({ 'legacy.log': Buffer.from('2026-03-11 09:00:00 ERROR Disk \xe4 is full\n', 'latin1') });
    await studio.call('attachments.add', { incidentId, paths: legacy, encoding: 'windows-1251', isBaseline: true });
    await studio.call('attachments.addText', { incidentId, text: `2026-03-11 09:00:00 ERROR The tape is full\n` });
    await studio.call('attachments.reread', { incidentId, attachmentId: 4, provider: 'text' });
    await studio.call('attachments.setTimeZone', { incidentId, attachmentId: 3, timeZone: 'Asia/Tokyo' });
    await studio.call('attachments.setBaseline', { incidentId, attachmentIds: [3], isBaseline: false });
    const readState = async () => [
      (await studio.call('incidents.get', { incidentId })).attachments,
      await listFindings(studio, incidentId),
    ];
    const before = await readState();
    expect(JSON.stringify(before)).toContain('Disk д is full');

    forgetFindings(studio.workspace);
    expect(await studio.call('attachments.rereadAll', { incidentId })).toEqual({ read: 3, failures: [] });
    expect(await readState()).toEqual(before);
  });

  test('changes nothing if it is cancelled, and keeps the reading of a lost original', async () => {
    const studio = temporaryStudio();
    const incidentId = await incidentWith(studio, {}, LOG);
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress: () => controller.abort() };
    const before = await studio.call('incidents.get', { incidentId });
    await expect(studio.call('attachments.rereadAll', { incidentId }, options)).rejects.toThrow();
    expect(await studio.call('incidents.get', { incidentId })).toEqual(before);

    rmSync(join(studio.workspace, 'attachments'), { recursive: true });
    expect(await studio.call('attachments.rereadAll', { incidentId })).toMatchObject({
      read: 0,
      failures: [{ name: 'app.log' }],
    });
    expect(await listRanked(studio, incidentId)).toEqual([LEDGER, MIRROR]);
  });
});

describe('evidence', () => {
  const at = (attachment: string, line: number, message: string) => ({ attachment, line, message }) as Finding;
  const tied = at('app.log', 10, 'Order <*> failed: pool exhausted');
  const bystander = at('app.log', 11, 'Order <*> was slow');
  test.each([
    ['reworded on its line', at('app.log', 10, 'IllegalStateException')],
    ['moved within its record', at('app.log', 12, 'Order 7 failed: IllegalStateException: pool exhausted')],
    ['folded into another attachment’s', at('app.log.1', 3, tied.message)],
  ])('finds its finding %s', (_how, now) => {
    expect(findTiedFinding(identifyFinding(tied), [bystander, now])).toBe(now);
  });

  test('takes no other finding for one that is gone', () => {
    expect(findTiedFinding(identifyFinding(tied), [bystander, at('db.log', 10, 'Deadlock')])).toBeUndefined();
  });
});
