import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const hasTlsTools = ['openssl version', 'curl --version'].every(
  (command) => spawnSync(command, { shell: true }).status === 0,
);

export interface Identity {
  name: string;
  cert: string;
  key: string;
  /** The certificate followed by those above it. */
  chain: string;
}

/** Makes certificates and revocation lists in a folder, with the openssl command. */
export function certificatesIn(folder: string) {
  const openssl = (...args: string[]) => execFileSync('openssl', args, { cwd: folder, stdio: 'pipe' });
  let made = 0;

  /** Self-signed without an issuer. */
  function issue(name: string, issuer?: Identity, { isAuthority = false, host = '' } = {}): Identity {
    const [cert = '', key = '', chain = ''] = ['crt', 'key', 'chain'].map((kind) => join(folder, `${made}.${kind}`));
    made++;
    openssl(
      ...'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2'.split(' '),
      ...['-subj', `/CN=${name}`, '-keyout', key, '-out', cert],
      ...['-addext', `basicConstraints=critical,CA:${isAuthority ? 'TRUE' : 'FALSE'}`],
      ...(host ? ['-addext', `subjectAltName=${host}`] : []),
      ...(issuer ? ['-CA', issuer.cert, '-CAkey', issuer.key] : []),
    );
    chmodSync(key, 0o600);
    writeFileSync(chain, readFileSync(cert, 'utf8') + (issuer ? readFileSync(issuer.chain, 'utf8') : ''));
    return { name, cert, key, chain };
  }

  function revocationList(authority: Identity, revoked: Identity[], ...flags: string[]): string {
    const [list = '', database = '', config = ''] = ['crl', 'index', 'cnf'].map((kind) =>
      join(folder, `${made}.${kind}`),
    );
    made++;
    writeFileSync(database, '');
    writeFileSync(
      config,
      `[ca]\ndefault_ca = own\n[own]\ndatabase = ${database}\ndefault_md = sha256\ndefault_crl_days = 1\n`,
    );
    const asAuthority = ['ca', '-config', config, '-cert', authority.cert, '-keyfile', authority.key];
    for (const { cert } of revoked) openssl(...asAuthority, '-revoke', cert);
    openssl(...asAuthority, '-gencrl', '-out', list, ...flags);
    return list;
  }

  return { issue, revocationList, openssl };
}
