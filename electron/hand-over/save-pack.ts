import { collectAttributes, listAttributes } from '#shared/attributes.ts';
import type { CallOptions, OutputOf, ParsedInputOf } from '#shared/contract.ts';
import { forCustomers, type SolutionDocument } from '#shared/documents.ts';
import { customerOf } from '#shared/roles.ts';
import { definitionsOf } from '../definitions/definition-store.ts';
import { commonAttributes, documentPages, sourceNames } from '../repositories/embedded/documents.ts';
import type { SearchServices } from '../search/search-services.ts';
import { UsedVocabulary, type Vocabulary } from './pack-vocabulary.ts';
import { seriesFor } from './received-files.ts';
import { writeRecordFile } from './record-file.ts';
import { votesOn } from './votes.ts';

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

  /** Its attributes go in the common vocabulary, as a source's own codes mean nothing elsewhere. */
  function packed(document: SolutionDocument): SolutionDocument {
    const attributes = listAttributes(document.attributes).map((attribute) =>
      catalogue.translate(attribute, document.source),
    );
    return { ...(isForCustomer ? forCustomers(document) : document), attributes: collectAttributes(attributes) };
  }

  function* recordsOf(source: string) {
    const ids = new Set<string>();
    for (const page of documentPages(db, source)) {
      for (const stored of page.filter(mayRead)) {
        ids.add(stored.document.id);
        if (isForCustomer) used.add(stored.document, commonAttributes(catalogue, stored));
        yield { document: packed(stored.document) };
      }
    }
    const votes = votesOn(db, source).filter(({ id }) => ids.has(id));
    // A vote's context holds the words of somebody's incident.
    yield* votes.map((vote) => ({ vote: isForCustomer ? { ...vote, context: '' } : vote }));
    counts.documents += ids.size;
    counts.votes += votes.length;
  }

  function* records() {
    const sources = sourceNames(db);
    for (const [index, source] of sources.entries()) {
      options.onProgress?.({ label: source, fraction: index / sources.length });
      yield* recordsOf(source);
    }
    const catalogues = definitionsOf(db, 'catalogue');
    const whole: Vocabulary = {
      attributes: catalogues.flatMap(({ attributes }) => attributes),
      synonyms: catalogues.flatMap(({ synonyms }) => synonyms),
    };
    yield { vocabulary: isForCustomer ? used.of(whole) : whole };
    yield { codes: definitionsOf(db, 'ratings').flatMap(({ codes }) => codes) };
  }

  await writeRecordFile(target, { kind: 'pack', series: seriesFor(db, 'pack', name), name }, records(), options);
  return counts;
}
