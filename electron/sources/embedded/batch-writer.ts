import { getOrCreate } from '#shared/collections.ts';
import type { SolutionDocument } from '#shared/documents.ts';
import type { Database } from '../../store/database.ts';
import { putDocuments, type WriteCounts } from './document-writer.ts';
import { mergeOnce } from './segment-merge.ts';

const BATCH_DOCUMENTS = 5_000;
const BATCH_CHARS = 8_000_000;

/** Stores any number of documents of any sources, a batch to a commit. */
export class BatchWriter {
  readonly counts: WriteCounts = { added: 0, updated: 0, unchanged: 0 };
  private readonly batches = new Map<string, SolutionDocument[]>();
  private held = { documents: 0, chars: 0 };

  constructor(private readonly db: Database) {}

  /** Each id of a source may come only once. */
  add(document: SolutionDocument): void {
    getOrCreate(this.batches, document.source, () => []).push(document);
    this.held.chars += document.body.length;
    if (++this.held.documents >= BATCH_DOCUMENTS || this.held.chars >= BATCH_CHARS) this.commit(false);
  }

  finish(): void {
    this.commit(true);
  }

  private commit(isLast: boolean): void {
    for (const [source, batch] of this.batches) {
      const written = putDocuments(this.db, source, batch.splice(0));
      for (const kind of ['added', 'updated', 'unchanged'] as const) this.counts[kind] += written[kind];
    }
    this.held = { documents: 0, chars: 0 };
    while (mergeOnce(this.db, { isLast }));
  }
}
