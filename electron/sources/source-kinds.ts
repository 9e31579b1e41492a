import { StudioError } from '#shared/errors.ts';
import type { Database } from '../store/database.ts';
import { findPackedSource } from './packed-sources.ts';

/** Stands in `packed_sources` and `ratings` where a pack's id would. */
export const FROM_HUB = 'hub';

export const isHubSource = (db: Database, source: string): boolean => findPackedSource(db, source)?.sender === FROM_HUB;

/** In words, what a source is whose documents are kept elsewhere. */
export function remoteKindOf(db: Database, source: string): string | undefined {
  const sql = "SELECT kind FROM definitions WHERE kind IN ('live-source', 'opensearch') AND name = ?";
  const kind = db.get<{ kind: string }>(sql, source)?.kind;
  if (kind) return kind === 'opensearch' ? 'an OpenSearch source' : 'a live source';
  return undefined;
}

/** The next sync would not notice the change, and the copy would stay wrong. */
export function refuseHubSource(db: Database, source: string): void {
  if (isHubSource(db, source))
    throw new StudioError('bad-input', `"${source}" belongs to the hub. Change it there, or leave the hub.`);
}
