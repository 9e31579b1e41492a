import { randomUUID, X509Certificate } from 'node:crypto';
import type { TrustedCertificate } from '#shared/access.ts';
import { StudioError } from '#shared/errors.ts';
import { refusalOfFile } from '../intake/pem.ts';
import type { Database } from '../store/database.ts';
import { readSetting, writeSetting } from '../store/settings.ts';
import { fingerprintOf, inOneLine, isIssuedBy, isSelfSigned } from './certificates.ts';

export interface TrustEntry {
  certificate: X509Certificate;
  user: string | null;
}

/** Changes whenever a certificate or a revocation list does, so that a running hub knows to read them again. */
export const trustRevision = (db: Database): string => readSetting(db, 'trust revision') ?? '';

export function noteTrustChange(db: Database): void {
  writeSetting(db, 'trust revision', randomUUID());
}

export const listTrustEntries = (db: Database): TrustEntry[] =>
  db
    .all<{ pem: string; user: string | null }>('SELECT pem, user FROM trusted_certificates ORDER BY rowid')
    .map(({ pem, user }) => ({ certificate: new X509Certificate(pem), user }));

export const describeEntry = ({ certificate, user }: TrustEntry): TrustedCertificate => ({
  fingerprint: fingerprintOf(certificate),
  subject: inOneLine(certificate.subject),
  issuer: inOneLine(certificate.issuer),
  expires: new Date(certificate.validTo).toISOString(),
  isAuthority: certificate.ca,
  user,
});

/** Adds the certificates of one file. Adding one again changes its user. */
export function trust(
  db: Database,
  path: string,
  certificates: X509Certificate[],
  user: string | null,
): TrustedCertificate[] {
  if (user && certificates.length > 1)
    throw refusalOfFile(
      path,
      `It holds ${certificates.length} certificates. Give the one that is ${user}'s by itself.`,
    );
  const known = [...listTrustEntries(db).map(({ certificate }) => certificate), ...certificates];
  noteTrustChange(db);
  return certificates.map((certificate) => {
    const entry = describeEntry({ certificate, user });
    if (Date.parse(entry.expires) < Date.now())
      throw refusalOfFile(path, `${entry.subject} expired on ${entry.expires.slice(0, 10)}.`);
    if (!isSelfSigned(certificate) && !known.some((issuer) => issuer.ca && isIssuedBy(certificate, issuer)))
      throw refusalOfFile(path, `Its issuer, ${entry.issuer}, is not trusted. Add that first, with no user.`);
    const sql = 'INSERT OR REPLACE INTO trusted_certificates (fingerprint, pem, user) VALUES (?, ?, ?)';
    db.run(sql, entry.fingerprint, `${certificate}`, user);
    return entry;
  });
}

/** No user can have this name. An entry with no user would log in as its authority's user instead. */
const DELETED_USER = '(deleted)';

/** Takes the user's name off their certificates, which then log nobody in. */
export function eraseUserFromCertificates(db: Database, name: string): void {
  db.run('UPDATE trusted_certificates SET user = ? WHERE user = ? COLLATE NOCASE', DELETED_USER, name);
}

export function distrust(db: Database, fingerprint: string): TrustedCertificate {
  const start = fingerprint.replaceAll(':', '').toLowerCase();
  const [entry, ...others] = listTrustEntries(db)
    .map(describeEntry)
    .filter((candidate) => start && candidate.fingerprint.startsWith(start));
  if (!entry) throw new StudioError('not-found', `No trusted certificate has the fingerprint ${fingerprint}.`);
  if (others.length) throw new StudioError('bad-request', `Several fingerprints start with ${fingerprint}.`);
  db.run('DELETE FROM trusted_certificates WHERE fingerprint = ?', entry.fingerprint);
  noteTrustChange(db);
  return entry;
}
