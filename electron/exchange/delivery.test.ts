import { cpSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { STATUS } from '#shared/exchange/completion.ts';
import type { Studio } from '../app/studio.ts';
import { PNG } from '../testing/attachments.ts';
import { CONTRACTS, PROBLEM, party, VIEWERS } from '../testing/exchange.ts';
import { inTickets, studioWith, temporaryFolder, temporaryStudio, writeFiles } from '../testing/fixtures.ts';
import { unzippedText } from '../testing/hand-over.ts';
import { startHub, USERS } from '../testing/hub.ts';

const LOG = '2024-05-01 09:30:00 ERROR Cannot reach 192.0.2.7 with password=hunter22\n';
const vendorStudio = () => studioWith([{ id: 'A', title: 'Spooler', status: 'released' }], CONTRACTS);

function edited(path: string, edit: (text: string) => string): string {
  writeFileSync(path, gzipSync(edit(unzippedText(path))));
  return path;
}

async function story(customerStudio: Studio, vendor: Studio, carry: () => Promise<void>): Promise<void> {
  const requester = party(customerStudio, 'requester');
  const provider = party(vendor, 'provider');
  await requester.report({ 'app.log': LOG, 'screen.png': PNG });
  expect(await requester.send('Service_Request', PROBLEM, { attachmentIds: [1, 2], redact: true })).toMatchObject({
    status: null,
    leftOut: ['screen.png'],
  });
  await carry();
  const { incidentId } = await provider.own();
  const { findings } = await vendor.call('incidents.model', { incidentId });
  expect(findings).toHaveLength(1);
  expect(findings[0]?.example).toMatch(/Cannot reach 2[45]\d\./);
  expect((await provider.conversation())?.cover).toEqual({ isCovered: true, reason: 'The contract C-1 has no end.' });

  await vendor.call('incidents.addNote', { incidentId, text: 'falcon' });
  await vendor.call('incidents.update', { incidentId, fields: { cause: 'falcon' } });
  await vendor.call('attachments.add', {
    incidentId,
    paths: writeFiles({ 'falcon.txt': 'falcon', 'patch.txt': 'the patch' }),
  });
  await provider.send('Entitlement');
  await provider.send('Accept_Problem');
  await provider.send('Problem_Resolution', {}, { attachmentIds: [3] });
  await carry();
  await requester.send('Reject_Resolution');
  await carry();
  await provider.send('Problem_Resolution');
  await carry();
  await requester.send('Confirm_Close');
  await carry();

  const theirs = await requester.conversation();
  const ours = await provider.conversation();
  expect(theirs?.standing).toEqual(ours?.standing);
  expect(theirs?.standing.state).toBe('Closed');
  expect(theirs?.entries.map(({ status }) => status)).toEqual([0, 0, 0, 0, 0, 0, 0]);
  const atCustomer = await customerStudio.call('incidents.get', { incidentId: (await requester.own()).incidentId });
  expect(atCustomer.attachments.map(({ name }) => name)).toEqual(['app (2).log', 'app.log', 'patch.txt', 'screen.png']);
  expect(JSON.stringify(atCustomer)).not.toContain('falcon');
  expect([atCustomer.status, (await vendor.call('incidents.get', { incidentId })).status]).toEqual([
    'solved',
    'solved',
  ]);
}

describe('by files', () => {
  async function twoStudios() {
    const customer = temporaryStudio();
    const vendor = await vendorStudio();
    return { customer, vendor, requester: party(customer, 'requester'), provider: party(vendor, 'provider') };
  }

  it('two studios go from a request through a rejection to closure, and no secret or note is in a file', async () => {
    const { customer, vendor, requester, provider } = await twoStudios();
    await story(customer, vendor, async () => {
      for (const [from, to] of [
        [requester, provider],
        [provider, requester],
      ] as const) {
        const path = await from.save();
        const bytes = [...unzippedText(path).matchAll(/"bytes":"(.*?)"/g)].map(([, piece = '']) => atob(piece));
        expect(unzippedText(path) + bytes).not.toMatch(/falcon|hunter22|192\.0\.2\.7/);
        expect((await from.conversation())?.needsSaving).toBe(false);
        await to.open(path);
      }
    });
  });

  it('tells the requester of a transaction that the provider refused, with the remote bit', async () => {
    const { requester, provider } = await twoStudios();
    await requester.report();
    await requester.send('Service_Request');
    await provider.open(await requester.save());
    await provider.send('Entitlement');
    await requester.open(await provider.save());
    await requester.send('Problem_Submittal');
    const stripped = edited(await requester.save(), (text) => text.replace('"severity":2,', ''));
    expect(await provider.open(stripped)).toMatchObject([
      { taken: 0, refused: ['Problem_Submittal lacks the severity.'] },
    ]);
    await requester.open(await provider.save());
    const conversation = await requester.conversation();
    expect([conversation?.standing.state, conversation?.entries.at(-1)?.status]).toEqual(['Entitled', 0xe0000001]);
  });

  it('refuses a file that is forged, misdirected, damaged or ahead of a restored workspace', async () => {
    const { customer, vendor, requester, provider } = await twoStudios();
    const backup = temporaryFolder();
    await requester.report({ 'app.log': LOG });
    await requester.send('Service_Request', {}, { attachmentIds: [1] });
    const forged = edited(await requester.save(), (text) => text.replace('"from":"requester"', '"from":"provider"'));
    await expect(provider.open(forged)).rejects.toThrow('is not the requester’s');
    await expect(provider.open(edited(await requester.save(), (text) => text.replace(/.*\n$/, '')))).rejects.toThrow(
      'cut off',
    );
    await expect(party(customer, 'provider').open(await requester.save())).rejects.toThrow('meant for the provider');
    expect(await vendor.call('incidents.list', {})).toEqual([]);
    expect((await party(customer, 'provider').send('Entitlement')).status).toBe(STATUS.wrongSide);

    await provider.open(await requester.save());
    cpSync(vendor.workspace, backup, { recursive: true });
    await provider.send('Entitlement');
    await expect(party(temporaryStudio(), 'requester').open(await provider.save())).rejects.toThrow('has not sent');
    await requester.open(await provider.save());
    await expect(party(temporaryStudio(), 'provider').open(await requester.save())).rejects.toThrow(
      'Another workspace',
    );
    await expect(party(temporaryStudio(backup), 'provider').open(await requester.save())).rejects.toThrow(
      'older backup',
    );
  });

  it('does not hand over a file for the mere naming of its hash', async () => {
    const { vendor, requester, provider } = await twoStudios();
    await party(vendor, 'requester').report({ 'theirs.log': LOG });
    await requester.report({ 'app.log': LOG });
    await requester.send('Service_Request', {}, { attachmentIds: [1] });
    const hollow = edited(await requester.save(), (text) => text.replace(/"bytes":"[^"]+"/, '"bytes":""'));
    expect(await provider.open(hollow)).toMatchObject([
      { refused: ['Service_Request came without the bytes of app.log.'] },
    ]);
  });
});

describe('through a hub', () => {
  it('two studios go from a request through a rejection to closure', async () => {
    const hub = await startHub(await vendorStudio());
    const customer = await hub.studioOf('key-user');
    const vendor = await hub.studioOf('engineer');
    await story(customer, vendor, async () => {
      for (const studio of [customer, vendor, customer])
        expect((await studio.call('hub.sync', {})).status).toMatchObject({ problem: null, waiting: 0 });
    });
    const entries = (await party(hub.local, 'provider').conversation())?.entries ?? [];
    expect(new Set(entries.map(({ transaction }) => transaction.author))).toEqual(new Set(['key-user', 'engineer']));
  });

  it('keeps the outbox while the hub is away, refuses what has been overtaken, and casts the vote there', async () => {
    const hub = await startHub(await vendorStudio());
    const customer = await hub.studioOf('key-user');
    const vendor = await hub.studioOf('engineer');
    const requester = party(customer, 'requester');
    const provider = party(vendor, 'provider');
    const inBrowser = party(hub.as('key-user'), 'requester');
    const sync = async (...studios: Studio[]) => {
      for (const studio of studios) await studio.call('hub.sync', {});
    };
    await requester.report();
    await hub.stop();
    await requester.send('Service_Request', PROBLEM);
    expect((await customer.call('hub.sync', {})).status).toMatchObject({
      waiting: 1,
      problem: expect.stringContaining('cannot be reached'),
    });
    await expect(customer.call('hub.leave', {})).rejects.toThrow('yet to take');
    await hub.start();
    await sync(customer, vendor);
    const [{ source = '' } = {}] = (await vendor.call('search.run', { text: 'spooler' })).hits;
    await vendor.call('incidents.setSolution', {
      ...(await provider.own()),
      document: { source, id: 'A' },
      kept: true,
    });
    for (const type of ['Entitlement', 'Accept_Problem', 'Problem_Resolution'] as const) await provider.send(type);
    await sync(vendor, customer);

    await requester.send('Confirm_Close');
    await inBrowser.send('Reject_Resolution');
    await sync(vendor);
    await provider.send('Problem_Resolution');
    await sync(vendor, customer);
    const conversation = await requester.conversation();
    expect(conversation?.entries.at(-1)?.reason).toMatch('answers an earlier solution');
    expect(conversation?.standing.state).toBe('Closed_Pending_Confirmation');
    expect((await hub.local.call('search.run', { source: 'Tickets' })).hits).toMatchObject([
      { ...inTickets('A'), rating: { negative: 1 } },
    ]);
  });

  it('keeps one customer’s conversation from another', async () => {
    const hub = await startHub(await vendorStudio(), [
      USERS.keyUser,
      { name: 'other', role: 'key-user', customer: 'Globex' },
    ]);
    const customer = await hub.studioOf('key-user');
    const requester = party(customer, 'requester');
    await requester.report();
    await requester.send('Service_Request');
    await customer.call('hub.sync', {});
    const other = hub.as('other');
    expect(await other.call('exchange.offers', VIEWERS.requester)).toEqual([]);
    expect(await (await hub.studioOf('other')).call('incidents.list', {})).toEqual([]);

    const [{ uid = '' } = {}] = await hub.as('key-user').call('exchange.offers', {});
    const header = {
      format: 'support-studio',
      version: 1,
      kind: 'exchange',
      series: uid,
      name: '',
      created: '2030-01-01T00:00:00Z',
    };
    const lines = [header, { address: { isAnswer: false, customer: 'Acme', home: null, after: null } }, { end: 1 }];
    const body = gzipSync(lines.map((line) => JSON.stringify(line)).join('\n'));
    const grant = async (path: string, init?: RequestInit) => (await (await other.send(path, init)).json()).value.token;
    const files = {
      paths: [await grant('uploads/a?name=a', { method: 'PUT', body })],
      target: await grant('downloads?name=b'),
    };
    await expect(other.call('exchange.deliver', files)).rejects.toThrow('another customer');
  });
});
