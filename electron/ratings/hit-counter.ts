import { LRUCache } from 'lru-cache';
import { type DocumentRef, documentKey } from '#shared/documents.ts';
import type { Database } from '../store/database.ts';

const SAVE_DELAY_MS = 2_000;
/** While someone refines one search, the same hits come again and again. */
const SAME_SEARCH_MS = 10 * 60_000;

/** Counts how often each document is listed. Counts are saved a little later, so that no search waits for a write. */
export class HitCounter {
  private readonly unsaved = new Map<string, DocumentRef & { hits: number }>();
  private readonly recent = new LRUCache<string, true>({ max: 5_000, ttl: SAME_SEARCH_MS });
  private timer?: NodeJS.Timeout;

  constructor(private readonly db: Database) {}

  count(documents: DocumentRef[], incidentId = ''): void {
    for (const { source, id } of documents) {
      const key = documentKey({ source, id });
      if (this.recent.has(incidentId + key)) continue;
      this.recent.set(incidentId + key, true);
      this.unsaved.set(key, { source, id, hits: (this.unsaved.get(key)?.hits ?? 0) + 1 });
    }
    if (this.unsaved.size) this.timer ??= setTimeout(() => this.save(), SAVE_DELAY_MS).unref();
  }

  hitsOf(document: DocumentRef): number {
    const saved = this.db.get<{ hits: number }>(
      'SELECT hits FROM hit_counts WHERE source = ? AND document = ?',
      document.source,
      document.id,
    );
    return (saved?.hits ?? 0) + (this.unsaved.get(documentKey(document))?.hits ?? 0);
  }

  /** What cannot be saved now, as during an import's commit, is saved with the next. */
  save(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.unsaved.size === 0) return;
    const sql =
      'INSERT INTO hit_counts (source, document, hits) VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET hits = hits + excluded.hits';
    const isSaved = this.db.writeIfFree(() => {
      for (const { source, id, hits } of this.unsaved.values()) this.db.run(sql, source, id, hits);
    });
    if (isSaved) this.unsaved.clear();
  }
}

export function deleteHitCounts(db: Database, documents: DocumentRef[]): void {
  for (const { source, id } of documents)
    db.run('DELETE FROM hit_counts WHERE source = ? AND document = ?', source, id);
}
