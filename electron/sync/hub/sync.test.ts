import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { TEAM_KNOWLEDGE } from '#shared/documents.ts';
import type { Studio } from '../../app/studio.ts';
import {
  exportedDocuments,
  idsOf,
  importFiles,
  incidentWith,
  inTickets,
  jsonLines,
  studioWith,
  temporaryStudio,
} from '../../testing/fixtures.ts';
import { PASSWORD, startHub, USERS } from '../../testing/hub.ts';
import { jiraIssue, mockSource } from '../../testing/mock-source.ts';
import { startProxy } from '../../testing/proxy.ts';

const TICKETS = [
  { id: 'T-1', title: 'Toner is empty', attributes: { Component: 'PRN' } },
  { id: 'H-1', title: 'Changing the toner', status: 'released', extra: { cost: 'internal' } },
  { id: 'A-1', title: 'Toner at Acme', status: 'released', attributes: { Customer: 'Acme' } },
  { id: 'G-1', title: 'Toner at Globex', status: 'released', attributes: { Customer: 'Globex' } },
];
const CATALOGUE = `kind: catalogue
name: Ours
attributes:
  - name: Component
    values: [{ value: Printing, sources: { Tickets: [PRN] } }, { value: Falcon }]
synonyms: [[toner, cartridge], [falcon, project x]]`;

const sync = (studio: Studio) => studio.call('hub.sync', {});
const heldIds = async (studio: Studio) => (await exportedDocuments(studio)).map(({ id }) => id).sort();
const readRating = async (studio: Studio, text: string) => (await studio.call('search.run', { text })).hits[0]?.rating;
const edit = (studio: Studio, id: string, text: string) =>
  studio.call('authoring.save', { id, content: { title: 'Lid', text: `## Fix\n\n${text}` } });

async function publish(studio: Studio, id: string): Promise<void> {
  await studio.call('authoring.submit', { id, status: 'released' });
  await studio.call('authoring.approve', { id });
}

describe('a studio’s copy of a hub', () => {
  it('holds what its user may see, is searched offline, and follows documents and rights', async () => {
    const hub = await startHub(await studioWith(TICKETS, CATALOGUE));
    const engineer = await hub.studioOf('engineer');
    const keyUser = await hub.studioOf('key-user');
    await hub.stop();
    expect((await sync(engineer)).status?.problem).toContain('cannot be reached');
    expect(
      await idsOf(engineer, {
        text: 'cartridge',
        criteria: [{ name: 'Component', value: 'Printing', mode: 'required' }],
      }),
    ).toEqual(['T-1']);
    expect((await idsOf(keyUser, { text: 'cartridge' })).sort()).toEqual(['A-1', 'H-1']);
    expect(readFileSync(join(keyUser.workspace, 'studio.db-wal'), 'latin1')).not.toMatch(/globex|falcon|"cost"/i);
    await expect(importFiles(engineer, { 'a.jsonl': jsonLines(TICKETS) })).rejects.toThrow('belongs to the hub');

    await hub.start();
    expect(await sync(engineer)).toMatchObject({ sent: 0, received: 0, status: { problem: null, documents: 4 } });
    await importFiles(hub.local, {
      'a.jsonl': jsonLines([
        { id: 'H-1', title: 'Withdrawn' },
        { id: 'H-2', title: 'New', status: 'released' },
      ]),
    });
    expect((await sync(engineer)).received).toBe(2);
    await sync(keyUser);
    expect(await heldIds(keyUser)).toEqual(['A-1', 'H-2']);
    expect(await idsOf(engineer, { text: 'withdrawn' })).toEqual(['H-1']);

    await hub.local.call('users.change', { user: { ...USERS.engineer, sources: { Tickets: 'none' } } });
    await sync(engineer);
    expect(await engineer.call('sources.list', {})).toEqual([]);
  });

  it('keeps apart from a source of the same name, and goes when the studio leaves', async () => {
    const hub = await startHub(await studioWith(TICKETS));
    await hub.local.call('users.change', { user: USERS.engineer, password: PASSWORD });
    const studio = await studioWith([{ id: 'T-1', title: 'My own' }]);
    await expect(
      studio.call('hub.connect', { url: hub.url, login: { name: 'engineer', password: 'wrong' } }),
    ).rejects.toThrow('is wrong');
    await studio.call('hub.connect', { url: hub.url, login: { name: 'engineer', password: PASSWORD } });
    await sync(studio);
    const credentials = join(studio.workspace, 'hub-credentials.json');
    expect([statSync(credentials).mode & 0o777, readFileSync(credentials, 'utf8').includes('Basic')]).toEqual([
      0o600,
      false,
    ]);
    expect(await studio.call('sources.list', {})).toMatchObject([
      { name: 'Tickets', documents: 1 },
      { name: 'Tickets (hub)', ofHub: 'copied' },
    ]);

    await studio.call('ratings.vote', { document: inTickets('T-1'), code: 'not-helpful' });
    await studio.call('ratings.vote', { document: { source: 'Tickets (hub)', id: 'T-1' }, code: 'helpful' });
    await expect(studio.call('hub.leave', {})).rejects.toThrow('yet to take 1 change');
    await sync(studio);
    expect((await readRating(hub.local, 'empty'))?.votes).toEqual({ helpful: 1 });
    await studio.call('hub.leave', {});
    expect(await heldIds(studio)).toEqual(['T-1']);
    expect(await hub.local.call('tokens.list', { user: 'engineer' })).toMatchObject([{ label: 'Test' }]);
  });

  it('queues ratings while away, and counts each once, also when an answer is lost', async () => {
    const hub = await startHub(await studioWith(TICKETS));
    let losesAnswers = false;
    const url = await startProxy(hub.url, async ({ path, forward }) => {
      const answer = await forward();
      return losesAnswers && path.endsWith('push') ? undefined : answer;
    });
    const studio = await hub.studioOf('engineer', url);
    const other = await hub.studioOf('colleague');
    const document = inTickets('T-1');
    const incidentId = await incidentWith(studio, { subject: 'Pale print' });
    await studio.call('ratings.vote', { document, code: 'not-helpful' });
    await studio.call('ratings.vote', { document, code: 'helpful' });
    await studio.call('ratings.vote', { document, code: 'contains-errors', incidentId });
    losesAnswers = true;
    expect((await sync(studio)).status).toMatchObject({ waiting: 2 });
    // Sent again, a vote must neither come back nor ask for a second review.
    await hub.as('engineer').call('ratings.vote', { document, code: null });
    await hub.local.call('ratings.setReviewed', { document, reviewed: true });
    losesAnswers = false;
    expect((await sync(studio)).status).toMatchObject({ waiting: 0 });
    expect(await hub.local.call('ratings.reviewQueue', {})).toEqual([]);

    await hub.as('engineer').call('ratings.vote', { document, code: 'implemented' });
    for (const copy of [studio, other]) await sync(copy);
    for (const side of [hub.local, studio, other])
      expect((await readRating(side, 'empty'))?.votes).toEqual({ implemented: 1, 'contains-errors': 1 });
    expect((await readRating(studio, 'empty'))?.mine).toBe('implemented');
  });

  it('shows what the hub refuses, and keeps what is waiting through a new login', async () => {
    const hub = await startHub(await studioWith(TICKETS));
    const studio = await hub.studioOf('key-user');
    const viewer = { role: 'key-user', customer: 'Acme' } as const;
    for (const id of ['H-1', 'A-1'])
      await studio.call('ratings.vote', { ...viewer, document: inTickets(id), code: 'helpful' });
    await importFiles(hub.local, { 'a.jsonl': jsonLines([{ id: 'H-1', title: 'Withdrawn' }]) });
    for (const { id } of await hub.local.call('tokens.list', {})) await hub.local.call('tokens.revoke', { id });
    expect((await sync(studio)).status).toMatchObject({ needsLogin: true, waiting: 2 });

    const createToken = async (user: string) => (await hub.local.call('tokens.create', { user, label: 'New' })).token;
    await expect(studio.call('hub.connect', { url: hub.url, token: await createToken('engineer') })).rejects.toThrow(
      'Leave that hub first',
    );
    await studio.call('hub.connect', { url: hub.url, token: await createToken('key-user') });
    expect(await sync(studio)).toMatchObject({
      sent: 1,
      status: { waiting: 0, refused: [{ what: 'The rating of H-1' }] },
    });
    await studio.call('hub.dismissRefused', {});
    expect((await studio.call('hub.status', {}))?.refused).toEqual([]);
  });

  it('searches the hub’s live sources through the hub', async () => {
    const jira = await mockSource(() => ({ body: { issues: [jiraIssue('OPS-1', 'Toner leaks')], isLast: true } }));
    const hub = await startHub(
      await studioWith(TICKETS, `kind: live-source\nname: Ops\nadapter: jira-cloud\nurl: ${jira.url}`),
    );
    const engineer = await hub.studioOf('engineer');
    const keyUser = await hub.studioOf('key-user');
    expect(await idsOf(engineer, { text: 'toner', source: 'Ops' })).toEqual(['OPS-1']);
    expect((await keyUser.call('sources.list', {})).map(({ name }) => name)).toEqual(['Tickets']);
    await engineer.call('ratings.vote', { document: { source: 'Ops', id: 'OPS-1' }, code: 'helpful' });
    expect((await sync(engineer)).sent).toBe(1);
    jira.close();
    await hub.stop();
    expect((await engineer.call('search.run', { text: 'toner' })).sources).toMatchObject([
      { name: 'Tickets', total: 4 },
      { name: 'Ops', status: 'failed' },
    ]);
  });
});

describe('documents that are written in a studio', () => {
  it('reach the hub, colleagues and customers, with their history and votes', async () => {
    const hub = await startHub(temporaryStudio());
    const author = temporaryStudio();
    const { id } = await author.call('authoring.start', { type: 'article' });
    await edit(author, id, 'Open the lid.');
    await publish(author, id);
    await author.call('ratings.vote', { document: { source: TEAM_KNOWLEDGE, id }, code: 'helpful' });
    await author.call('hub.connect', { url: hub.url, token: hub.tokens.get('engineer') });
    expect((await sync(author)).sent).toBe(2);
    const colleague = await hub.studioOf('colleague');
    const keyUser = await hub.studioOf('key-user');
    for (const side of [hub.local, author, colleague, keyUser])
      expect((await side.call('search.run', { text: 'lid' })).hits).toMatchObject([
        { id, alsoIn: [], rating: { positive: 1 } },
      ]);
    expect((await colleague.call('authoring.get', { id })).revisions.at(-1)).toMatchObject({
      event: 'Approved: Released for customers',
      author: 'engineer',
    });
    expect(await keyUser.call('authoring.list', {})).toEqual([]);

    await hub.local.call('users.change', { user: { ...USERS.colleague, sources: { [TEAM_KNOWLEDGE]: 'none' } } });
    await sync(colleague);
    expect([await colleague.call('authoring.list', {}), await heldIds(colleague)]).toEqual([[], []]);
  });

  it('keep both of two edits, as a conflict that everyone sees until someone chooses', async () => {
    const hub = await startHub(temporaryStudio());
    const { id } = await hub.local.call('authoring.start', { type: 'article' });
    const one = await hub.studioOf('engineer');
    const other = await hub.studioOf('colleague');
    await edit(one, id, 'Open the lid.');
    await edit(other, id, 'Close the lid.');
    for (const studio of [one, other, one]) await sync(studio);
    for (const side of [hub.local, one, other])
      expect(await side.call('authoring.get', { id })).toMatchObject({
        text: expect.stringContaining('Open'),
        conflicts: [{ author: 'colleague', content: { text: expect.stringContaining('Close') } }],
      });

    const conflictId = (await one.call('authoring.get', { id })).conflicts[0]?.id ?? '';
    await one.call('authoring.resolve', { id, conflictId, taken: true });
    for (const studio of [one, other]) await sync(studio);
    const { text, conflicts, revisions } = await other.call('authoring.get', { id });
    expect([text, conflicts]).toEqual([expect.stringContaining('Close'), []]);
    expect(JSON.stringify(revisions)).toContain('Open the lid.');
  });

  it('keep an edit from an editor that was open while the text changed', async () => {
    const studio = temporaryStudio();
    const { id } = await studio.call('authoring.start', { type: 'article' });
    const base = { version: (await studio.call('authoring.get', { id })).version, editor: 'second' };
    await edit(studio, id, 'Open the lid.');
    for (const text of ['Clo', 'Close it.'])
      expect((await studio.call('authoring.save', { id, content: { text }, base })).isConflict).toBe(true);
    expect(await studio.call('authoring.get', { id })).toMatchObject({
      text: expect.stringContaining('Open'),
      conflicts: [{ content: { text: 'Close it.' } }],
    });
  });

  it('end the same everywhere and lose no last edit, whatever is done and whichever messages are lost', async () => {
    const hub = await startHub(temporaryStudio());
    let loses: 'nothing' | 'request' | 'answer' = 'nothing';
    const url = await startProxy(hub.url, async ({ path, forward }) => {
      const isLost = (what: string) => loses === what && path.endsWith('push');
      const answer = isLost('request') ? undefined : await forward();
      return isLost('answer') ? undefined : answer;
    });
    const studios = [await hub.studioOf('engineer', url), await hub.studioOf('colleague', url)];
    const step = fc.record({
      who: fc.nat(1),
      action: fc.constantFrom('edit', 'edit', 'edit', 'publish', 'delete', 'nothing', 'nothing', 'request', 'answer'),
    });
    let conflicts = 0;

    const property = fc.asyncProperty(fc.array(step, { minLength: 6, maxLength: 12 }), async (steps) => {
      const { id } = await hub.local.call('authoring.start', { type: 'faq' });
      await edit(hub.local, id, 'First');
      for (const studio of studios) await sync(studio);
      // An edit may only be replaced by someone who has seen it.
      const unreplaced = new Set<string>();
      const editors = new Set<number>();
      for (const [number, { who, action }] of steps.entries()) {
        const studio = studios[who] as Studio;
        const draft = await studio.call('authoring.get', { id }).catch(() => undefined);
        if (action === 'edit' && draft) {
          await edit(studio, id, `Edit ${number}.`);
          unreplaced.delete(draft.text);
          unreplaced.add(`## Fix\n\nEdit ${number}.`);
          editors.add(who);
        } else if (action === 'publish' && draft) await publish(studio, id);
        else if (action === 'delete') await studio.call(draft ? 'authoring.delete' : 'authoring.restore', { id });
        else if (action !== 'edit' && action !== 'publish') {
          loses = action;
          await sync(studio);
          loses = 'nothing';
        }
      }
      for (const studio of [...studios, ...studios]) await sync(studio);
      const ends = [];
      for (const side of [hub.local, ...studios]) {
        const published = (await exportedDocuments(side)).find((document) => document.id === id);
        const draft = await side.call('authoring.get', { id }).catch(() => undefined);
        ends.push({ published, text: draft?.text, stage: draft?.stage, conflicts: draft?.conflicts });
      }
      expect(ends.slice(1)).toEqual([ends[0], ends[0]]);
      await hub.local.call('authoring.restore', { id });
      const end = await hub.local.call('authoring.get', { id });
      expect([end.text, ...end.conflicts.map(({ content }) => content.text)]).toEqual(
        expect.arrayContaining([...unreplaced]),
      );
      if (editors.size < 2) expect(end.conflicts).toEqual([]);
      conflicts += end.conflicts.length;
    });
    await fc.assert(property, { seed: 7, numRuns: 25 });
    expect(conflicts).toBeGreaterThan(3);
  });
});
