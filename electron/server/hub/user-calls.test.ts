import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { userSchema } from '#shared/access.ts';
import { explainCallRefusal } from '#shared/call-refusals.ts';
import { type Call, contract, type InputOf, type OperationName } from '#shared/contract.ts';
import { findTokenOwner } from '../../access/tokens.ts';
import type { Studio } from '../../app/studio.ts';
import { PageAccess } from '../../host/page-access.ts';
import { openWorkspace } from '../../store/workspace.ts';
import { inTickets, studioWith, temporaryFolder, temporaryStudio } from '../../testing/fixtures.ts';
import { USERS } from '../../testing/hub.ts';
import { mockSource } from '../../testing/mock-source.ts';
import { AuditQueue } from './audit-queue.ts';
import { userCalls } from './user-calls.ts';

type Profile = InputOf<'users.add'>['user'];

/** A hub's way into the core, without the server around it. */
function logIn(studio: Studio, profile: Profile): Call {
  const audit = new AuditQueue(studio, () => {});
  onTestFinished(() => audit.save());
  const login = { user: userSchema.parse(profile), address: '', by: 'password' } as const;
  const call = userCalls(new PageAccess(studio), login, audit, () => {});
  return ((name, input) => call(name, input, {})) as Call;
}

async function startRefusingCluster() {
  const cluster = await mockSource(() => ({ status: 400 }));
  onTestFinished(cluster.close);
  return cluster;
}

const ON_HUB = (Object.keys(contract) as OperationName[]).filter((name) => contract[name].accessPolicy);
const matching = (pattern: RegExp) => ON_HUB.filter((name) => pattern.test(name));
const except = (names: OperationName[], pattern: RegExp) => names.filter((name) => !pattern.test(name));
const isChange = (name: OperationName) => contract[name].invalidates !== undefined;

// The expectations go by groups of names, so that a slip in one declaration does not pass by agreeing with itself.
describe('the access policies', () => {
  function listRefused(profile: Profile): OperationName[] {
    return ON_HUB.filter((name) => explainCallRefusal(userSchema.parse(profile), name));
  }

  const closedBy = (sources: Profile['sources']) =>
    listRefused({ ...USERS.admin, sources }).filter((name) => !listRefused(USERS.admin).includes(name));

  it('ask an engineer for the right to read or to change incidents', () => {
    const onIncidents = except(
      matching(/^(incidents|attachments|verdicts|customers|exchange|exports|context|definitions|cim)\.|saveIncident$/),
      /^(exports.write|context.providers|definitions.import|cim.answer)$/,
    );
    expect(closedBy({ 'Solved incidents': 'none' })).toEqual(onIncidents);
    const changes = except(onIncidents.filter(isChange), /\.(save|saveIncident|report|bundle|deliver)$/);
    expect(closedBy({ 'Solved incidents': 'read' })).toEqual(changes);
  });

  it('ask an engineer for the right to read or to change drafts', () => {
    const onDrafts = except(matching(/^authoring\./), /relatedOrigins/);
    expect(closedBy({ 'Team knowledge': 'none' })).toEqual(onDrafts);
    expect(closedBy({ 'Team knowledge': 'read' })).toEqual(onDrafts.filter(isChange));
  });

  it('refuse by role before the core does, so that a window offers nothing that would fail', () => {
    expect(listRefused(USERS.keyUser)).toContain('incidents.list');
    expect(listRefused(USERS.endUser)).toContain('customer.incidents');
  });

  it('audit each change and each export, and the reading of an incident', () => {
    const selfAuditing = /^(users|tokens|trust|crl)\./;
    const trivial = /^(preferences.set|exports.write)$|\.(markSeen|recordSearch|saveSearch)$/;
    const reading = matching(/^(incidents.get|customer.incident|exports.review|replica.fetch)$/);
    const expected = [...except(except(ON_HUB.filter(isChange), selfAuditing), trivial), ...reading];
    expect(ON_HUB.filter((name) => contract[name].accessPolicy?.audit).sort()).toEqual(expected.sort());
  });
});

describe('a user of a hub', () => {
  it.each([
    [{ ...USERS.keyUser, isAdministrator: true }, 'only an engineer can be an administrator'],
    [{ ...USERS.keyUser, customer: '' }, 'belongs to a customer'],
  ])('cannot be %j', (user, cause) => expect(temporaryStudio().call('users.add', { user })).rejects.toThrow(cause));

  it('is audited once for a run of the same reading', async () => {
    const studio = temporaryStudio();
    const call = logIn(studio, USERS.admin);
    const { id: incidentId } = await studio.call('incidents.create', {});
    await call('incidents.get', { incidentId });
    await call('incidents.get', { incidentId });
    expect(await call('audit.list', {})).toMatchObject([{ action: 'incidents.get', subject: incidentId }]);
  });

  it('is told the cause of an internal failure only as an administrator', async () => {
    const failing: Studio = { call: () => Promise.reject(new Error('/srv/hub is full')), close() {} };
    await expect(logIn(failing, USERS.admin)('sources.list', {})).rejects.toThrow('/srv/hub');
    await expect(logIn(failing, USERS.engineer)('sources.list', {})).rejects.toThrow('Its log has the cause');
  });

  it('is shown the folders of a source only as an administrator', async () => {
    const studio = temporaryStudio();
    await studio.call('documents.import', { paths: [temporaryFolder({ 'toner.md': '# Toner\n\nShake it.' })] });
    expect(await logIn(studio, USERS.admin)('sources.list', {})).toMatchObject([{ folders: [expect.any(String)] }]);
    expect(await logIn(studio, USERS.engineer)('sources.list', {})).toMatchObject([{ folders: [] }]);
  });

  it('can neither move a source nor decide a proposal on it without the right to change it', async () => {
    const studio = await studioWith([{ id: 'T-1', title: 'Toner' }]);
    await studio.call('knowledge.propose', {
      document: inTickets('T-1'),
      add: [{ name: 'A', value: 'b' }],
      remove: [],
    });
    const call = logIn(studio, { ...USERS.admin, sources: { Tickets: 'read', Empty: 'read' } });
    await expect(call('knowledge.decide', { proposalId: 1, accepted: false })).rejects.toThrow('no right to change');
    const { url } = await startRefusingCluster();
    const to = { kind: 'opensearch' as const, name: 'Empty', index: 'empty', nodes: [url] };
    await expect(call('sources.move', { to })).rejects.toThrow('no right to change');
  });

  it('makes the hub ask a cluster only for a source that they may read', async () => {
    const { url, requests } = await startRefusingCluster();
    const studio = temporaryStudio();
    await studio.call('definitions.put', { text: `kind: opensearch\nname: Lab\nindex: lab\nnodes: ["${url}"]` });
    const open = (profile: Profile) => logIn(studio, profile)('documents.get', { source: 'Lab', id: 'L-1' });
    await expect(open({ ...USERS.engineer, sources: { Lab: 'none' } })).rejects.toMatchObject({ code: 'not-found' });
    expect(requests).toEqual([]);
    await expect(open(USERS.engineer)).rejects.toMatchObject({ code: 'source' });
    expect(requests).not.toEqual([]);
  });

  it('opens as a key user neither an internal document nor one about another customer', async () => {
    const studio = await studioWith([
      { id: 'open', title: 'Toner', status: 'released' },
      { id: 'internal', title: 'Drum' },
      { id: 'foreign', title: 'Tray', status: 'released', attributes: { Customer: 'Globex' } },
    ]);
    const call = logIn(studio, USERS.keyUser);
    expect(await call('documents.get', inTickets('open'))).toMatchObject({ title: 'Toner' });
    for (const id of ['internal', 'foreign'])
      await expect(call('documents.get', inTickets(id))).rejects.toMatchObject({ code: 'not-found' });
  });

  it('lists their own tokens alone, each of which works only as its kind and until it expires', async () => {
    const studio = temporaryStudio();
    for (const user of [USERS.engineer, USERS.colleague]) await studio.call('users.add', { user });
    await studio.call('tokens.create', { user: 'colleague', label: 'Theirs' });
    const call = logIn(studio, USERS.engineer);
    const { token } = await call('tokens.create', { label: 'Mine', days: 1 });
    expect(await call('tokens.list', {})).toMatchObject([{ label: 'Mine' }]);

    const { db } = openWorkspace(studio.workspace);
    onTestFinished(() => db.close());
    expect(findTokenOwner(db, 'api', token)).toBe('engineer');
    expect(findTokenOwner(db, 'session', token)).toBeUndefined();
    vi.setSystemTime(Date.now() + 25 * 3_600_000);
    onTestFinished(() => void vi.useRealTimers());
    expect(findTokenOwner(db, 'api', token)).toBeUndefined();
  });
});
