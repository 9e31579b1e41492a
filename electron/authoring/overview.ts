import { attributeKey } from '#shared/attributes.ts';
import type { CountedDocument, RecurringFault } from '#shared/authoring.ts';
import { uniqueBy } from '#shared/collections.ts';
import type { RatingCode } from '#shared/ratings.ts';
import type { Ratings } from '../ratings/ratings.ts';
import type { DocumentAccess } from '../sources/document-access.ts';
import type { EmbeddedRepositories } from '../sources/embedded/embedded-repository.ts';
import type { Visibility } from '../sources/repository.ts';
import type { FindHits } from './find-hits.ts';

const BARS = 8;
/** The attributes whose value names a fault. */
const FAULT_NAMES = ['ErrorMessage', 'ErrorCode', 'StackFrame', 'ExceptionType'];
/** An exception type that more incidents share, such as TypeError, stands for many faults. */
const MOST_OF_ONE_TYPE = 5;
const LEAST_RECURRENCE = 3;
const EXAMPLES = 5;
const COMPARED_OUTDATED = 200;

type IsVisible = Visibility['isVisible'];
const isIncident: IsVisible = (_, type) => type === 'incident';
const isArticle: IsVisible = (_, type, status) => ['article', 'faq', 'help'].includes(type) && status !== 'outdated';
const isOutdated: IsVisible = (_, _type, status) => status === 'outdated';

export function listMostVoted(
  documents: DocumentAccess,
  ratings: Ratings,
  isWanted: (code: RatingCode) => boolean,
  { evenIfReviewed }: { evenIfReviewed: boolean },
): CountedDocument[] {
  const found: CountedDocument[] = [];
  for (const { source, id, votes } of ratings.rankDocuments(isWanted, { evenIfReviewed })) {
    const title = documents.find({ source, id })?.document.title;
    if (title !== undefined) found.push({ source, id, count: votes, title });
    if (found.length === BARS) break;
  }
  return found;
}

const namesOneFault = ({ name, count }: { name: string; count: number }): boolean =>
  FAULT_NAMES.includes(name) && count >= LEAST_RECURRENCE && (name !== 'ExceptionType' || count <= MOST_OF_ONE_TYPE);

/** The faults that several incidents share and no article covers. */
export async function findRecurringFaults(
  documents: DocumentAccess,
  embedded: EmbeddedRepositories,
  findHits: FindHits,
): Promise<RecurringFault[]> {
  const listValues = (isWanted: IsVisible) =>
    embedded.values({
      isVisible: (source, type, status) => documents.allows(source) && isWanted(source, type, status),
    });
  const covered = new Set(listValues(isArticle).map(attributeKey));
  const faults = listValues(isIncident)
    .filter((fault) => namesOneFault(fault) && !covered.has(attributeKey(fault)))
    .sort((a, b) => b.count - a.count || FAULT_NAMES.indexOf(a.name) - FAULT_NAMES.indexOf(b.name))
    .slice(0, BARS * FAULT_NAMES.length);
  const withExamples = await Promise.all(
    faults.map(async (fault) => {
      const hits = await findHits(isIncident, {
        criteria: [{ ...fault, mode: 'required' }],
        limit: EXAMPLES,
      });
      return { ...fault, examples: hits.map(({ source, id, title }) => ({ source, id, title })) };
    }),
  );
  // The message, the code and the place of one fault lead to the same incidents, and count once.
  return uniqueBy(withExamples, ({ examples }) => JSON.stringify(examples)).slice(0, BARS);
}

export async function listMostFoundOutdated(findHits: FindHits): Promise<CountedDocument[]> {
  const outdated = await findHits(isOutdated, { limit: COMPARED_OUTDATED });
  return outdated
    .map(({ source, id, title, rating }) => ({ source, id, title, count: rating.hits }))
    .sort((a, b) => b.count - a.count)
    .slice(0, BARS);
}
