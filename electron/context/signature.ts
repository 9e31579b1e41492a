import { createHash } from 'node:crypto';
import { shapeOfMessage } from './providers/log/message-templates.ts';

/** Messages that differ only in their values have the same signature. */
export const signMessage = (message: string): string =>
  createHash('sha256').update(shapeOfMessage(message)).digest('hex').slice(0, 20);
