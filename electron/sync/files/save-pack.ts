import type { CallOptions, OutputOf, ParsedInputOf } from '#shared/contract.ts';
import { findConfiningCustomer } from '#shared/roles.ts';
import { writeRecordFile } from '../../formats/record-file.ts';
import type { Ratings } from '../../ratings/ratings.ts';
import type { DocumentAccess } from '../../sources/document-access.ts';
import { commonAttributes, documentPages } from '../../sources/embedded/documents.ts';
import { sourceNames } from '../../sources/source-store.ts';
import type { Database } from '../../store/database.ts';
import type { Catalogue } from '../../vocabulary/catalogue.ts';
import { outgoingDocument, outgoingSettings } from './outgoing-knowledge.ts';
import { UsedVocabulary } from './pack-vocabulary.ts';
import { makeSeries } from './received-files.ts';
import { anonymizeVote } from './votes.ts';

export async function savePack(
  db: Database,
  catalogue: Catalogue,
  documents: DocumentAccess,
  ratings: Ratings,
  { target, name, audience }: ParsedInputOf<'handOver.savePack'>,
  options: CallOptions,
): Promise<OutputOf<'handOver.savePack'>> {
  const mayRead = documents.mayRead(audience);
  const isForCustomer = findConfiningCustomer(audience) !== undefined;
  const used = new UsedVocabulary(catalogue);
  const counts = { documents: 0, votes: 0 };

  const counted = ratings.listByDocument().flatMap((votes) => ratings.chooseCounted(votes));

  function* writeSource(source: string) {
    const ids = new Set<string>();
    for (const page of documentPages(db, source)) {
      for (const stored of page.filter(mayRead)) {
        ids.add(stored.document.id);
        if (isForCustomer) used.add(stored.document, commonAttributes(catalogue, stored));
        yield { document: outgoingDocument(catalogue, stored.document, isForCustomer) };
      }
    }
    const votes = counted
      .filter((vote) => vote.source === source && ids.has(vote.id))
      .map((vote) => anonymizeVote(db, vote));
    // A vote's context holds the words of somebody's incident.
    yield* votes.map((vote) => ({ vote: isForCustomer ? { ...vote, context: '' } : vote }));
    counts.documents += ids.size;
    counts.votes += votes.length;
  }

  function* records() {
    const sources = sourceNames(db).filter((source) => documents.allows(source));
    for (const [index, source] of sources.entries()) {
      options.onProgress?.({ label: source, fraction: index / sources.length });
      yield* writeSource(source);
    }
    const { vocabulary, codes } = outgoingSettings(db, isForCustomer ? used : undefined);
    yield* [{ vocabulary }, { codes }];
  }

  await writeRecordFile(target, { kind: 'pack', series: makeSeries(db, 'pack', name), name }, records(), options);
  return counts;
}
