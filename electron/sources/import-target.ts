import { getOrCreate, sumBy } from '#shared/collections.ts';
import type { ImportNote, ImportReport, SolutionDocument } from '#shared/documents.ts';
import { definitionNamed } from '../definitions/definition-store.ts';
import { detached } from '../intake/text-file.ts';
import type { Database } from '../store/database.ts';
import type { DocumentAccess } from './document-access.ts';
import { BatchWriter } from './embedded/batch-writer.ts';
import { IndexWriter } from './opensearch/index-writer.ts';
import { refuseHubSource } from './source-kinds.ts';

/** Sends each document of an import to where its source is kept: the workspace, or an OpenSearch index. */
export class ImportTarget {
  private readonly embedded: BatchWriter;
  private readonly sources = new Map<string, { ids: Set<string>; index?: IndexWriter }>();
  private readonly repeats: ImportNote[] = [];

  constructor(
    private readonly db: Database,
    private readonly documents: DocumentAccess,
    private readonly signal?: AbortSignal,
  ) {
    this.embedded = new BatchWriter(db);
  }

  /** True if it is stored in the workspace. */
  async add(document: SolutionDocument, where: string): Promise<boolean> {
    const { ids, index } = getOrCreate(this.sources, document.source, () => this.open(document.source));
    if (ids.has(document.id)) {
      this.repeats.push({ where, reason: `The id ${document.id} came earlier in this import; the first was kept.` });
      return false;
    }
    ids.add(detached(document.id));
    if (index) await index.add(document, where);
    else this.embedded.add(document);
    return !index;
  }

  async finish(): Promise<Omit<ImportReport, 'removed' | 'warnings'>> {
    this.embedded.finish();
    for (const index of this.indexes()) await index.finish();
    const counts = [this.embedded, ...this.indexes()].map((writer) => writer.counts);
    return {
      source: [...this.sources.keys()].join(', '),
      added: sumBy(counts, ({ added }) => added),
      updated: sumBy(counts, ({ updated }) => updated),
      unchanged: sumBy(counts, ({ unchanged }) => unchanged),
      skipped: [...this.repeats, ...this.indexes().flatMap(({ skipped }) => skipped)],
    };
  }

  async close(): Promise<void> {
    await Promise.all(this.indexes().map((index) => index.close()));
  }

  private indexes(): IndexWriter[] {
    return [...this.sources.values()].flatMap(({ index }) => index ?? []);
  }

  private open(source: string) {
    const { db, documents } = this;
    documents.requireWritable(source);
    refuseHubSource(db, source);
    const definition = definitionNamed(db, 'opensearch', source);
    return { ids: new Set<string>(), index: definition && new IndexWriter(definition, this.signal) };
  }
}
