import type { AttributeValue } from '#shared/attributes.ts';
import { sumBy } from '#shared/collections.ts';
import type { DocumentStatus, DocumentType } from '#shared/documents.ts';
import { idTermOf, valueTermOf } from '../../vocabulary/terms.ts';
import { identityOf } from '../identity.ts';
import { AttributeDictionary, allocateColumns, audienceOf } from './columns.ts';
import { Inverter } from './inverter.ts';
import { BlockWriter } from './postings.ts';
import type { SegmentContent } from './segment-store.ts';

export interface IndexEntry {
  id: string;
  title: string;
  text: string;
  created?: string;
  updated?: string;
  type: DocumentType;
  status: DocumentStatus;
  attributes: AttributeValue[];
}

/** The keys are left for the transaction that stores the documents to fill in. */
export function buildSegment(entries: IndexEntry[]): SegmentContent {
  const columns = allocateColumns(
    entries.length,
    sumBy(entries, ({ attributes }) => attributes.length),
  );
  const dictionary = new AttributeDictionary();
  const inverter = new Inverter();
  const valueTerms: string[] = [];
  let codeCount = 0;
  entries.forEach((entry, document) => {
    columns.created[document] = Date.parse(entry.created ?? '');
    columns.updated[document] = Date.parse(entry.updated ?? '');
    columns.identities[document] = identityOf(entry);
    columns.audiences[document] = audienceOf(entry.type, entry.status);
    const { titleLength, bodyLength, titleTerms } = inverter.add(document, entry.title, entry.text);
    columns.titleLengths[document] = titleLength;
    columns.bodyLengths[document] = bodyLength;
    columns.titleTerms[document] = titleTerms;
    inverter.addTerm(document, idTermOf(entry.id));
    for (const attribute of entry.attributes) {
      const code = dictionary.add(attribute);
      columns.codes[codeCount++] = code;
      valueTerms[code] ??= valueTermOf(attribute);
      inverter.addTerm(document, valueTerms[code]);
    }
    columns.codeEnds[document] = codeCount;
  });

  const writer = new BlockWriter();
  inverter.writeTo(writer);
  return { columns, dictionary: dictionary.values, ...writer.finish() };
}
