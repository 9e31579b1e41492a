import { createHash, webcrypto } from 'node:crypto';
import type { RevocationList } from '#shared/access.ts';
import { StudioError } from '#shared/errors.ts';
import { readBlocks, refusalOfFile } from '../intake/pem.ts';
import type { Database } from '../store/database.ts';
import { inOneLine, keyIdOf, serialKey } from './certificates.ts';
import { listTrustEntries, noteTrustChange } from './trust-store.ts';

const DELTA_INDICATOR = '2.5.29.27';
const DISTRIBUTION_POINT = '2.5.29.28';

interface CheckedList extends Omit<RevocationList, 'revoked'> {
  path: string;
  issuerKey: string;
  serials: string[];
}

/** Node reads no revocation list, and the library that does is loaded only for this. */
async function loadListParser() {
  await import('reflect-metadata');
  const library = await import('@peculiar/x509');
  // Node 18 has no global `crypto` for the library to find.
  library.cryptoProvider.set(webcrypto as Parameters<typeof library.cryptoProvider.set>[1]);
  return library;
}

/** The lists in a file, each signed by a trusted authority. */
export async function readRevocationLists(db: Database, path: string): Promise<CheckedList[]> {
  const { X509Crl, X509Certificate } = await loadListParser();
  const authorities = listTrustEntries(db).map(({ certificate }) => certificate);

  async function check(der: Buffer): Promise<CheckedList> {
    let list: InstanceType<typeof X509Crl>;
    try {
      list = new X509Crl(new Uint8Array(der), { berOptions: { maxNodes: der.length } });
    } catch {
      throw refusalOfFile(path, 'It is not a revocation list.');
    }
    if (list.getExtension(DELTA_INDICATOR)) throw refusalOfFile(path, 'It is a delta list. Add the full one.');
    for (const authority of authorities) {
      const publicKey = new X509Certificate(authority.toString());
      if (publicKey.subject !== list.issuer || !(await list.verify({ publicKey }, webcrypto))) continue;
      const issuerKey = keyIdOf(authority);
      // An authority may split its list, and one part must not replace another.
      const part = Buffer.from(list.getExtension(DISTRIBUTION_POINT)?.value ?? new ArrayBuffer(0));
      return {
        id: createHash('sha256').update(issuerKey).update(part).digest('hex').slice(0, 12),
        path,
        issuerKey,
        issuer: inOneLine(authority.subject),
        issued: list.thisUpdate.toISOString(),
        due: list.nextUpdate?.toISOString() ?? null,
        serials: list.entries.map(({ serialNumber }) => serialKey(serialNumber)),
      };
    }
    throw refusalOfFile(path, `It is not signed by a trusted authority. It names ${list.issuer} as its issuer.`);
  }
  return Promise.all((await readBlocks(path, 'X509 CRL')).map(check));
}

export const listRevocationLists = (db: Database): RevocationList[] =>
  db.all('SELECT id, issuer, issued, due, json_array_length(serials) AS revoked FROM revocation_lists ORDER BY issuer');

/** It replaces its authority's earlier one. */
export function putRevocationList(db: Database, { path, issuerKey, serials, ...list }: CheckedList): RevocationList {
  const { id, issuer, issued, due } = list;
  if (listRevocationLists(db).some((known) => known.id === id && known.issued > issued))
    throw refusalOfFile(path, `A later list of ${issuer} has been added already.`);
  const sql = `INSERT OR REPLACE INTO revocation_lists (id, issuerKey, issuer, issued, due, serials)
    VALUES (?, ?, ?, ?, ?, ?)`;
  db.run(sql, id, issuerKey, issuer, issued, due, JSON.stringify(serials));
  noteTrustChange(db);
  return { ...list, revoked: serials.length };
}

export function removeRevocationList(db: Database, id: string): { issuer: string } {
  const removed = db.get<{ issuer: string }>('DELETE FROM revocation_lists WHERE id = ? RETURNING issuer', id);
  if (!removed) throw new StudioError('not-found', `There is no revocation list ${id}.`);
  noteTrustChange(db);
  return removed;
}

/** Each as its issuer's key id, a space and its serial number. */
export const revokedCertificates = (db: Database): Set<string> =>
  new Set(
    db
      .all<{ key: string }>("SELECT issuerKey || ' ' || value AS key FROM revocation_lists, json_each(serials)")
      .map(({ key }) => key),
  );
