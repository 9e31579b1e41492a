import type { X509Certificate } from 'node:crypto';
import type { Database } from '../store/database.ts';
import { fingerprintOf, inOneLine, isIssuedBy, isSelfSigned, keyIdOf, serialKey } from './certificates.ts';
import { revokedCertificates } from './revocation-lists.ts';
import { listTrustEntries, type TrustEntry, trustRevision } from './trust-store.ts';

const LONGEST_CHAIN = 10;

/** A trusted certificate may stand for no user. Its holder then logs in another way. */
export type Verdict = { refusal: string } | { user?: string; expires: number };

/** The trust store and the revocation lists, as they were at one moment. */
export class ClientTrust {
  readonly revision: string;
  private readonly entries: Map<string, TrustEntry>;
  private readonly revoked: Set<string>;

  constructor(db: Database) {
    this.revision = trustRevision(db);
    this.entries = new Map(listTrustEntries(db).map((entry) => [fingerprintOf(entry.certificate), entry]));
    this.revoked = revokedCertificates(db);
  }

  get certificates(): X509Certificate[] {
    return [...this.entries.values()].map(({ certificate }) => certificate);
  }

  /**
   * OpenSSL has checked the path, but Node reports a chain that is linked by names alone. So each signature is checked
   * again here, or a client could claim another authority's user.
   */
  judge(leaf: X509Certificate, others: X509Certificate[]): Verdict {
    const candidates = [...this.certificates, ...others].filter(({ ca }) => ca);
    const chain = [leaf];
    for (let last = leaf; !isSelfSigned(last); ) {
      const issuer = candidates.find((candidate) => isIssuedBy(last, candidate));
      if (!issuer || chain.push(issuer) > LONGEST_CHAIN) return { refusal: 'Its issuer is not trusted.' };
      if (this.revoked.has(`${keyIdOf(issuer)} ${serialKey(last.serialNumber)}`))
        return { refusal: `${inOneLine(last.subject)} is revoked.` };
      last = issuer;
    }
    const entries = chain.map((certificate) => this.entries.get(fingerprintOf(certificate)));
    if (!entries.at(-1)) return { refusal: 'Its root is not trusted.' };
    return {
      user: entries.find((entry) => entry?.user)?.user ?? undefined,
      expires: Math.min(...chain.map(({ validTo }) => Date.parse(validTo))),
    };
  }
}
