import type { Handlers, OperationsOf } from '#shared/contract.ts';
import { buildModel } from './incident-model.ts';
import { PROVIDERS } from './providers/index.ts';
import type { Reading } from './read-attachment.ts';
import { readAttachments } from './read-attachments.ts';

export const contextHandlers = (): Handlers<OperationsOf<'context'>> => ({
  'context.providers': () => PROVIDERS.map(({ name, label }) => ({ name, label })),

  async 'context.analyze'({ paths, ...reading }, options) {
    const readings: Reading[] = [];
    await readAttachments(paths, { ...reading, ...options }, (attachment) => readings.push(attachment));
    return buildModel(readings);
  },
});
