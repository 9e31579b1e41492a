import { createHash } from 'node:crypto';

/** Detects accidental damage to a part of the index. A migration uses it, so it cannot change. */
export const checksumOf = (name: string, data: Uint8Array): number =>
  createHash('sha1').update(name).update(data).digest().readUInt32LE(0);
