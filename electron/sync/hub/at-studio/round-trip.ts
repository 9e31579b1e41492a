import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { CallOptions } from '#shared/contract.ts';
import type { ExchangeContext } from '../../../exchange/context.ts';
import type { HeldConversation } from '../../../exchange/conversation-store.ts';
import { changeConversation } from '../../../exchange/conversation-store.ts';
import { type Envelope, readEnvelope, writeEnvelope } from '../../../exchange/envelope.ts';
import { requireLogFollower, takeAnswer, writeRequest } from '../../../exchange/log-follower.ts';
import { rewindLog } from '../../../exchange/rewind.ts';
import { withScratchFolder } from '../../../intake/scratch.ts';
import type { HubClient } from './hub-client.ts';

/** One sync's connection to the hub, and the conversations that travel over it. */
export interface HubLine {
  exchange: ExchangeContext;
  client: HubClient;
  options: CallOptions;
}

/** Sends the file that `write` makes, and reads the hub's answer. */
const ask = (
  { exchange, client, options }: HubLine,
  write: (path: string) => Promise<void>,
  admit: (answer: Envelope) => void,
) =>
  withScratchFolder(async (scratch) => {
    const request = join(scratch, 'request');
    const path = join(scratch, 'answer');
    await write(request);
    await client.exchangeFiles('exchange.deliver', request, path);
    return readEnvelope(exchange, { name: 'The hub’s answer', path, bytes: (await stat(path)).size }, admit, options);
  });

/** Delivers the outbox, and takes what is new. Returns how many entries the log has gained. */
export async function deliverOutbox(line: HubLine, uid: string): Promise<number> {
  const { exchange, options } = line;
  const { envelope, arrived } = await ask(
    line,
    (path) => writeRequest(exchange, uid, path, options),
    (answer) => requireLogFollower(exchange.db, answer, 'hub'),
  );
  return takeAnswer(exchange, envelope, 'hub', arrived).entries.length;
}

/** Fetches the hub's whole log, and makes it this studio's. */
export async function adoptHubsLog(line: HubLine, { uid, incident }: HeldConversation): Promise<void> {
  const { exchange, options } = line;
  const request: Envelope = { uid, isAnswer: false, customer: '', home: null, after: null, entries: [] };
  const { envelope, arrived } = await ask(
    line,
    (path) => writeEnvelope(exchange, path, request, [], options),
    () => {},
  );
  exchange.db.write(() => {
    const ids = envelope.entries.map(({ transaction }) => transaction.id);
    changeConversation(exchange.db, incident, { home: envelope.home });
    rewindLog(exchange, incident, ids);
    takeAnswer(exchange, envelope, 'hub', arrived);
  });
}
