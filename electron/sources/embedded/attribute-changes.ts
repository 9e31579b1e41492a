import { type AttributeValue, collectAttributes, listAttributes, withoutAttributes } from '#shared/attributes.ts';
import { groupBy } from '#shared/collections.ts';
import type { SolutionDocument } from '#shared/documents.ts';
import type { Database } from '../../store/database.ts';
import { listAcceptedProposals } from '../attribute-proposal-store.ts';

export interface AttributeChange {
  add: AttributeValue[];
  remove: AttributeValue[];
}

export const changedAttributes = (values: AttributeValue[], { add, remove }: AttributeChange): AttributeValue[] => [
  ...withoutAttributes(values, [...remove, ...add]),
  ...add,
];

export const withChange = (document: SolutionDocument, change: AttributeChange): SolutionDocument => ({
  ...document,
  attributes: collectAttributes(changedAttributes(listAttributes(document.attributes), change)),
});

/** So that the next import does not undo what a review has accepted. */
export function withAcceptedChanges(db: Database, source: string, documents: SolutionDocument[]): SolutionDocument[] {
  const accepted = groupBy(listAcceptedProposals(db, source), ({ id }) => id);
  return documents.map((document) => (accepted.get(document.id) ?? []).reduce(withChange, document));
}
