import { Star, ThumbsDown, ThumbsUp } from 'lucide-react';
import type { RatingSummary } from '#shared/ratings.ts';
import { countOf } from '#shared/wording.ts';
import { Button } from '../ui/Button.tsx';
import { Menu } from '../ui/Menu.tsx';
import { useRatingCodes } from './rating-codes.ts';

/** Choosing the present rating again takes it back. */
export function RateMenu({ rating, onRate }: { rating: RatingSummary; onRate(code: string | null): unknown }) {
  const codes = useRatingCodes();
  const mine = codes.find(({ code }) => code === rating.mine);
  return (
    <Menu
      items={codes.map(({ code, label }) => ({
        label,
        checked: code === mine?.code,
        onSelect: () => onRate(code === mine?.code ? null : code),
      }))}
    >
      <Button icon={mine ? (mine.weight > 0 ? ThumbsUp : ThumbsDown) : Star}>{mine?.label ?? 'Rate'}</Button>
    </Menu>
  );
}

export function RatingTally({ rating: { positive, negative, stars, hits } }: { rating: RatingSummary }) {
  if (stars === undefined) return null;
  const label = `${stars} of 5: ${positive} for, ${negative} against; found ${countOf(hits, 'time')}`;
  return (
    <span className="tally count" role="img" aria-label={label} title={label}>
      <Star />
      {stars.toFixed(1)}
    </span>
  );
}
