import { constants, X509Certificate } from 'node:crypto';
import type { Server, ServerOptions } from 'node:https';
import type { DetailedPeerCertificate, TLSSocket } from 'node:tls';
import { ClientTrust, type Verdict } from '../../access/client-trust.ts';
import { trustRevision } from '../../access/trust-store.ts';
import type { Database } from '../../store/database.ts';
import type { Log } from '../log.ts';

export type CertificateMode = 'disabled' | 'optional' | 'required';

function listPresentedCertificates(socket: TLSSocket): X509Certificate[] {
  const chain = new Set<DetailedPeerCertificate>();
  // A root is its own issuer.
  for (let next = socket.getPeerCertificate(true); next?.raw && !chain.has(next); next = next.issuerCertificate)
    chain.add(next);
  return [...chain].map(({ raw }) => new X509Certificate(raw));
}

/** Follows the trust store and the revocation lists as they change, also on connections that are open. */
export class ClientCertificates {
  private trust: ClientTrust;
  private readonly verdicts = new WeakMap<TLSSocket, { trust: ClientTrust; verdict: Verdict }>();

  constructor(
    private readonly db: Database,
    private readonly mode: CertificateMode,
    private readonly identity: { cert: string; key: string },
    private readonly log: Log,
  ) {
    this.trust = new ClientTrust(db);
  }

  get serverOptions(): ServerOptions {
    const asksForOne = this.mode !== 'disabled';
    return {
      ...this.identity,
      minVersion: 'TLSv1.2',
      requestCert: asksForOne,
      rejectUnauthorized: this.mode === 'required',
      ca: this.trust.certificates.map(String),
      // A resumed session would show no chain to check.
      secureOptions: constants.SSL_OP_NO_RENEGOTIATION | (asksForOne ? constants.SSL_OP_NO_TICKET : 0),
    };
  }

  guard(server: Server): void {
    if (this.mode === 'disabled') return;
    let loaded = this.trust;
    server.prependListener('connection', () => {
      if (this.current() === loaded) return;
      loaded = this.trust;
      server.setSecureContext(this.serverOptions);
    });
    // Before the HTTP layer gets the socket, so that nothing is read from an untrusted client.
    server.prependListener('secureConnection', (socket: TLSSocket) => this.findCertifiedUser(socket));
  }

  /** Whom the connection's certificate logs in. Null if it is not trusted, and the connection is then ended. */
  findCertifiedUser(socket: TLSSocket): string | undefined | null {
    if (this.mode === 'disabled') return undefined;
    const verdict = this.judgeConnection(socket);
    if (!('refusal' in verdict) && Date.now() <= verdict.expires) return verdict.user;
    const cause = 'refusal' in verdict ? verdict.refusal : 'It has expired.';
    this.log('warn', 'client certificate refused', { address: socket.remoteAddress, cause });
    socket.destroy();
    return null;
  }

  private current(): ClientTrust {
    if (this.trust.revision !== trustRevision(this.db)) this.trust = this.db.read(() => new ClientTrust(this.db));
    return this.trust;
  }

  private judgeConnection(socket: TLSSocket): Verdict {
    const trust = this.current();
    const known = this.verdicts.get(socket);
    if (known?.trust === trust) return known.verdict;
    const [leaf, ...others] = listPresentedCertificates(socket);
    let verdict: Verdict = { refusal: String(socket.authorizationError) };
    if (leaf && socket.authorized) verdict = trust.judge(leaf, others);
    else if (!leaf && this.mode === 'optional') verdict = { expires: Number.POSITIVE_INFINITY };
    this.verdicts.set(socket, { trust, verdict });
    return verdict;
  }
}
