import { setTimeout as sleep } from 'node:timers/promises';
import type { ImportNote, SolutionDocument } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import type { OpenSearchSource } from '#shared/opensearch-sources.ts';
import type { WriteCounts } from '../embedded/document-writer.ts';
import { Cluster, ClusterError, describeFault, type Fault } from './cluster.ts';
import { hashDocument, makeEntryId, makeIndexEntry, OWN_MAPPINGS, ownMappings } from './own-layout.ts';

const BATCH_DOCUMENTS = 500;
const BATCH_CHARS = 1_000_000;
/** The cluster says that it is too busy, or that a shard is between nodes. */
const TRY_AGAIN = [429, 503];
const TOO_LARGE = 413;
/** Each pause is twice the one before, about 100 seconds in all. */
const FIRST_PAUSE_MS = 100;
const MOST_PAUSES = 10;
const WRITE_TIMEOUT_SECONDS = 120;

interface Pending {
  document: SolutionDocument;
  where: string;
}

interface Prepared extends Pending {
  entry: object;
  isNew: boolean;
}

/** Stores documents in the studio's own kind of index. One batch is under way while the next is read, and no more. */
export class IndexWriter {
  readonly counts: WriteCounts = { added: 0, updated: 0, unchanged: 0 };
  /** The documents that the cluster would not take. */
  readonly skipped: ImportNote[] = [];
  private readonly cluster: Cluster;
  private readonly index: string;
  private batch: Pending[] = [];
  private chars = 0;
  private underWay?: Promise<void>;

  constructor(
    source: OpenSearchSource,
    private readonly signal?: AbortSignal,
  ) {
    if (source.fields)
      throw new StudioError('bad-input', `"${source.name}" is searched as it is. Import under another name.`);
    this.cluster = new Cluster({ ...source, timeoutSeconds: WRITE_TIMEOUT_SECONDS });
    this.index = source.index;
  }

  async add(document: SolutionDocument, where: string): Promise<void> {
    this.chars += document.body.length;
    if (this.batch.push({ document, where }) >= BATCH_DOCUMENTS || this.chars >= BATCH_CHARS) await this.flush();
  }

  /** Resolves once searches find the documents. */
  async finish(): Promise<void> {
    await this.flush();
    await this.underWay;
    await this.cluster.request((client) => client.indices.refresh({ index: this.index }), this.signal);
  }

  async close(): Promise<void> {
    await this.underWay?.catch(() => {});
    await this.cluster.close();
  }

  private async flush(): Promise<void> {
    if (!this.underWay) await this.makeIndex();
    const batch = this.batch.splice(0);
    this.chars = 0;
    const prepared = await this.changedAmong(batch);
    await this.underWay;
    this.underWay = this.send(prepared);
    // Its failure is met when it is next awaited.
    this.underWay.catch(() => {});
  }

  private async makeIndex(): Promise<void> {
    const { index, shards, replicas } = this.cluster.source;
    const body = { settings: { number_of_shards: shards, number_of_replicas: replicas }, mappings: OWN_MAPPINGS };
    if (!(await this.cluster.request<boolean>((client) => client.indices.exists({ index }), this.signal)))
      await this.cluster.request((client) => client.indices.create({ index, body: body as object }), this.signal);
    await ownMappings(this.cluster, this.signal);
  }

  private async changedAmong(batch: Pending[]): Promise<Prepared[]> {
    if (batch.length === 0) return [];
    const body = { ids: batch.map(({ document }) => makeEntryId(document.id)) };
    const ask = () =>
      this.cluster.request<{ docs: { _source?: { digest: string } }[] }>(
        (client) => client.mget({ index: this.index, body, _source_includes: 'digest' }),
        this.signal,
      );
    const { docs } = await this.patiently(ask);
    const changed = batch.flatMap((pending, place) => {
      const held = docs[place]?._source?.digest;
      return held === hashDocument(pending.document)
        ? []
        : [{ ...pending, entry: makeIndexEntry(pending.document), isNew: !held }];
    });
    this.counts.unchanged += batch.length - changed.length;
    return changed;
  }

  private async send(prepared: Prepared[]): Promise<void> {
    let left = prepared;
    try {
      await this.patiently(async () => {
        left = await this.bulk(left);
        if (left.length) throw new ClusterError('OpenSearch stayed too busy. Import again to finish.', TRY_AGAIN[0]);
      });
    } catch (error) {
      if (!(error instanceof ClusterError) || error.status !== TOO_LARGE) throw error;
      const half = left.length >> 1;
      if (half) for (const part of [left.slice(0, half), left.slice(half)]) await this.send(part);
      else this.skipped.push(...left.map(({ where }) => ({ where, reason: 'It is too large for OpenSearch.' })));
    }
  }

  /** Returns those that have to be sent again. */
  private async bulk(prepared: Prepared[]): Promise<Prepared[]> {
    if (prepared.length === 0) return [];
    const body = prepared.flatMap(({ document, entry }) => [{ index: { _id: makeEntryId(document.id) } }, entry]);
    const { items } = await this.cluster.request<{ items: { index: { status: number; error?: Fault } }[] }>(
      (client) => client.bulk({ index: this.index, body }),
      this.signal,
    );
    return prepared.filter(({ where, isNew }, place) => {
      const { status, error } = items[place]?.index ?? { status: TRY_AGAIN[0] };
      if (TRY_AGAIN.includes(status ?? 0)) return true;
      if (!error) this.counts[isNew ? 'added' : 'updated']++;
      else if (status === 400) this.skipped.push({ where, reason: `OpenSearch refused it: ${describeFault(error)}` });
      else throw new ClusterError(`OpenSearch could not store ${where}: ${describeFault(error)}.`);
      return false;
    });
  }

  private async patiently<Result>(attempt: () => Promise<Result>): Promise<Result> {
    for (let pauses = 0; ; pauses++) {
      try {
        return await attempt();
      } catch (error) {
        const isBusy = error instanceof ClusterError && TRY_AGAIN.includes(error.status ?? 0);
        if (!isBusy || pauses === MOST_PAUSES) throw error;
      }
      await sleep(FIRST_PAUSE_MS * 2 ** pauses, undefined, { signal: this.signal });
    }
  }
}
