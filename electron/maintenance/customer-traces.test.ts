import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { writeRecordFile } from '../formats/record-file.ts';
import { draftSubject, listQueuedChanges, queueChange } from '../sync/hub/at-studio/outbox-store.ts';
import { readSharedDraft } from '../sync/hub/shared-drafts.ts';
import { certificatesIn, hasTlsTools } from '../testing/certificates.ts';
import { COMPLETE } from '../testing/exchange.ts';
import { incidentWith, inTickets, studioWith, temporaryFolder, temporaryStudio } from '../testing/fixtures.ts';
import { startHub, USERS } from '../testing/hub.ts';
import { mockSource } from '../testing/mock-source.ts';
import { findPlantedWords, tamper } from '../testing/workspaces.ts';

type TestStudio = ReturnType<typeof temporaryStudio>;

const CUSTOMER = 'Zqxcustomer';
const RECORD = `kind: customer\nname: ${CUSTOMER}\ncontracts: [{ id: C-1 }]`;
const KEY_USER = { role: 'key-user', customer: CUSTOMER } as const;
const HELP = { id: 'H-1', title: 'Printer', status: 'released' };

/** Checks that the planted words are there before the customer is deleted, and that none is afterwards. */
async function expectErased(studio: TestStudio, planted: string[]): Promise<void> {
  // The audit log is kept on purpose.
  tamper(studio.workspace, (db) => db.exec('DELETE FROM audit_log'));
  const before = findPlantedWords(studio.workspace).join().toLowerCase();
  expect(planted.filter((word) => before.includes(word))).toEqual(planted);
  await studio.call('erase.customer', { name: CUSTOMER });
  expect(findPlantedWords(studio.workspace)).toEqual([]);
}

/** Makes an incident of the customer's, with a finding that is noise for good. */
async function giveVerdict(studio: TestStudio): Promise<string> {
  const log = '2024-05-01 10:00:00 ERROR Cannot reach zqxheadline\n';
  const incidentId = await incidentWith(studio, { requester: CUSTOMER, subject: 'zqxsubject' }, { 'a.log': log });
  const [{ signature = '' } = {}] = (await studio.call('incidents.model', { incidentId })).findings;
  await studio.call('verdicts.give', { incidentId, signature, verdict: 'noise', scope: 'always' });
  return incidentId;
}

describe('a deleted customer leaves no planted word', () => {
  it('in what a live source returned', async () => {
    const hits = [
      { ref: 1, name: 'Printer zqxlive', customer: CUSTOMER, host: 'zqxhost' },
      { ref: 2, name: 'Printer of nobody' },
    ];
    const server = await mockSource(() => ({ body: { hits } }));
    onTestFinished(server.close);
    const source = {
      kind: 'live-source',
      name: 'Live',
      url: server.url,
      adapter: 'http',
      request: { text: 'q' },
      response: { items: 'hits', id: 'ref', title: 'name' },
      attributes: { Customer: { field: 'customer', path: 'customer' }, Host: { field: 'host', path: 'host' } },
    };
    const studio = await studioWith([HELP], JSON.stringify(source));
    await incidentWith(studio, { requester: CUSTOMER });
    await studio.call('search.run', { text: 'printer' });

    await expectErased(studio, ['zqxlive', 'zqxhost']);
    expect(await studio.call('documents.get', { source: 'Live', id: '2' })).toMatchObject({
      title: 'Printer of nobody',
    });
  });

  it('in what waits for a hub, and the votes and the verdict are still sent', async () => {
    const hub = await startHub(await studioWith([HELP, { ...HELP, id: 'H-2' }]), [USERS.engineer]);
    const studio = await hub.studioOf('engineer');
    await hub.stop();
    const incidentId = await giveVerdict(studio);
    await studio.call('ratings.vote', { document: inTickets('H-1'), code: 'helpful', incidentId });
    const other = await incidentWith(studio, { requester: CUSTOMER, subject: 'zqxretracted' });
    await studio.call('ratings.vote', { document: inTickets('H-2'), code: null, incidentId: other });
    await studio.call('hub.sync', {});

    await expectErased(studio, ['zqxheadline', 'zqxsubject']);
    await hub.start();
    expect(await studio.call('hub.sync', {})).toMatchObject({ sent: 3, status: { waiting: 0, refused: [] } });
    expect(findPlantedWords(hub.local.workspace)).toEqual([]);
    expect(await hub.local.call('verdicts.list', {})).toMatchObject([{ verdict: 'noise', headline: '' }]);
  });

  it('in the earlier texts of a draft that waits for a hub', async () => {
    const studio = await studioWith([{ id: 'T-1', title: 'zqxtitle', attributes: { Customer: CUSTOMER } }]);
    const { id } = await studio.call('authoring.start', { type: 'article', origins: [inTickets('T-1')] });
    await studio.call('authoring.save', { id, content: { title: 'Printer', text: 'Open it.', attributes: [] } });
    // As a sync leaves it when the connection breaks before the hub has answered.
    tamper(studio.workspace, (db) => {
      const draft = readSharedDraft(db, id);
      if (draft) queueChange(db, draftSubject(id), { kind: 'draft', id: randomUUID(), draft, base: null });
      expect(JSON.stringify(listQueuedChanges(db))).toMatch('zqxtitle');
    });

    await expectErased(studio, ['zqxtitle']);
  });

  it('in verdicts that came through a hub, though nothing else of theirs is there', async () => {
    const hub = await startHub(temporaryStudio(), [USERS.engineer, USERS.colleague]);
    const author = await hub.studioOf('engineer');
    await giveVerdict(author);
    await author.call('hub.sync', {});
    const colleague = await hub.studioOf('colleague');
    expect(findPlantedWords(colleague.workspace)).not.toEqual([]);

    await expectErased(hub.local, ['zqxheadline', 'zqxcustomer']);
    await colleague.call('hub.sync', {});
    expect(findPlantedWords(colleague.workspace)).toEqual([]);
    expect(await colleague.call('verdicts.list', {})).toMatchObject([{ verdict: 'noise', headline: '' }]);
  });

  it('in an engineer’s copy of their votes', async () => {
    const hub = await startHub(await studioWith([HELP]), [USERS.engineer, { ...KEY_USER, name: 'zqxuser' }]);
    await hub.as('engineer').call('ratings.vote', { document: inTickets('H-1'), code: 'helpful' });
    await hub.as('zqxuser').call('ratings.vote', { document: inTickets('H-1'), code: 'helpful', text: 'zqxsearch' });
    const studio = await hub.studioOf('engineer');
    expect(findPlantedWords(studio.workspace)).not.toEqual([]);

    await expectErased(hub.local, ['zqxsearch']);
    await studio.call('hub.sync', {});
    expect(findPlantedWords(studio.workspace)).toEqual([]);
  });

  it.skipIf(!hasTlsTools)('in the entries of certificates, which then log nobody in (needs openssl)', async () => {
    const studio = temporaryStudio();
    const { issue } = certificatesIn(temporaryFolder());
    for (const user of [{ ...KEY_USER, name: 'zqxuser' }, { ...KEY_USER, name: 'zqxleft' }, USERS.engineer]) {
      await studio.call('users.add', { user });
      await studio.call('trust.add', { paths: [issue('A laptop').cert], user: user.name });
    }
    await studio.call('users.remove', { name: 'zqxleft' });

    await expectErased(studio, ['zqxuser', 'zqxleft']);
    const entries = await studio.call('trust.list', {});
    expect(entries.map(({ user }) => user)).toEqual(['(deleted)', '(deleted)', 'engineer']);
    expect(await studio.call('workspace.notices', {})).toEqual([expect.stringMatching(/2 certificates.*trust list/)]);
  });

  it('in the words that exports remember, and other words stay', async () => {
    const studio = await studioWith([HELP], RECORD);
    await studio.call('users.add', { user: { ...KEY_USER, name: 'zqxuser' } });
    const description = 'It jams.\n\nKind regards\nMia Zqxsigner';
    await incidentWith(studio, { requester: CUSTOMER, description });
    const { id: incidentId } = await studio.call('incidents.create', { requester: CUSTOMER, subject: 'Printer' });
    const content = { ...COMPLETE.Service_Request, contact: { firstName: 'Ann', lastName: 'Zqxcontact', phone: '1' } };
    await studio.call('exchange.send', { ...KEY_USER, incidentId, type: 'Service_Request', content });
    const theirs = ['ZQXCUSTOMER', 'zqxcustomer-prod', 'zqxuser', 'Zqxcontact, Ann', 'zqxsigner'];
    const others = ['Globex', 'Ann Lee'];
    for (const text of [...theirs, ...others]) await studio.call('exports.remember', { rule: { kind: 'word', text } });
    await studio.call('exports.remember', { rule: { kind: 'pattern', text: String.raw`\bzqxcustomer-\d+` } });

    await expectErased(studio, ['zqxcontact', 'zqxsigner']);
    expect((await studio.call('exports.rules', {})).map(({ text }) => text)).toEqual(others);
    expect(await studio.call('workspace.notices', {})).toEqual([expect.stringContaining('6 remembered')]);
  });

  it('in the ratings that came back for a pack with their name', async () => {
    const studio = await studioWith([HELP], RECORD);
    for (const name of [`Help for ${CUSTOMER}`, 'Globex']) {
      const path = join(temporaryFolder(), 'votes.ssratings');
      const context = name === 'Globex' ? 'toner' : 'zqxsearch';
      const vote = {
        ...inTickets('H-1'),
        voter: randomUUID(),
        code: 'helpful',
        given: '2020-01-01T00:00:00Z',
        context,
      };
      await writeRecordFile(path, { kind: 'ratings', series: randomUUID(), name }, [{ vote }], {});
      await studio.call('handOver.open', { paths: [path] });
    }

    await expectErased(studio, ['zqxsearch']);
    expect((await studio.call('search.run', { text: 'printer' })).hits[0]?.rating).toMatchObject({ positive: 1 });
  });
});
