import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { Agent, request } from 'node:https';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { certificatesIn, hasTlsTools, type Identity } from '../../testing/certificates.ts';
import { commandLine } from '../../testing/command-line.ts';
import { BUILT, studioWith, temporaryFolder, temporaryStudio } from '../../testing/fixtures.ts';
import { startHub, USERS } from '../../testing/hub.ts';
import { serve } from '../serve.ts';
import type { CertificateMode } from './client-certificates.ts';

const NO_HTTP = 'no HTTP answer';

/** Not the blocking kind, as the hub runs in this process. */
const output = (command: string, args: string[], input = '') =>
  new Promise<string>((resolve) =>
    execFile(command, args, (_, out, errors) => resolve(out + errors)).stdin?.end(input),
  );

async function tlsHub(clientCertificates: CertificateMode, host = 'IP:127.0.0.1') {
  const folder = temporaryFolder();
  const pki = certificatesIn(folder);
  const root = pki.issue('Root', undefined, { isAuthority: true });
  const own = pki.issue('Hub', root, { host });
  const tls = { certificate: own.chain, key: own.key, clientCertificates };
  const hub = await startHub(await studioWith([{ id: 'T-1', title: 'Toner' }]), Object.values(USERS), { tls });
  const trust = (identity: Identity, user?: string) => hub.local.call('trust.add', { paths: [identity.cert], user });

  /** The user's name, or else the status, or else that the connection was ended. */
  async function whoIs(client?: Identity, token?: string): Promise<string> {
    const answer = await output('curl', [
      ...[
        '-s',
        '--noproxy',
        '*',
        '--cacert',
        root.cert,
        '-d',
        '{}',
        '-w',
        '\n%{http_code}',
        `${hub.url}/api/v1/account.get`,
      ],
      ...(client ? ['--cert', client.chain, '--key', client.key] : []),
      ...(token ? ['-H', `Authorization: Bearer ${hub.tokens.get(token)}`] : []),
    ]);
    const [body = '', status = ''] = answer.split('\n');
    return status === '200' ? JSON.parse(body).value.user.name : status === '000' ? NO_HTTP : status;
  }
  return { ...pki, folder, root, own, hub, trust, whoIs };
}

describe.skipIf(!hasTlsTools)('a hub with TLS (needs openssl and curl)', () => {
  it('speaks TLS 1.2 and 1.3 and nothing older, and asks for no certificate while they are disabled', async () => {
    const { hub, root, issue, trust, whoIs } = await tlsHub('disabled');
    const connect = (version: string) =>
      output('openssl', [
        's_client',
        '-connect',
        `127.0.0.1:${hub.port}`,
        version,
        '-cipher',
        'ALL:@SECLEVEL=0',
        '-CAfile',
        root.cert,
        '-verify_return_error',
        '-msg',
      ]);
    for (const version of ['1.2', '1.3']) {
      const said = await connect(`-tls${version.replace('.', '_')}`);
      expect(said).toContain(`New, TLSv${version}, Cipher is`);
      expect(said).not.toContain('CertificateRequest');
    }
    expect(await connect('-tls1_1')).toContain('alert protocol version');
    const client = issue('Client', root);
    await trust(root, 'admin');
    expect([await whoIs(client), await whoIs(client, 'engineer')]).toEqual(['401', 'engineer']);
  });

  it.each(['optional', 'required'] as const)(
    'ends the connection of an untrusted certificate when they are %s',
    async (mode) => {
      const { hub, root, issue, trust, whoIs } = await tlsHub(mode);
      const known = issue('Known', root);
      const stranger = issue('Stranger');
      // An empty trust store trusts nobody.
      expect(await whoIs(known, 'engineer')).toBe(NO_HTTP);
      await trust(root);
      expect([await whoIs(known), await whoIs(known, 'engineer')]).toEqual(['401', 'engineer']);
      expect(await whoIs(undefined, 'engineer')).toBe(mode === 'optional' ? 'engineer' : NO_HTTP);
      expect(await whoIs(stranger, 'engineer')).toBe(NO_HTTP);
      for (const version of ['-tls1_2', '-tls1_3']) {
        const ask = ({ cert, key }: Identity) =>
          output(
            'openssl',
            ['s_client', '-connect', `127.0.0.1:${hub.port}`, version, '-cert', cert, '-key', key, '-quiet'],
            'GET /health HTTP/1.0\r\n\r\n',
          );
        expect(await ask(known)).toContain('200 OK');
        expect(await ask(stranger)).not.toContain('HTTP/');
      }
      await trust(stranger, 'colleague');
      expect(await whoIs(stranger)).toBe('colleague');
    },
  );

  it('maps a certificate to a user, leaf first and then up the chain', async () => {
    const { hub, root, issue, trust, whoIs } = await tlsHub('required');
    const team = issue('Team', root, { isAuthority: true });
    const member = issue('Member', team);
    const lead = issue('Lead', team);
    await expect(trust(lead, 'admin')).rejects.toThrow('Its issuer, CN=Team, is not trusted');
    await trust(root, 'end-user');
    expect(await whoIs(member)).toBe('end-user');
    await trust(team, 'engineer');
    await trust(lead, 'colleague');
    expect([await whoIs(member), await whoIs(lead)]).toEqual(['engineer', 'colleague']);
    // Its holder must not become the authority's user instead.
    await hub.local.call('users.remove', { name: 'colleague' });
    expect(await whoIs(lead)).toBe('401');
  });

  it('does not let a chain that is linked by name alone claim another authority’s user', async () => {
    const { root, issue, trust, whoIs } = await tlsHub('required');
    const admins = issue('Admins', undefined, { isAuthority: true });
    await trust(root, 'end-user');
    await trust(admins, 'admin');
    const client = issue('Client', root);
    const forged = issue('Root', issue('Admins', undefined, { isAuthority: true }), { isAuthority: true });
    writeFileSync(client.chain, [client, forged, admins].map(({ cert }) => readFileSync(cert, 'utf8')).join(''));
    expect(await whoIs(client)).toBe('end-user');
  });

  it('follows the trust and crl commands with no restart, also on an open connection', async () => {
    const { hub, folder, root, issue, revocationList, openssl, whoIs } = await tlsHub('optional');
    const { run, json } = commandLine(hub.local.workspace);
    const team = issue('Team', root, { isAuthority: true });
    const other = issue('Other', undefined, { isAuthority: true });
    const kept = issue('Kept', root);
    const lost = issue('Lost', root);
    const member = issue('Member', team);
    const guest = issue('Guest', other);
    const [{ fingerprint }] = json('trust', 'add', root.cert, other.cert, '--user', 'engineer');

    const [ca, cert, key] = [root.cert, lost.chain, lost.key].map((path) => readFileSync(path));
    const agent = new Agent({ keepAlive: true, ca, cert, key });
    async function onOpenConnection() {
      const sent = request(`${hub.url}/api/v1/account.get`, { method: 'POST', agent }).end('{}');
      const [response] = await once(sent, 'response').catch(() => []);
      if (response) await once(response.resume(), 'end');
      return [sent.reusedSocket, response?.statusCode];
    }
    expect(await onOpenConnection()).toEqual([false, 200]);

    const list = revocationList(root, [lost, team]);
    openssl('crl', '-in', list, '-outform', 'DER', '-out', 'list.der');
    expect(json('crl', 'add', join(folder, 'list.der'))).toMatchObject([{ issuer: 'CN=Root', revoked: 2 }]);
    expect(await onOpenConnection()).toEqual([true, undefined]);
    // An authority without a list is not affected.
    expect(await Promise.all([kept, lost, member, guest].map((client) => whoIs(client)))).toEqual([
      'engineer',
      NO_HTTP,
      NO_HTTP,
      'engineer',
    ]);

    const forged = revocationList(issue('Root', undefined, { isAuthority: true }), []);
    expect(run('crl', 'add', forged).stderr).toContain('not signed by a trusted authority');
    const older = revocationList(root, [], '-crl_lastupdate', '20200101000000Z');
    expect(run('crl', 'add', older).stderr).toContain('A later list of CN=Root');

    run('crl', 'remove', json('crl', 'list')[0].id);
    expect(await whoIs(lost)).toBe('engineer');
    run('trust', 'remove', fingerprint.slice(0, 12));
    expect([await whoIs(kept), await whoIs(guest)]).toEqual([NO_HTTP, 'engineer']);
    expect(json('trust', 'list')).toMatchObject([{ subject: 'CN=Other', user: 'engineer' }]);
  });

  it('refuses a key that others can read or that is another’s, and TLS without a user', async () => {
    const { issue } = certificatesIn(temporaryFolder());
    const own = issue('Hub');
    const other = issue('Other');
    const start = (key: string) =>
      serve({
        installation: BUILT,
        workspace: temporaryFolder(),
        host: '0.0.0.0',
        port: 0,
        tls: { certificate: own.cert, key, clientCertificates: 'disabled' },
        onAddress() {},
      });
    await expect(start(own.key)).rejects.toThrow('the hub needs a user');
    await expect(start(other.key)).rejects.toThrow('It is not the key of');
    chmodSync(own.key, 0o640);
    await expect(start(own.key)).rejects.toThrow('Others have access to this private key');
  });

  it('is joined by a studio that verifies its chain and name, and shows a certificate of its own', async () => {
    const { hub, root, issue, trust } = await tlsHub('required', 'DNS:localhost');
    const client = issue('Laptop', root);
    await trust(root);
    await trust(client, 'engineer');
    const studio = temporaryStudio();
    const url = `https://localhost:${hub.port}`;
    const own = { certificate: client.cert, key: client.key };
    const join = (address: string, files: object) => studio.call('hub.connect', { url: address, files });
    await expect(join(url, own)).rejects.toThrow('add that authority');
    await expect(join(hub.url, { ...own, authority: root.cert })).rejects.toThrow('does not match');
    await expect(join(url, { authority: root.cert })).rejects.toThrow('may want a client certificate');
    await expect(join('http://hub.invalid', {})).rejects.toThrow('needs an https address');
    await join(url, { ...own, authority: root.cert });
    expect((await studio.call('hub.sync', {})).status).toMatchObject({ user: { name: 'engineer' }, documents: 1 });
  });
});
