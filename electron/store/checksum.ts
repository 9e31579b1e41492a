import { createHash } from 'node:crypto';

/** Of a part of the index. It guards against accidents, not against people. A migration uses it, so it cannot change. */
export const checksumOf = (name: string, data: Uint8Array): number =>
  createHash('sha1').update(name).update(data).digest().readUInt32LE(0);
