import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { CallOptions } from '#shared/contract.ts';
import { requireAway, takeAnswer, writeRequest } from '../../../exchange/away.ts';
import { changeConversation } from '../../../exchange/conversation-store.ts';
import type { Desk } from '../../../exchange/desk.ts';
import { type Envelope, readEnvelope, writeEnvelope } from '../../../exchange/envelope.ts';
import { rewindLog } from '../../../exchange/rewind.ts';
import { withScratchFolder } from '../../../intake/scratch.ts';
import type { HeldConversation } from './held-conversations.ts';
import type { HubClient } from './hub-client.ts';

export interface HubLine {
  desk: Desk;
  client: HubClient;
  options: CallOptions;
}

const ask = (
  { desk, client, options }: HubLine,
  write: (path: string) => Promise<void>,
  admit: (answer: Envelope) => void,
) =>
  withScratchFolder(async (scratch) => {
    const request = join(scratch, 'request');
    const path = join(scratch, 'answer');
    await write(request);
    await client.exchangeFiles('exchange.deliver', request, path);
    return readEnvelope(desk, { name: 'The hub’s answer', path, bytes: (await stat(path)).size }, admit, options);
  });

/** Delivers the outbox, and takes what is new. Returns how many entries the log has gained. */
export async function deliverOutbox(line: HubLine, uid: string): Promise<number> {
  const { desk, options } = line;
  const { envelope, arrived } = await ask(
    line,
    (path) => writeRequest(desk, uid, path, options),
    (answer) => requireAway(desk.db, answer, 'hub'),
  );
  return takeAnswer(desk, envelope, 'hub', arrived).entries.length;
}

/** Fetches the hub's whole log, and makes it this studio's. */
export async function adoptHubsLog(line: HubLine, { uid, incident }: HeldConversation): Promise<void> {
  const { desk, options } = line;
  const request: Envelope = { uid, isAnswer: false, customer: '', home: null, after: null, entries: [] };
  const { envelope, arrived } = await ask(
    line,
    (path) => writeEnvelope(desk, path, request, [], options),
    () => {},
  );
  desk.db.write(() => {
    const ids = envelope.entries.map(({ transaction }) => transaction.id);
    changeConversation(desk.db, incident, { home: envelope.home });
    rewindLog(desk, incident, ids);
    takeAnswer(desk, envelope, 'hub', arrived);
  });
}
