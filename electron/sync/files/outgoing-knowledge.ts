import { collectAttributes, listAttributes } from '#shared/attributes.ts';
import { forCustomers, type SolutionDocument } from '#shared/documents.ts';
import { definitionsOf } from '../../definitions/definition-store.ts';
import type { Database } from '../../store/database.ts';
import type { Catalogue } from '../../vocabulary/catalogue.ts';
import type { UsedVocabulary, Vocabulary } from './pack-vocabulary.ts';

/** Its attributes go in the common vocabulary, as a source's own codes mean nothing elsewhere. */
export function outgoingDocument(
  catalogue: Catalogue,
  document: SolutionDocument,
  isForCustomer: boolean,
): SolutionDocument {
  const attributes = listAttributes(document.attributes).map((attribute) =>
    catalogue.translate(attribute, document.source),
  );
  return { ...(isForCustomer ? forCustomers(document) : document), attributes: collectAttributes(attributes) };
}

/** With `used`, only that part of the vocabulary. */
export function outgoingSettings(db: Database, used?: UsedVocabulary) {
  const catalogues = definitionsOf(db, 'catalogue');
  const whole: Vocabulary = {
    attributes: catalogues.flatMap(({ attributes }) => attributes),
    synonyms: catalogues.flatMap(({ synonyms }) => synonyms),
  };
  return { vocabulary: used?.prune(whole) ?? whole, codes: definitionsOf(db, 'ratings').flatMap(({ codes }) => codes) };
}
