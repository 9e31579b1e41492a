import type { Client } from '@opensearch-project/opensearch';
import { describeError, StudioError } from '#shared/errors.ts';
import { isPrivateChannel } from '#shared/links.ts';
import { nameTokenVariable } from '#shared/live-sources.ts';
import type { OpenSearchSource } from '#shared/opensearch-sources.ts';
import { shorten } from '#shared/wording.ts';
import { findSourceToken } from '../live/credentials.ts';

export interface Bucket {
  key: string;
  doc_count: number;
  doc_count_error_upper_bound?: number;
}

export interface SearchHit {
  _id: string;
  _score: number | null;
  _source: Record<string, unknown>;
  fields?: Record<string, string[]>;
  sort?: (string | number)[];
}

/** The parts of an answer that the studio reads. */
export interface SearchAnswer {
  hits: { total: { value: number }; hits: SearchHit[] };
  aggregations?: Record<string, { value?: number; buckets?: Bucket[]; sum_other_doc_count?: number }>;
}

export interface Fault {
  type?: string;
  reason?: string;
  root_cause?: Fault[];
  caused_by?: Fault;
}

interface ItemAnswer extends SearchAnswer {
  error?: Fault;
  timed_out?: boolean;
  _shards: { total: number; successful: number };
}

export const describeFault = (fault: Fault): string =>
  shorten(fault.root_cause?.[0]?.reason ?? fault.caused_by?.reason ?? fault.reason ?? fault.type ?? '', 300);

/** A refusal that carries the cluster's status. */
export class ClusterError extends StudioError {
  constructor(
    message: string,
    readonly status?: number,
  ) {
    super('source', message);
  }
}

/** One index of a cluster. A node that fails is passed over for the next. */
export class Cluster {
  private connected?: { token?: string; client: Client };

  constructor(readonly source: OpenSearchSource) {}

  async request<Body>(
    send: (client: Client) => Promise<{ body: unknown }> & { abort(): void },
    signal?: AbortSignal,
  ): Promise<Body> {
    const client = await this.client();
    signal?.throwIfAborted();
    const sent = send(client);
    const abort = () => sent.abort();
    signal?.addEventListener('abort', abort);
    try {
      return (await sent).body as Body;
    } catch (error) {
      signal?.throwIfAborted();
      throw this.explained(error);
    } finally {
      signal?.removeEventListener('abort', abort);
    }
  }

  /** Fails unless every shard has answered every search: counts from some of them would be silently wrong. */
  async searchAll(searches: object[], signal?: AbortSignal): Promise<SearchAnswer[]> {
    if (searches.length === 0) return [];
    const { index } = this.source;
    const body = searches.flatMap((search) => [{}, search]);
    const { responses } = await this.request<{ responses: ItemAnswer[] }>(
      (client) => client.msearch({ index, body }),
      signal,
    );
    for (const { error, timed_out: isLate, _shards: shards } of responses) {
      if (error) throw new ClusterError(`OpenSearch could not search ${index}: ${describeFault(error)}.`);
      if (isLate || shards.successful < shards.total)
        throw new ClusterError(`Only ${shards.successful} of the ${shards.total} shards of ${index} answered in full.`);
    }
    return responses;
  }

  async search(search: object, signal?: AbortSignal): Promise<SearchAnswer> {
    const [answer] = await this.searchAll([search], signal);
    if (!answer) throw new ClusterError('OpenSearch gave an empty answer.');
    return answer;
  }

  async close(): Promise<void> {
    await this.connected?.client.close();
    this.connected = undefined;
  }

  private async client(): Promise<Client> {
    const { name, nodes, user, authority, timeoutSeconds } = this.source;
    const token = user && (await findSourceToken({ name, url: nodes[0] ?? '' }));
    if (token && !nodes.every(isPrivateChannel)) throw new ClusterError('Its password is sent only over https.');
    // Loaded here, as most workspaces never need it.
    const { Client } = await import('@opensearch-project/opensearch');
    if (!this.connected || this.connected.token !== token) {
      const client = new Client({
        // The client throws at an address that is listed twice.
        nodes: [...new Set(nodes.map((node) => new URL(node).href))],
        auth: user && token ? { username: user, password: token } : undefined,
        ssl: { ca: authority, minVersion: 'TLSv1.2' },
        // A node that hangs must leave time to try another.
        requestTimeout: (1000 * timeoutSeconds) / Math.min(2, nodes.length),
        maxRetries: nodes.length,
      });
      this.connected = { token, client };
    }
    return this.connected.client;
  }

  private explained(error: unknown): ClusterError {
    const { statusCode, body } = error as { statusCode?: number; body?: { error?: Fault } };
    if (!statusCode) return new ClusterError(`OpenSearch cannot be reached: ${describeError(error)}.`);
    const cause = body?.error && describeFault(body.error);
    const hint = [401, 403].includes(statusCode)
      ? ` Check its user, and its password in the key store or in ${nameTokenVariable(this.source.name)}.`
      : '';
    return new ClusterError(`OpenSearch answered ${statusCode}${cause ? `: ${cause}` : ''}.${hint}`, statusCode);
  }
}
