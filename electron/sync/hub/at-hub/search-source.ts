import type { User } from '#shared/access.ts';
import { attributeKey } from '#shared/attributes.ts';
import { uniqueBy } from '#shared/collections.ts';
import type { OutputOf, ParsedInputOf } from '#shared/contract.ts';
import type { SolutionDocument } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import { dispatch } from '../../../search/dispatch.ts';
import type { Router } from '../../../search/routing.ts';
import { searchableText } from '../../../sources/searchable-text.ts';
import type { Catalogue } from '../../../vocabulary/catalogue.ts';
import { germanTermOf, TOKEN, termsOfToken } from '../../../vocabulary/terms.ts';
import { outgoingDocument } from '../../files/outgoing-knowledge.ts';

function collectTerms(documents: SolutionDocument[]): Set<string> {
  const tokens = documents
    .map((document) => searchableText(document))
    .flatMap(({ title, text }) => `${title}\n${text}`.match(TOKEN) ?? []);
  return new Set([...new Set(tokens)].flatMap((token) => [...termsOfToken(token), germanTermOf(token) ?? '']));
}

/** The sources whose documents are not at the hub, and so cannot be copied. */
export async function listSearchedSources(route: Router, user: User) {
  const access = route({ ...user, client: 'knowledge' });
  const known = await Promise.all(
    access.indexes.map(async (index) =>
      user.role === 'engineer' || (await index.count(access).catch(() => 0)) ? [index] : [],
    ),
  );
  return [...known.flat(), ...access.live].flatMap((repository) =>
    'source' in repository ? [{ name: repository.name, type: repository.source.type }] : [],
  );
}

export async function searchSource(
  route: Router,
  catalogue: Catalogue,
  user: User,
  { source, audiences, confinedTo, counted, ...terms }: ParsedInputOf<'replica.search'>,
  signal?: AbortSignal,
): Promise<OutputOf<'replica.search'>> {
  const access = route({ ...user, client: 'knowledge' });
  const isForCustomer = user.role !== 'engineer';
  const isOffered = (await listSearchedSources(route, user)).some(({ name }) => name === source);
  const repository = [...access.indexes, ...access.live].find(({ name }) => name === source);
  if (!isOffered || !repository) throw new StudioError('not-found', `The hub no longer searches "${source}".`);
  const isVisible: typeof access.isVisible = (name, type, status) =>
    access.isVisible(name, type, status) && audiences.some((given) => given.type === type && given.status === status);
  const query = { ...terms, isVisible, confinedTo: access.confinedTo ?? confinedTo, signal };
  const [answer] = await dispatch([repository], query);
  const result = answer?.result;
  if (!result) throw new StudioError('source', (user.role === 'engineer' && answer?.failure) || 'It did not answer.');
  await result.prepareCounts?.(counted);

  const { total, isPartial, similar, criterionCounts } = result;
  const values = uniqueBy([...result.frequentValues(), ...terms.criteria, ...counted], attributeKey);
  const found = result.hits.flatMap(({ match, load }) => {
    const document = load()?.document;
    return document ? [{ match, document: outgoingDocument(catalogue, document, isForCustomer) }] : [];
  });
  // The weighted terms include the catalogue's other names for what was asked, which a customer must not learn.
  const shown = isForCustomer ? collectTerms(found.map(({ document }) => document)) : undefined;
  return {
    total,
    isPartial,
    similar,
    criterionCounts,
    values: values.map(({ name, value }) => ({ name, value, count: result.countOf({ name, value }) })),
    termWeights: Object.fromEntries([...result.termWeights].filter(([term]) => !shown || shown.has(term))),
    hits: found,
  };
}
