import { randomUUID } from 'node:crypto';
import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { User } from '#shared/access.ts';
import { type DocumentRef, TEAM_KNOWLEDGE } from '#shared/documents.ts';
import type { Removal } from '#shared/replica.ts';
import { hasDraft } from '../../../authoring/draft-store.ts';
import { findLocalName, findPackedSource } from '../../../sources/packed-sources.ts';
import { FROM_HUB } from '../../../sources/source-kinds.ts';
import type { Database } from '../../../store/database.ts';
import { readSetting, writeSetting } from '../../../store/settings.ts';
import type { Workspace } from '../../../store/workspace.ts';
import { sharesDrafts } from '../shared-drafts.ts';

const LINK = 'hub link';
const CREDENTIALS = 'hub-credentials.json';

/** The hub that this workspace has joined. */
export interface Link {
  url: string;
  /** Its id, which stays when its address changes. */
  hub: string;
  user: User;
  /** The sources that are searched at the hub, by their names here and there. */
  searched: { name: string; original: string }[];
  synced: string | null;
  problem: string | null;
  needsLogin: boolean;
  /** Absent for a hub of the first protocol. */
  protocol?: number;
  removals?: Removal[];
  /** Something that the user may no longer see was deleted, and its bytes have yet to be overwritten. */
  hasTraces?: boolean;
}

export interface Credentials {
  authorization?: string;
  /** Of a token that was made for this studio, and so is revoked when it leaves. */
  tokenId?: string;
  ca?: string;
  cert?: string;
  key?: string;
}

export const readLink = (db: Database): Link | null => JSON.parse(readSetting(db, LINK) ?? 'null');

export function setLink(db: Database, link: Link | null): void {
  writeSetting(db, LINK, JSON.stringify(link));
}

export function changeLink(db: Database, change: Partial<Link>): void {
  db.write(() => {
    const link = readLink(db);
    if (link) setLink(db, { ...link, ...change });
  });
}

/** They are kept out of the database, in a file that only its owner can read, so that no backup holds them. */
export function setCredentials({ folder }: Workspace, credentials: Credentials | null): void {
  const path = join(folder, CREDENTIALS);
  if (!credentials) {
    rmSync(path, { force: true });
    return;
  }
  const unfinished = join(folder, `${randomUUID()}.part`);
  writeFileSync(unfinished, JSON.stringify(credentials), { mode: 0o600, flush: true });
  renameSync(unfinished, path);
}

export function readCredentials({ folder }: Workspace): Credentials {
  try {
    return JSON.parse(readFileSync(join(folder, CREDENTIALS), 'utf8'));
  } catch {
    // The hub then asks for a login.
    return {};
  }
}

const isSharedDraft = (db: Database, { user }: Link, { source, id }: DocumentRef): boolean =>
  source === TEAM_KNOWLEDGE && sharesDrafts(user) && hasDraft(db, id);

/** Undefined for a document that the hub does not have. */
export function underHubsName(db: Database, link: Link, { source, id }: DocumentRef): DocumentRef | undefined {
  if (isSharedDraft(db, link, { source, id })) return { source, id };
  const packed = findPackedSource(db, source);
  return packed?.sender === FROM_HUB ? { source: packed.original, id } : undefined;
}

export function underOwnName(db: Database, link: Link, reference: DocumentRef): DocumentRef | undefined {
  const source = isSharedDraft(db, link, reference) ? TEAM_KNOWLEDGE : findLocalName(db, FROM_HUB, reference.source);
  return source === undefined ? undefined : { source, id: reference.id };
}
