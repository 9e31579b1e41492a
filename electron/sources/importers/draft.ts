import { collectAttributes } from '#shared/attributes.ts';
import type { DateOrder, DocumentComment, SourceRating } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import { parseDate } from '../../intake/dates.ts';
import type { DraftDocument } from './importer.ts';

type Values = string | undefined | (string | undefined)[];

export interface DraftFields
  extends Pick<DraftDocument, 'format' | 'resolution' | 'url' | 'type' | 'status' | 'sourceRating' | 'extra'> {
  id: string | undefined;
  title: string | undefined;
  body?: string;
  created?: string;
  updated?: string;
  attributes?: Record<string, Values>;
  comments?: Partial<DocumentComment>[];
  duplicateOf?: Values;
}

const present = (values: Values): string[] => [values].flat().flatMap((value) => value?.trim() || []);
const unlessEmpty = <Item>(items: Item[]): Item[] | undefined => (items.length ? items : undefined);

/** Checks and tidies what an importer found. */
export function makeDraft(
  { id, title = '', body = '', created, updated, attributes = {}, comments = [], duplicateOf, ...rest }: DraftFields,
  dateOrder?: DateOrder,
): DraftDocument {
  if (!id?.trim()) throw new StudioError('bad-input', 'It has no id.');
  if (!title.trim() && !body.trim()) throw new StudioError('bad-input', 'It has neither a title nor a description.');
  const date = (text: string | undefined) => (text?.trim() ? parseDate(text, dateOrder) : undefined);
  return {
    ...rest,
    id: id.trim(),
    title: title.trim(),
    body: body.trim(),
    created: date(created),
    updated: date(updated),
    resolution: rest.resolution?.trim() || undefined,
    attributes: collectAttributes(
      Object.entries(attributes).flatMap(([name, values]) => present(values).map((value) => ({ name, value }))),
    ),
    comments: unlessEmpty(
      comments.flatMap((comment) =>
        comment.body?.trim()
          ? [{ body: comment.body.trim(), author: comment.author, created: date(comment.created) }]
          : [],
      ),
    ),
    duplicateOf: unlessEmpty(present(duplicateOf)),
  };
}

/** Up and down votes, or a net score, on the common scale. */
export function ratingFromVotes(net: number, votes = Math.abs(net)): SourceRating | undefined {
  return votes > 0 ? { approval: Math.max(0, Math.min(1, (votes + net) / 2 / votes)), votes } : undefined;
}

export const ratingFromStars = (stars: number): SourceRating | undefined =>
  stars >= 1 && stars <= 5 ? { approval: (stars - 1) / 4, votes: 1 } : undefined;
