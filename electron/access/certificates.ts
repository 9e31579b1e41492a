import { createHash, type X509Certificate } from 'node:crypto';

export const isIssuedBy = (certificate: X509Certificate, issuer: X509Certificate): boolean =>
  Boolean(certificate.checkIssued(issuer)) && certificate.verify(issuer.publicKey);

/** Not `checkIssued`, which a self-signed certificate that may sign no others fails. */
export const isSelfSigned = (certificate: X509Certificate): boolean =>
  certificate.subject === certificate.issuer && certificate.verify(certificate.publicKey);

export const fingerprintOf = (certificate: X509Certificate): string =>
  certificate.fingerprint256.replaceAll(':', '').toLowerCase();

/** Stays the same when an authority's certificate is renewed. */
export const keyIdOf = ({ publicKey }: X509Certificate): string =>
  createHash('sha256')
    .update(publicKey.export({ type: 'spki', format: 'der' }))
    .digest('hex');

export const serialKey = (hex: string): string => hex.toLowerCase().replace(/^0+/, '');

export const inOneLine = (name: string | undefined): string => name?.replaceAll('\n', ', ') ?? '(no name)';
