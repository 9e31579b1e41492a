import { formatCount } from '#shared/wording.ts';

/** A plus says that a live source may have more. */
export const formatHits = (count: number, atLeast?: boolean): string => `${formatCount(count)}${atLeast ? '+' : ''}`;
