import { createHash } from 'node:crypto';
import { BUCKETS } from '#shared/replica.ts';

export const VERSION_BYTES = 16;

export const hashVersion = (...parts: unknown[]): string =>
  createHash('sha256')
    .update(JSON.stringify(parts))
    .digest('hex')
    .slice(0, 2 * VERSION_BYTES);

/** For each bucket, the XOR of its versions, which are given one after another. Equal digests mean equal sets. */
export function digestBuckets(versions: Buffer): string[] {
  const digests = Buffer.alloc(BUCKETS * VERSION_BYTES);
  for (let start = 0; start < versions.length; start += VERSION_BYTES) {
    const bucket = versions.readUInt8(start) * VERSION_BYTES;
    for (let at = 0; at < VERSION_BYTES; at += 4)
      digests.writeInt32LE(digests.readInt32LE(bucket + at) ^ versions.readInt32LE(start + at), bucket + at);
  }
  return Array.from({ length: BUCKETS }, (_, bucket) => readVersion(digests, bucket * VERSION_BYTES));
}

export const readVersion = (versions: Buffer, start: number): string =>
  versions.toString('hex', start, start + VERSION_BYTES);
