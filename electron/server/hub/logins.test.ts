import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { describe, expect, it, onTestFinished } from 'vitest';
import { LIMITS } from '#shared/limits.ts';
import { commandLine } from '../../testing/command-line.ts';
import { inTickets, PROJECT, studioWith, temporaryStudio } from '../../testing/fixtures.ts';
import { PASSWORD, startHub, type TestHub, USERS } from '../../testing/hub.ts';

const basic = (name: string, password: string) => ({ authorization: `Basic ${btoa(`${name}:${password}`)}` });
const askWith = (hub: TestHub, headers: Record<string, string>, operation = 'account.get', body = '{}') =>
  hub.as(undefined).send(operation, { body, headers });

async function hubWithPassword() {
  const hub = await startHub(await studioWith([{ id: 'T-1', title: 'Toner' }]));
  await hub.local.call('users.change', { user: USERS.engineer, password: PASSWORD });
  return hub;
}

describe('logging in to a hub', () => {
  it('gives a browser a session, which ends at sign-out and with a new password', async () => {
    const hub = await hubWithPassword();
    async function signIn(fields: object) {
      const cookie = (await hub.as(undefined).post('login', { name: 'Engineer', ...fields })).headers.get('set-cookie');
      expect(cookie).toMatch(/HttpOnly; SameSite=Strict/);
      return { cookie: cookie?.split(';')[0] ?? '' };
    }
    const first = await signIn({ password: PASSWORD });
    const second = await signIn({ password: PASSWORD });
    expect((await (await askWith(hub, first)).json()).value.user.name).toBe('engineer');
    expect((await askWith(hub, { ...first, origin: 'http://other.example' })).status).toBe(403);
    await askWith(hub, first, 'logout');
    expect([(await askWith(hub, first)).status, (await askWith(hub, second)).status]).toEqual([401, 200]);
    const third = await signIn({ password: PASSWORD, newPassword: 'another: long password' });
    expect([(await askWith(hub, second)).status, (await askWith(hub, third)).status]).toEqual([401, 200]);
    expect((await askWith(hub, basic('engineer', PASSWORD))).status).toBe(401);
    expect((await askWith(hub, basic('engineer', 'another: long password'))).status).toBe(200);
  });

  it('stops after five wrong passwords, even at once and even for the right one, and not for others', async () => {
    const hub = await hubWithPassword();
    const rightOnes = await Promise.all(Array.from({ length: 8 }, () => askWith(hub, basic('engineer', PASSWORD))));
    expect(new Set(rightOnes.map(({ status }) => status))).toEqual(new Set([200]));
    const guesses = await Promise.all(
      Array.from({ length: 8 }, (_, n) => askWith(hub, basic('engineer', `guess ${n}`))),
    );
    expect(guesses.map(({ status }) => status).sort()).toEqual([401, 401, 401, 401, 401, 429, 429, 429]);
    const locked = await askWith(hub, basic('ENGINEER', PASSWORD));
    expect([locked.status, Number(locked.headers.get('retry-after')) > 800]).toEqual([429, true]);
    expect((await hub.as('engineer').post('account.get')).status).toBe(200);
    // An unknown user, and one without a password, look like a wrong password.
    for (const name of ['nobody', 'admin'])
      expect((await (await askWith(hub, basic(name, ''))).json()).error.message).toBe(
        'The user name or the password is wrong.',
      );
  });

  it('ends at once for a revoked token and a disabled user, and keeps no secret in the clear', async () => {
    const hub = await hubWithPassword();
    const made = (await (await askWith(hub, basic('engineer', PASSWORD), 'tokens.create', '{"label": "CI"}')).json())
      .value;
    const bearer = { authorization: `Bearer ${made.token}` };
    expect((await askWith(hub, bearer)).status).toBe(200);
    expect((await askWith(hub, bearer, 'tokens.create', '{"label": "More"}')).status).toBe(403);
    await expect(hub.as('colleague').call('tokens.revoke', made)).rejects.toThrow('no token');
    await expect(hub.as('colleague').call('tokens.list', { user: 'engineer' })).rejects.toThrow(
      'Only an administrator',
    );
    const stored = ['studio.db', 'studio.db-wal'].map((name) =>
      readFileSync(join(hub.local.workspace, name), 'latin1'),
    );
    for (const secret of [PASSWORD, made.token])
      expect(stored.join() + JSON.stringify(hub.logged)).not.toContain(secret);

    await hub.as('admin').call('tokens.revoke', made);
    expect((await askWith(hub, bearer)).status).toBe(401);
    await hub.as('admin').call('users.change', { user: { ...USERS.engineer, isDisabled: true } });
    expect((await hub.as('engineer').post('account.get')).status).toBe(401);
    expect((await askWith(hub, basic('engineer', PASSWORD))).status).toBe(401);
    await expect(hub.as('admin').call('users.remove', { name: 'Admin' })).rejects.toThrow('lock you out');
  });

  it('is audited, with changes and refusals', async () => {
    const hub = await hubWithPassword();
    await askWith(hub, basic('engineer', 'wrong'));
    await hub
      .as('engineer')
      .call('ratings.vote', { document: inTickets('T-1'), code: 'helpful', text: 'private words' });
    await hub.as('engineer').call('search.run', {});
    await hub.as('key-user').post('incidents.list');
    await hub.as('admin').call('users.remove', { name: 'colleague' });
    const entries = await hub.as('admin').call('audit.list', { limit: 5 });
    expect(
      entries
        .map(({ user, address, action, subject, outcome }) => [user, address, action, subject, outcome].join('|'))
        .sort(),
    ).toEqual([
      'admin|127.0.0.1|users.remove|colleague|done',
      'engineer|127.0.0.1|login||unauthorized',
      'engineer|127.0.0.1|ratings.vote|Tickets T-1 helpful|done',
      'key-user|127.0.0.1|incidents.list||forbidden',
      '||users.change|engineer: engineer, new password, sources: All|done',
    ]);
  });
});

describe('a hub’s limits', () => {
  it('answer 429 to one who asks too often, and go on serving the others', async () => {
    const hub = await startHub(temporaryStudio(), undefined, { requestsPerMinute: 30 });
    const answers = await Promise.all(Array.from({ length: 8 }, () => hub.as('engineer').post('account.get')));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 200, 200, 200, 200, 429, 429, 429]);
    expect(answers.find(({ ok }) => !ok)?.headers.get('retry-after')).toMatch(/^\d+$/);
    expect((await hub.as('colleague').post('account.get')).status).toBe(200);
  });

  it('answer 429 to one with too many requests under way', async () => {
    const hub = await startHub(temporaryStudio(), [USERS.engineer, USERS.colleague]);
    const headers = { authorization: `Bearer ${hub.tokens.get('engineer')}`, 'content-length': 2 };
    const unfinished = Array.from({ length: LIMITS.requestsAtOnce + 1 }, () =>
      request(`${hub.url}/api/v1/account.get`, { method: 'POST', headers }).on('error', () => {}),
    );
    for (const sent of unfinished) sent.write('{');
    const [response] = await Promise.race(unfinished.map((sent) => once(sent, 'response')));
    expect([response.statusCode, await text(response)]).toEqual([429, expect.stringContaining('at once')]);
    expect((await hub.as('colleague').post('account.get')).status).toBe(200);
    for (const sent of unfinished) sent.destroy();
  });

  it('keep only so many preferences of a user, who can still change those', async () => {
    const { call } = (await startHub(temporaryStudio(), [USERS.engineer])).as('engineer');
    for (let key = 0; key < LIMITS.preferencesPerUser; key++)
      await call('preferences.set', { key: `k${key}`, value: 'a' });
    await expect(call('preferences.set', { key: 'more', value: 'a' })).rejects.toMatchObject({ code: 'limit' });
    await call('preferences.set', { key: 'k0', value: 'b' });
    expect(await call('preferences.get', {})).toMatchObject({ k0: 'b' });
  });

  it.each([
    ['POST', 'search.run', LIMITS.requestBytes],
    ['POST', 'login', LIMITS.loginBytes],
    ['PUT', 'uploads/a?name=a', LIMITS.attachmentBytes],
  ])('answer 413 to too large a %s of %s, before its body has come', async (method, path, most) => {
    const hub = await startHub(temporaryStudio(), [USERS.engineer]);
    const headers = { authorization: `Bearer ${hub.tokens.get('engineer')}`, 'content-length': most + 1 };
    const sent = request(`${hub.url}/api/v1/${path}`, { method, headers });
    sent.write('{');
    const [response] = await once(sent, 'response');
    sent.destroy();
    expect(response.statusCode).toBe(413);
  });
});

it('the command serves a hub that is healthy, logs JSON and finishes a running request when told to stop', async () => {
  const { run, runWithInput, json, workspace } = commandLine();
  expect(run('serve', '--host', '0.0.0.0').stderr).toContain('needs TLS (--cert and --key) and a user');
  expect(runWithInput('short\n', 'user', 'add', 'lead').stderr).toContain('at least 12 characters');
  runWithInput(`${PASSWORD}\n`, 'user', 'add', 'lead', '--admin', '--right', 'Lab=none');
  expect(json('user', 'change', 'lead', '--right', '*=read', '--right', 'lab=write')).toMatchObject({
    isAdministrator: true,
    hasPassword: true,
    sources: { '*': 'read', lab: 'write' },
  });
  expect(run('serve', '--host', '0.0.0.0').stderr).toMatch(/needs TLS \(--cert and --key\)\.\n/);

  const child = spawn(process.execPath, [join(PROJECT, 'dist/cli.cjs'), 'serve', '--json', '--workspace', workspace]);
  onTestFinished(() => void child.kill('SIGKILL'));
  const log = text(child.stderr);
  const { address } = JSON.parse((await once(createInterface(child.stdout), 'line'))[0]);
  expect(await (await fetch(`${address}health`)).json()).toEqual({ status: 'ok' });

  const running = request(`${address}api/v1/tokens.create`, {
    method: 'POST',
    headers: { ...basic('lead', PASSWORD), expect: '100-continue' },
  });
  await once(running, 'continue');
  child.kill('SIGTERM');
  await expect
    .poll(() =>
      fetch(`${address}health`).then(
        ({ status }) => status,
        () => 'refused',
      ),
    )
    .toBe('refused');
  const [response] = await once(running.end('{"label": "Late"}'), 'response');
  expect(response.resume().statusCode).toBe(200);
  expect(await once(child, 'exit')).toEqual([0, null]);

  const events = (await log)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect([events[0].event, events.at(-1).event]).toEqual(['started', 'stopped']);
  expect(events).toContainEqual(
    expect.objectContaining({ event: 'request', path: '/api/v1/tokens.create', status: 200, user: 'lead' }),
  );
  expect(json('token', 'list')).toMatchObject([{ user: 'lead', label: 'Late' }]);
  expect(
    json('audit', '--user', 'lead')
      .map(({ action }: { action: string }) => action)
      .sort(),
  ).toEqual(['login', 'tokens.create']);
});
