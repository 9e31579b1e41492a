import type { DefinitionRef } from '#shared/definitions.ts';
import { StudioError } from '#shared/errors.ts';
import { hasDefinition } from '../definitions/definition-store.ts';
import type { Database } from '../store/database.ts';
import { findPackedSource } from './packed-sources.ts';
import { isSourceInUse } from './source-store.ts';

/** Stands in `packed_sources` and `ratings` where a pack's id would. */
export const FROM_HUB = 'hub';

export const isHubSource = (db: Database, source: string): boolean => findPackedSource(db, source)?.sender === FROM_HUB;

/** In words, what a source is whose documents are kept elsewhere. */
export function describeRemoteKind(db: Database, source: string): string | undefined {
  if (hasDefinition(db, 'live-source', source)) return 'a live source';
  if (hasDefinition(db, 'opensearch', source)) return 'an OpenSearch source';
  return undefined;
}

/** The next sync would not notice the change, and the copy would stay wrong. */
export function refuseHubSource(db: Database, source: string): void {
  if (isHubSource(db, source))
    throw new StudioError('bad-input', `"${source}" belongs to the hub. Change it there, or leave the hub.`);
}

/** Stored, live and OpenSearch sources share one set of names. Any other kind of definition passes. */
export function requireFreeSourceName(db: Database, { kind, name }: DefinitionRef): void {
  if (kind !== 'live-source' && kind !== 'opensearch') return;
  if (isSourceInUse(db, name))
    throw new StudioError('bad-input', `An imported source is already called "${name}". Choose another name.`);
  if (hasDefinition(db, kind === 'opensearch' ? 'live-source' : 'opensearch', name))
    throw new StudioError('bad-input', `Another kind of source is already called "${name}". Choose another name.`);
}
