import type { Conflict } from '#shared/authoring.ts';
import { uniqueBy } from '#shared/collections.ts';
import type { DraftState } from '#shared/replica.ts';

const isSame = (one: unknown, other: unknown): boolean => JSON.stringify(one) === JSON.stringify(other);

/**
 * Joins what a studio has done to a draft since `base` with what the hub holds. Where both have edited the text, the
 * hub's stays and the studio's becomes a conflict.
 */
export function mergeDrafts(
  base: DraftState | null,
  held: DraftState,
  sent: DraftState,
  asConflict: Omit<Conflict, 'content'>,
): DraftState {
  const hasChanged = (side: DraftState, ...fields: (keyof DraftState)[]) =>
    !base || fields.some((field) => !isSame(side[field], base[field]));
  const isEditedAtHub = hasChanged(held, 'content');
  const isEditedInStudio = hasChanged(sent, 'content');
  const author = isEditedInStudio && !isEditedAtHub ? sent : held;

  /** The side that changed these fields or, if both or neither did, the one whose text is kept. */
  function chooseSide(...fields: (keyof DraftState)[]): DraftState {
    if (hasChanged(held, ...fields) === hasChanged(sent, ...fields)) return author;
    return hasChanged(sent, ...fields) ? sent : held;
  }

  const isSameText = isSame(held.content, sent.content);
  // A review applies to one text, so its stage goes with the text that is kept.
  const { stage, requested } = isSameText ? chooseSide('stage', 'requested') : author;
  const deleter = chooseSide('deleted');
  const isEditedByOther = (deleter === sent ? isEditedAtHub : isEditedInStudio) && !isSameText;

  const isIn = (side: DraftState | null, { id }: Conflict) => side?.conflicts.some((other) => other.id === id);
  const open = uniqueBy([...sent.conflicts, ...held.conflicts], ({ id }) => id).filter(
    (conflict) => !isIn(base, conflict) || (isIn(held, conflict) && isIn(sent, conflict)),
  );
  const clashes = isEditedAtHub && isEditedInStudio && !isSameText;
  return {
    ...held,
    content: author.content,
    stage,
    requested,
    published: chooseSide('published').published,
    deleted: isEditedByOther || clashes ? null : deleter.deleted,
    conflicts: clashes ? [...open, { ...asConflict, content: sent.content }] : open,
  };
}
