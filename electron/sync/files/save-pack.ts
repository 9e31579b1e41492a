import type { CallOptions, OutputOf, ParsedInputOf } from '#shared/contract.ts';
import { customerOf } from '#shared/roles.ts';
import type { SearchServices } from '../../app/search-services.ts';
import { writeRecordFile } from '../../formats/record-file.ts';
import { commonAttributes, documentPages, sourceNames } from '../../sources/embedded/documents.ts';
import { outgoingDocument, outgoingSettings } from './outgoing-knowledge.ts';
import { UsedVocabulary } from './pack-vocabulary.ts';
import { seriesFor } from './received-files.ts';
import { nameVoter } from './votes.ts';

export async function savePack(
  services: SearchServices,
  { target, name, audience }: ParsedInputOf<'handOver.savePack'>,
  options: CallOptions,
): Promise<OutputOf<'handOver.savePack'>> {
  const { db } = services;
  const [catalogue, mayRead, isForCustomer] = [
    services.catalogue(),
    services.mayRead(audience),
    customerOf(audience) !== undefined,
  ];
  const used = new UsedVocabulary(catalogue);
  const counts = { documents: 0, votes: 0 };

  const counted = services.ratings.listByDocument().flatMap((votes) => services.ratings.chooseCounted(votes));

  function* recordsOf(source: string) {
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
      .map((vote) => nameVoter(db, vote));
    // A vote's context holds the words of somebody's incident.
    yield* votes.map((vote) => ({ vote: isForCustomer ? { ...vote, context: '' } : vote }));
    counts.documents += ids.size;
    counts.votes += votes.length;
  }

  function* records() {
    const sources = sourceNames(db).filter((source) => services.documents.allows(source));
    for (const [index, source] of sources.entries()) {
      options.onProgress?.({ label: source, fraction: index / sources.length });
      yield* recordsOf(source);
    }
    const { vocabulary, codes } = outgoingSettings(db, isForCustomer ? used : undefined);
    yield* [{ vocabulary }, { codes }];
  }

  await writeRecordFile(target, { kind: 'pack', series: seriesFor(db, 'pack', name), name }, records(), options);
  return counts;
}
