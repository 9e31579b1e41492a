import { type AttributeValue, attributeKey } from '#shared/attributes.ts';
import { solutionDocumentSchema } from '#shared/documents.ts';
import { reportError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import { sourceAnswerSchema } from '#shared/replica.ts';
import { asFound } from '../../../sources/embedded/documents.ts';
import { listAudiences, type RemoteRepository } from '../../../sources/repository.ts';
import { withExtracted } from '../../../sources/searchable-text.ts';
import type { Workspace } from '../../../store/workspace.ts';
import type { Catalogue } from '../../../vocabulary/catalogue.ts';
import { HubClient } from './hub-client.ts';
import { type Link, readCredentials, readLink } from './link.ts';

const TIMEOUT_MS = 25_000;

function createHubRepository(
  workspace: Workspace,
  catalogue: () => Catalogue,
  url: string,
  { name, original }: Link['searched'][number],
): RemoteRepository {
  const client = (signal = AbortSignal.timeout(TIMEOUT_MS)) => new HubClient(url, readCredentials(workspace), signal);
  return {
    name,
    timeoutMs: TIMEOUT_MS,
    isLive: true,

    async search(query, signal) {
      const { text, about, onlySimilar, criteria, createdBefore, confinedTo } = query;
      const asked = { text, about, onlySimilar, criteria, createdBefore, confinedTo };
      const ask = (limit: number, counted: AttributeValue[] = []) =>
        client(signal).call(
          'replica.search',
          { ...asked, source: original, audiences: listAudiences(query, name), limit, counted },
          sourceAnswerSchema,
        );
      const { hits, values, termWeights, ...totals } = await ask(Math.min(query.limit, LIMITS.hitsPerSearch));
      const counts = new Map(values.map((value) => [attributeKey(value), value.count]));
      return {
        ...totals,
        termWeights: new Map(Object.entries(termWeights)),
        hits: hits.map(({ match, document }) => ({
          match,
          created: Date.parse(document.created ?? '') || 0,
          load: () => asFound(catalogue(), withExtracted({ ...document, source: name })),
        })),
        frequentValues: () => values.filter(({ count }) => count > 0),
        countOf: (attribute) => counts.get(attributeKey(attribute)) ?? 0,
        async prepareCounts(wanted) {
          const unknown = wanted.filter((value) => !counts.has(attributeKey(value)));
          for (const value of unknown.length ? (await ask(0, unknown)).values : [])
            counts.set(attributeKey(value), value.count);
        },
      };
    },

    async fetch(id) {
      try {
        const document = await client().call('documents.get', { source: original, id }, solutionDocumentSchema);
        return withExtracted({ ...document, source: name });
      } catch (error) {
        if (reportError(error).code === 'not-found') return undefined;
        throw error;
      }
    },
  };
}

/** The hub's sources that are too large, or not its own, to be copied. They are searched there while it is in reach. */
export const followHubSources = (workspace: Workspace, catalogue: () => Catalogue) => (): RemoteRepository[] => {
  const link = readLink(workspace.db);
  return link?.searched.map((source) => createHubRepository(workspace, catalogue, link.url, source)) ?? [];
};
