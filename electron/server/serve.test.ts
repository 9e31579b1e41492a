import { once } from 'node:events';
import { request } from 'node:http';
import { describe, expect, it, onTestFinished } from 'vitest';
import { BUILT, temporaryFolder, writeFiles } from '../testing/fixtures.ts';
import { serve } from './serve.ts';

async function signedIn() {
  const addresses: string[] = [];
  const server = await serve({
    installation: BUILT,
    workspace: temporaryFolder(),
    host: '127.0.0.1',
    port: 0,
    onAddress: (address) => addresses.push(address),
  });
  onTestFinished(server.close);
  const [address = ''] = addresses;
  const { origin } = new URL(address);
  const cookie = (await fetch(address, { redirect: 'manual' })).headers.get('set-cookie')?.split(';')[0] ?? '';
  const send = (path: string, init: RequestInit = {}) =>
    fetch(origin + path, { ...init, headers: { cookie, ...init.headers } });
  const call = (name: string, input: object) =>
    send(`/api/v1/${name}`, { method: 'POST', body: JSON.stringify(input) });
  return { addresses, origin, cookie, send, call };
}

describe('the served studio', () => {
  it('lets each printed address in once, and nobody without one', async () => {
    const { addresses, origin, send } = await signedIn();
    expect((await send('/')).headers.get('content-security-policy')).toContain("default-src 'none'");
    expect((await fetch(origin)).status).toBe(401);
    expect((await fetch(addresses[0] ?? '', { redirect: 'manual' })).status).toBe(401);
    expect((await fetch(addresses[1] ?? '', { redirect: 'manual' })).status).toBe(302);
  });

  it('checks Host and Origin', async () => {
    const { origin, cookie, send } = await signedIn();
    expect(
      (await send('/api/v1/sources.list', { method: 'POST', body: '{}', headers: { origin: 'http://other.example' } }))
        .status,
    ).toBe(403);
    const [response] = await once(request(origin, { headers: { cookie, host: 'other.example' } }).end(), 'response');
    expect(response.resume().statusCode).toBe(403);
  });

  it('reads uploads, and no path on its own machine', async () => {
    const { send, call } = await signedIn();
    const { value } = await (
      await send('/api/v1/uploads/batch?name=logs/app.log', { method: 'PUT', body: 'ERROR Disk is full' })
    ).json();
    const analysis = await (await call('context.analyze', { paths: [value.token] })).json();
    expect(analysis.value.findings).toMatchObject([{ message: 'Disk is full', attachment: 'logs/app.log' }]);

    expect((await call('context.analyze', { paths: writeFiles({ 'own.log': 'ERROR private' }) })).status).toBe(400);
    expect((await call('documents.export', { target: value.token })).status).toBe(400);
    expect((await send('/api/v1/uploads/batch?name=../out', { method: 'PUT', body: 'x' })).status).toBe(400);
    expect((await send('/..%2Fcli.cjs')).status).toBe(404);
  });

  it('says what is wrong with a request', async () => {
    const { call } = await signedIn();
    expect((await call('constructor', {})).status).toBe(404);
    expect(await (await call('search.run', { limit: -1 })).json()).toMatchObject({
      error: { code: 'bad-request', message: expect.stringContaining('limit') },
    });
  });

  it('will not start beyond loopback', async () => {
    await expect(
      serve({ installation: BUILT, workspace: temporaryFolder(), host: '0.0.0.0', port: 0, onAddress() {} }),
    ).rejects.toThrow('not a loopback address');
  });
});
