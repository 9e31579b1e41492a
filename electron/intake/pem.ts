import { createPrivateKey, X509Certificate } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { StudioError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import { formatBytes } from '#shared/wording.ts';
import { describeFileError } from './files.ts';

const DER_SEQUENCE = 0x30;

export const refusalOfFile = (path: string, cause: string): StudioError =>
  new StudioError('bad-input', `${basename(path)}: ${cause}`);

async function readPemFile(path: string): Promise<Buffer> {
  try {
    if ((await stat(path)).size <= LIMITS.certificateFileBytes) return await readFile(path);
  } catch (error) {
    throw refusalOfFile(path, `${describeFileError(error)}.`);
  }
  throw refusalOfFile(path, `It is larger than ${formatBytes(LIMITS.certificateFileBytes)}.`);
}

/** PEM is ASCII, so dropping the zero bytes also reads it as UTF-16, in which PowerShell saves it. */
const asPem = (bytes: Buffer): string => bytes.toString('latin1').replaceAll('\0', '').replace(/\r\n?/g, '\n');

/** The DER of each PEM block with this label, or the file itself if it is DER. */
export async function readBlocks(path: string, label: 'CERTIFICATE' | 'X509 CRL'): Promise<Buffer[]> {
  const bytes = await readPemFile(path);
  const blocks = asPem(bytes).split(`-----BEGIN ${label}-----`).slice(1);
  if (blocks.length === 0 && bytes[0] === DER_SEQUENCE) return [bytes];
  if (blocks.length === 0) throw refusalOfFile(path, `It has no "BEGIN ${label}" block, and is not DER.`);
  return blocks.map((block, index) => {
    const end = block.indexOf(`-----END ${label}-----`);
    if (end < 0) throw refusalOfFile(path, `Its block ${index + 1} is cut off.`);
    return Buffer.from(block.slice(0, end), 'base64');
  });
}

export const readCertificates = async (path: string): Promise<X509Certificate[]> =>
  (await readBlocks(path, 'CERTIFICATE')).map((der, index) => {
    try {
      return new X509Certificate(der);
    } catch {
      throw refusalOfFile(path, `Its block ${index + 1} is not a certificate.`);
    }
  });

export const readCertificatesAsPem = async (path: string): Promise<string> => (await readCertificates(path)).join('');

/** A certificate with its chain, and its key, as TLS takes them. */
export async function readIdentity(certificatePath: string, keyPath: string): Promise<{ cert: string; key: string }> {
  const chain = await readCertificates(certificatePath);
  const pem = asPem(await readPemFile(keyPath));
  // Windows keeps access in lists that these bits do not show.
  if (process.platform !== 'win32' && (await stat(keyPath)).mode & 0o077)
    throw refusalOfFile(keyPath, 'Others have access to this private key. Take that away with: chmod 600');
  if (pem.includes('ENCRYPTED')) throw refusalOfFile(keyPath, 'The key has a passphrase. Save it without one.');
  let key: ReturnType<typeof createPrivateKey>;
  try {
    key = createPrivateKey(pem.slice(pem.indexOf('-----BEGIN')));
  } catch {
    throw refusalOfFile(keyPath, 'It is not a private key in PEM.');
  }
  if (!chain[0]?.checkPrivateKey(key))
    throw refusalOfFile(keyPath, `It is not the key of the first certificate in ${basename(certificatePath)}.`);
  return { cert: chain.join(''), key: key.export({ type: 'pkcs8', format: 'pem' }).toString() };
}
