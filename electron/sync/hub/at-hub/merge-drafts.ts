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
  const [isEditedHere, isEditedThere] = [hasChanged(held, 'content'), hasChanged(sent, 'content')];
  const author = isEditedThere && !isEditedHere ? sent : held;
  /** The side that changed them or, if both did, the one whose text is kept. */
  const sideFor = (...fields: (keyof DraftState)[]) =>
    hasChanged(held, ...fields) === hasChanged(sent, ...fields) ? author : hasChanged(sent, ...fields) ? sent : held;

  const isSameText = isSame(held.content, sent.content);
  // A review is of one text.
  const { stage, requested } = isSameText ? sideFor('stage', 'requested') : author;
  const deleter = sideFor('deleted');
  const isEditedByOther = (deleter === sent ? isEditedHere : isEditedThere) && !isSameText;

  const isIn = (side: DraftState | null, { id }: Conflict) => side?.conflicts.some((other) => other.id === id);
  const open = uniqueBy([...sent.conflicts, ...held.conflicts], ({ id }) => id).filter(
    (conflict) => !isIn(base, conflict) || (isIn(held, conflict) && isIn(sent, conflict)),
  );
  const clashes = isEditedHere && isEditedThere && !isSameText;
  return {
    ...held,
    content: author.content,
    stage,
    requested,
    published: sideFor('published').published,
    deleted: isEditedByOther || clashes ? null : deleter.deleted,
    conflicts: clashes ? [...open, { ...asConflict, content: sent.content }] : open,
  };
}
