import { hostname } from 'node:os';
import * as z from 'zod';
import type { ParsedInputOf } from '#shared/contract.ts';
import { StudioError } from '#shared/errors.ts';
import { deleteHeldConversations } from '../../../exchange/conversation-store.ts';
import { readCertificatesAsPem, readIdentity } from '../../../intake/pem.ts';
import { deleteReceivedVotes, deleteVotesInSources } from '../../../ratings/vote-store.ts';
import { forgetRemovedSources } from '../../../sources/live/live-cache.ts';
import { listSourcesFrom } from '../../../sources/packed-sources.ts';
import { FROM_HUB } from '../../../sources/source-kinds.ts';
import { deleteSources } from '../../../sources/source-store.ts';
import type { Workspace } from '../../../store/workspace.ts';
import { replaceDefinitions } from '../../files/received-knowledge.ts';
import { listHeld, releaseAll } from './held-items.ts';
import { HubClient } from './hub-client.ts';
import { type Credentials, type Link, readCredentials, readLink, setCredentials, setLink } from './link.ts';
import { SETTINGS_NAME } from './offline-copy.ts';
import { clearOutbox } from './outbox-store.ts';
import { fetchAccount } from './sync.ts';
import { removeVerdict } from './verdicts.ts';

const GOODBYE_MS = 5_000;

type Joining = ParsedInputOf<'hub.connect'>;

async function readTlsFiles({ authority, certificate, key }: Joining['files']): Promise<Credentials> {
  if (!certificate !== !key) throw new StudioError('bad-request', 'A client certificate and its key go together.');
  return {
    ...(authority && { ca: await readCertificatesAsPem(authority) }),
    ...(certificate && key && (await readIdentity(certificate, key))),
  };
}

/** A hub that is out of reach keeps the token, until someone revokes it there. */
async function revokeOwnToken(workspace: Workspace, { url }: Link): Promise<void> {
  const credentials = readCredentials(workspace);
  if (!credentials.tokenId) return;
  await new HubClient(url, credentials, AbortSignal.timeout(GOODBYE_MS))
    .call('tokens.revoke', { id: credentials.tokenId }, z.null())
    .catch(() => {});
}

/** Joining the same hub as the same user again renews the login, and keeps the copy and all that is waiting. */
export async function joinHub(workspace: Workspace, { url, login, token, files }: Joining, signal?: AbortSignal) {
  const { db } = workspace;
  const known = readLink(db);
  const { ca, cert, key } = known?.url === url ? readCredentials(workspace) : ({} as Credentials);
  if (token && !/^[!-~]+$/.test(token)) throw new StudioError('bad-input', 'That is not an API token.');
  const basic = login && `Basic ${Buffer.from(`${login.name}:${login.password}`).toString('base64')}`;
  let credentials: Credentials = {
    ca,
    cert,
    key,
    ...(await readTlsFiles(files)),
    authorization: basic ?? (token && `Bearer ${token}`),
  };
  const client = new HubClient(url, credentials, signal);
  const { hub, user, protocol } = await fetchAccount(client);
  if (known && (known.hub !== hub || known.user.name !== user.name))
    throw new StudioError(
      'bad-input',
      `This studio has joined ${known.url} as ${known.user.name}. Leave that hub first.`,
    );

  // The password is traded for a token, and is not kept.
  if (login) {
    const label = `Support Studio on ${hostname()}`;
    const issued = await client.call('tokens.create', { label }, z.object({ id: z.string(), token: z.string() }));
    credentials = { ...credentials, authorization: `Bearer ${issued.token}`, tokenId: issued.id };
  }
  if (known) await revokeOwnToken(workspace, known);
  setCredentials(workspace, credentials);
  // The user is left as last seen, so that the next sync notices what they have lost since.
  const removals = known?.needsLogin ? [] : known?.removals;
  const renewed = { url, hub, protocol, removals, problem: null, needsLogin: false };
  setLink(db, { searched: [], synced: null, user, ...known, ...renewed });
}

/** Removes the copy. Drafts and incidents stay, as the user may have written in them. */
export async function leaveHub(workspace: Workspace, link: Link): Promise<void> {
  const { db } = workspace;
  await revokeOwnToken(workspace, link);
  db.write(() => {
    const copies = listSourcesFrom(db, FROM_HUB).map(({ source }) => source);
    deleteReceivedVotes(db, FROM_HUB);
    deleteVotesInSources(db, copies);
    deleteSources(db, copies);
    for (const { kind, id } of listHeld(db)) if (kind === 'verdict') removeVerdict(db, id);
    releaseAll(db);
    clearOutbox(db);
    deleteHeldConversations(db);
    replaceDefinitions(db, SETTINGS_NAME, []);
    forgetRemovedSources(db);
    setLink(db, null);
  });
  setCredentials(workspace, null);
}
