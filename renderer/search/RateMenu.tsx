import { Star, ThumbsDown, ThumbsUp } from 'lucide-react';
import { RATING_CODES, RATINGS, type RatingCode, type RatingSummary } from '#shared/ratings.ts';
import { Button } from '../ui/Button.tsx';
import { Menu } from '../ui/Menu.tsx';

/** Choosing the present rating again takes it back. */
export function RateMenu({
  rating: { mine },
  onRate,
}: {
  rating: RatingSummary;
  onRate(code: RatingCode | null): unknown;
}) {
  const items = RATING_CODES.map((code) => ({
    label: RATINGS[code].label,
    checked: code === mine,
    onSelect: () => onRate(code === mine ? null : code),
  }));
  return (
    <Menu items={items}>
      <Button icon={mine ? (RATINGS[mine].positive ? ThumbsUp : ThumbsDown) : Star}>
        {mine ? RATINGS[mine].label : 'Rate'}
      </Button>
    </Menu>
  );
}

export function RatingTally({ rating: { positive, negative } }: { rating: RatingSummary }) {
  if (positive + negative === 0) return null;
  return (
    <span className="tally count" role="img" aria-label={`${positive} for, ${negative} against`}>
      {positive > 0 && (
        <>
          <ThumbsUp />
          {positive}
        </>
      )}
      {negative > 0 && (
        <>
          <ThumbsDown />
          {negative}
        </>
      )}
    </span>
  );
}
