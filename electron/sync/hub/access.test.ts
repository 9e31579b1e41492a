import { randomUUID } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { SOLVED_INCIDENTS } from '#shared/documents.ts';
import { BUCKETS } from '#shared/replica.ts';
import type { Studio } from '../../app/studio.ts';
import { writeRecordFile } from '../../formats/record-file.ts';
import { CONTRACTS, PROBLEM, party, VIEWERS } from '../../testing/exchange.ts';
import {
  importFiles,
  incidentWith,
  inTickets,
  jsonLines,
  studioWith,
  temporaryFolder,
  temporaryStudio,
  writeFiles,
} from '../../testing/fixtures.ts';
import { startHub, type TestHub, USERS } from '../../testing/hub.ts';

const HELP = { id: 'H-1', title: 'Changing the toner', body: 'Ask the quokka.', status: 'released' };
const FAILURE = '2024-05-01 10:00:00 ERROR [spool] Cannot reach wombat\n';
const SECOND_KEY_USER = { ...USERS.keyUser, name: 'second' };

async function sync(...studios: Studio[]) {
  const outcomes = [];
  for (const studio of studios) outcomes.push(await studio.call('hub.sync', {}));
  return outcomes.at(-1)?.status;
}

/** Searches every byte of every file in the workspace. */
function findWords({ workspace }: { workspace: string }, ...words: string[]): string[] {
  const paths = readdirSync(workspace, { recursive: true, encoding: 'utf8' }).map((name) => join(workspace, name));
  const texts = paths.filter((path) => statSync(path).isFile()).map((path) => readFileSync(path, 'latin1'));
  return words.filter((word) => texts.some((text) => text.toLowerCase().includes(word)));
}

/** A customer's request with a log, which an engineer's studio has copied. */
async function startConversation() {
  const hub = await startHub(await studioWith([HELP], CONTRACTS));
  const customer = await hub.studioOf('key-user');
  const requester = party(customer, 'requester');
  await requester.report({ 'app.log': FAILURE });
  await requester.send('Service_Request', { ...PROBLEM, comment: 'The numbat is stuck.' }, { attachmentIds: [1] });
  await sync(customer);
  const vendor = await hub.studioOf('engineer');
  return { hub, customer, vendor, requester, provider: party(vendor, 'provider') };
}

async function giveVerdict(studio: Studio, incidentId: string, verdict: 'cause' | 'noise') {
  const [{ signature = '' } = {}] = (await studio.call('incidents.model', { incidentId })).findings;
  return studio.call('verdicts.give', {
    incidentId,
    signature,
    verdict,
    scope: verdict === 'noise' ? 'always' : 'incident',
  });
}

const closeIncidents = ({ local }: TestHub, user = USERS.engineer) =>
  local.call('users.change', { user: { ...user, sources: { [SOLVED_INCIDENTS]: 'none' } } });

async function revokeTokens({ local }: TestHub, user: string): Promise<void> {
  for (const { id } of await local.call('tokens.list', { user })) await local.call('tokens.revoke', { id });
}

describe('an offline copy', () => {
  it.each<[string, (hub: TestHub) => Promise<unknown>, string[]]>([
    ['the right on incidents goes', (hub) => closeIncidents(hub), ['quokka']],
    ['the customer is deleted', ({ local }) => local.call('erase.customer', { name: 'Acme' }), ['quokka']],
    [
      'the user is disabled',
      ({ local }) => local.call('users.change', { user: { ...USERS.engineer, isDisabled: true } }),
      [],
    ],
    ['the user is removed', ({ local }) => local.call('users.remove', { name: 'engineer' }), []],
    ['the token is revoked', (hub) => revokeTokens(hub, 'engineer'), []],
  ])('keeps no byte of what is withdrawn, and all unsent work, when %s', async (_, withdraw, left) => {
    const { hub, vendor, provider } = await startConversation();
    const { incidentId } = await provider.own();
    await giveVerdict(vendor, incidentId, 'cause');
    await sync(vendor);
    await vendor.call('incidents.addNote', { incidentId, text: 'My own note' });
    await vendor.call('attachments.add', { incidentId, paths: writeFiles({ 'mine.txt': 'My own trace' }) });
    await provider.send('Entitlement', { comment: 'My own answer' });
    const words = ['quokka', 'wombat', 'numbat', 'stands still'];
    expect(findWords(vendor, ...words)).toEqual(words);

    await withdraw(hub);
    const status = await sync(vendor);
    expect(findWords(vendor, ...words)).toEqual(left);
    const kept = await vendor.call('incidents.get', await provider.own());
    expect(status?.removals[0]?.text).toContain(`Your own work is kept in ${kept.id}`);
    expect(JSON.stringify(kept)).toMatch('My own note');
    expect(kept.attachments).toMatchObject([{ name: 'mine.txt' }]);
    expect(findWords(vendor, 'my own trace')).toHaveLength(1);
    expect((await provider.conversation())?.entries).toMatchObject([{ transaction: { comment: 'My own answer' } }]);
  });

  it('comes back with the access, and then delivers what was waiting', async () => {
    const { hub, vendor, provider } = await startConversation();
    await giveVerdict(vendor, (await provider.own()).incidentId, 'cause');
    await sync(vendor);
    await provider.send('Entitlement');
    await hub.local.call('users.change', { user: { ...USERS.engineer, isDisabled: true } });
    expect(await sync(vendor)).toMatchObject({ needsLogin: true, documents: 0, waiting: 1 });
    await hub.local.call('users.change', { user: USERS.engineer });
    expect(await sync(vendor)).toMatchObject({ problem: null, documents: 1, waiting: 0, stalled: [] });
    expect(await vendor.call('incidents.list', {})).toMatchObject([{ subject: 'Nothing prints', requester: 'Acme' }]);
    expect((await party(hub.local, 'provider').conversation())?.entries).toHaveLength(2);
    for (const side of [hub.local, vendor]) expect(await side.call('verdicts.list', {})).toHaveLength(1);
  });

  it('leaves customers their own report, and does not bring an erased incident back', async () => {
    const { hub, customer } = await startConversation();
    await hub.local.call('erase.incident', await party(hub.local, 'provider').own());
    await sync(customer, customer);
    expect(await hub.local.call('incidents.list', {})).toEqual([]);
    expect(await customer.call('customer.incidents', VIEWERS.requester)).toMatchObject([{ subject: 'Nothing prints' }]);
    expect(findWords(customer, 'wombat')).toHaveLength(1);
  });

  it('loses the words of incidents that came with votes', async () => {
    const hub = await startHub(await studioWith([HELP]));
    await hub.as('colleague').call('ratings.vote', { document: inTickets('H-1'), code: 'helpful', text: 'wombat' });
    const studio = await hub.studioOf('engineer');
    expect(findWords(studio, 'wombat')).toHaveLength(1);
    await closeIncidents(hub);
    await sync(studio);
    expect(findWords(studio, 'wombat')).toEqual([]);
  });
});

describe('one customer’s votes', () => {
  const document = inTickets('H-1');
  const given = '2020-01-01T00:00:00.000Z';
  const flood = Array.from({ length: 100 }, (_, n) => ({
    voter: `v${n}`,
    code: 'contains-errors',
    given,
    context: '',
  }));
  const readRating = async (studio: Studio) => (await studio.call('search.run', { text: 'toner' })).hits[0]?.rating;

  it('count as one, through any number of voters, logins and incidents, at the hub and in every copy', async () => {
    const hub = await startHub(await studioWith([HELP]), [...Object.values(USERS), SECOND_KEY_USER]);
    await hub.as('engineer').call('ratings.vote', { document, code: 'implemented' });
    for (const login of ['key-user', 'second']) {
      const changes = flood.map((vote) => ({ ...vote, kind: 'vote' as const, id: randomUUID(), document }));
      await hub.as(login).call('replica.push', { changes });
      const { id: incidentId } = await hub.local.call('incidents.create', { requester: 'Acme' });
      const own = await hub.as(login).call('ratings.vote', { document, code: 'contains-errors', incidentId });
      expect(own.mine).toBe('contains-errors');
    }
    for (const side of [hub.local, await hub.studioOf('colleague')])
      expect(await readRating(side)).toMatchObject({ positive: 1, negative: 1, stars: 3 });
    expect(await hub.local.call('ratings.reviewQueue', {})).toMatchObject([{ votes: 1 }]);
  });

  it('count as one in a ratings file, and as five in any number of files', async () => {
    const vendor = await studioWith([HELP]);
    const negatives = [];
    for (let file = 0; file < 7; file++) {
      const path = join(temporaryFolder(), 'votes.ssratings');
      const records = flood.map((vote) => ({ vote: { ...vote, ...document, voter: `${file} ${vote.voter}` } }));
      await writeRecordFile(path, { kind: 'ratings', series: `series ${file}`, name: 'Pack' }, records, {});
      await vendor.call('handOver.open', { paths: [path] });
      negatives.push((await readRating(vendor))?.negative);
    }
    expect(negatives).toEqual([1, 2, 3, 4, 5, 5, 5]);
  });
});

describe('a restore of a hub', () => {
  async function backUp({ local }: TestHub) {
    const target = join(temporaryFolder(), 'hub.ssbackup');
    await local.call('workspace.backup', { target });
    return (into: Studio = local) => into.call('workspace.restore', { paths: [target] });
  }
  const readState = async (side: Pick<ReturnType<typeof party>, 'conversation'>) =>
    (await side.conversation())?.entries.map(({ transaction, status }) => [transaction.type, status]);

  it('keeps what was withdrawn withdrawn, keeps the audit log, and records itself', async () => {
    const hub = await startHub(await studioWith([HELP]));
    const restore = await backUp(hub);
    await revokeTokens(hub, 'admin');
    await hub.local.call('users.change', { user: { ...USERS.colleague, isDisabled: true } });
    await closeIncidents(hub);
    await hub.local.call('erase.customer', { name: 'Acme' });
    const before = await hub.local.call('audit.list', {});

    expect((await restore()).warnings).toEqual([expect.stringContaining('The logins of Acme stay removed')]);
    expect(await hub.local.call('audit.list', {})).toMatchObject([{ action: 'workspace.restore' }, ...before]);
    const statuses = [];
    for (const name of ['admin', 'colleague', 'key-user', 'engineer'])
      statuses.push((await hub.as(name).post('incidents.list')).status);
    expect(statuses).toEqual([401, 401, 401, 403]);
  });

  it('says what to check when there is no database to take access from, and empties no copy for a lost token', async () => {
    const hub = await startHub(await studioWith([HELP]));
    const restore = await backUp(hub);
    hub.tokens.set('engineer', (await hub.local.call('tokens.create', { user: 'engineer', label: 'Later' })).token);
    const studio = await hub.studioOf('engineer');
    await hub.stop();

    const replacement = temporaryStudio();
    const { warnings } = await restore(replacement);
    expect(warnings.join('\n')).toMatch(/may work again.*admin, colleague.*token list.*of key-user.*crl add/s);
    await startHub(replacement, [], { port: hub.port });
    expect(await sync(studio)).toMatchObject({ needsLogin: true, documents: 1, removals: [] });
  });

  it('is followed by both sides sending again what was lost, in order', async () => {
    const { hub, customer, vendor, requester, provider } = await startConversation();
    const restore = await backUp(hub);
    for (const type of ['Entitlement', 'Accept_Problem', 'Problem_Resolution'] as const) await provider.send(type);
    await sync(vendor, customer);
    await requester.send('Reject_Resolution');
    await sync(customer, vendor);
    const before = await readState(provider);

    await restore();
    expect(await sync(customer)).toMatchObject({ stalled: [{ reason: expect.stringContaining('sent again') }] });
    await sync(vendor);
    for (const studio of [customer, vendor]) expect(await sync(studio)).toMatchObject({ stalled: [], waiting: 0 });
    for (const side of [requester, provider, party(hub.local, 'provider')])
      expect(await readState(side)).toEqual(before);
  });

  it('lets a conversation go on whose lost step nobody can send again', async () => {
    const { hub, customer, requester } = await startConversation();
    const restore = await backUp(hub);
    const inBrowser = party(hub.as('colleague'), 'provider');
    for (const type of ['Entitlement', 'Accept_Problem', 'Problem_Resolution'] as const) await inBrowser.send(type);
    await sync(customer);
    await requester.send('Confirm_Close');
    await sync(customer);

    await restore();
    expect((await sync(customer))?.stalled).toHaveLength(1);
    expect(JSON.stringify(await customer.call('customer.incident', await requester.own()))).toMatch(
      'Lost when the hub',
    );
    await customer.call('hub.dismissRefused', {});
    await inBrowser.send('Entitlement');
    expect(await sync(customer)).toMatchObject({ stalled: [], waiting: 0 });
    expect((await requester.conversation())?.standing).toEqual((await inBrowser.conversation())?.standing);
  });

  it('is followed by the return of a conversation, and of verdicts, that began after the backup', async () => {
    const hub = await startHub(await studioWith([HELP], CONTRACTS));
    const restore = await backUp(hub);
    const customer = await hub.studioOf('key-user');
    await party(customer, 'requester').report({ 'app.log': FAILURE });
    await party(customer, 'requester').send('Service_Request', PROBLEM, { attachmentIds: [1] });
    await sync(customer);
    const vendor = await hub.studioOf('engineer');
    await party(vendor, 'provider').send('Entitlement');
    await giveVerdict(vendor, (await party(vendor, 'provider').own()).incidentId, 'noise');
    await sync(vendor);

    await restore();
    expect(await sync(vendor)).toMatchObject({ removals: [], stalled: [{ reason: expect.stringContaining('lost') }] });
    expect(await sync(customer, vendor)).toMatchObject({ stalled: [], waiting: 0 });
    const atHub = party(hub.local, 'provider');
    expect(await readState(atHub)).toEqual([
      ['Service_Request', 0],
      ['Entitlement', 0],
    ]);
    expect((await hub.local.call('incidents.get', await atHub.own())).attachments).toMatchObject([
      { status: 'parsed' },
    ]);
    expect(await hub.local.call('verdicts.list', {})).toHaveLength(1);
  });
});

describe('verdicts', () => {
  it('travel between engineers, are undone everywhere, and go with the right on incidents', async () => {
    const hub = await startHub(temporaryStudio());
    const one = await hub.studioOf('engineer');
    const other = await hub.studioOf('colleague');
    const incidentId = await incidentWith(one, {}, { 'app.log': FAILURE });
    const noise = await giveVerdict(one, incidentId, 'noise');
    await sync(one, other);
    expect(await other.call('verdicts.list', {})).toMatchObject([{ id: noise.id, author: 'engineer' }]);
    await other.call('verdicts.undo', { verdictId: noise.id });
    await sync(other, one);
    for (const side of [hub.local, one, other]) expect(await side.call('verdicts.list', {})).toEqual([]);

    await giveVerdict(one, incidentId, 'cause');
    await sync(one, other);
    expect(findWords(other, 'wombat')).toHaveLength(1);
    expect(findWords(await hub.studioOf('key-user'), 'wombat')).toEqual([]);
    await closeIncidents(hub, USERS.colleague);
    await sync(other);
    expect(findWords(other, 'wombat')).toEqual([]);
    expect(await hub.local.call('verdicts.list', {})).toMatchObject([{ verdict: 'cause' }]);

    // A studio of the first protocol does not ask for them.
    const digests = Array.from({ length: BUCKETS }, () => '0'.repeat(32));
    expect((await hub.as('engineer').call('replica.list', { digests })).buckets).toEqual([]);
    const verdict = { ...noise, id: randomUUID(), incident: 'any', customer: '', isUndone: false };
    for (const name of ['key-user', 'colleague']) {
      const changes = [{ kind: 'verdict' as const, id: randomUUID(), verdict }];
      expect((await hub.as(name).call('replica.push', { changes })).refused).toHaveLength(1);
    }
  });
});

describe('a hub', () => {
  it('warns of a right on a source or a namespace that does not exist', async () => {
    const hub = await startHub(await studioWith([HELP]));
    const sources = { tickets: 'read', Tikets: 'none', '*': 'read', [SOLVED_INCIDENTS]: 'none' } as const;
    const user = { ...USERS.engineer, sources, namespaces: { 'root/incident': 'none' } } as const;
    const { warnings } = await hub.as('admin').call('users.change', { user });
    expect(warnings).toEqual([expect.stringMatching(/"Tikets".*Tickets/), expect.stringContaining('"root/incident"')]);
    expect((await hub.local.call('users.list', {})).flatMap((listed) => listed.warnings ?? [])).toEqual(warnings);
  });

  it('tells a customer no catalogue value that only the documents of others have', async () => {
    const theirs = { ...HELP, id: 'G-1', attributes: { Customer: 'Globex', Component: 'Falcon' } };
    const values = '[{ value: Falcon, terms: [bird] }, { value: Printing, terms: [prn] }]';
    const catalogue = `kind: catalogue\nname: Ours\nattributes: [{ name: Component, values: ${values} }]`;
    const hub = await startHub(await studioWith([{ ...HELP, attributes: { Component: 'prn' } }, theirs], catalogue));
    const ask = async (name: string, value: string) =>
      JSON.stringify(
        await hub.as(name).call('search.run', { criteria: [{ name: 'Component', value, mode: 'required' }] }),
      );
    expect(await ask('key-user', 'bird')).not.toMatch(/falcon/i);
    expect(await ask('key-user', 'prn')).toMatch('"value":"Printing","mode"');
    expect(await ask('engineer', 'bird')).toMatch('Falcon');
  });

  it('ranks for a customer as if a withdrawn document had never been', async () => {
    const others = Array.from({ length: 20 }, (_, n) => ({ ...HELP, id: `H-${n}`, title: `Toner ${n}` }));
    const long = { id: 'L-1', title: 'Long', body: 'many other words '.repeat(2_000) };
    const hub = await startHub(await studioWith([...others, { ...long, status: 'released' }]));
    const readMatch = async (side: Pick<Studio, 'call'>) =>
      (await side.call('search.run', { ...VIEWERS.requester, text: 'quokka' })).hits[0]?.correlation;
    const expected = await readMatch(await studioWith(others));
    expect(await readMatch(hub.as('key-user'))).not.toBe(expected);
    await importFiles(hub.local, { 'a.jsonl': jsonLines([long]) });
    expect(await readMatch(hub.as('key-user'))).toBe(expected);
  });
});
