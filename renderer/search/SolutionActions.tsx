import { Check, Plus } from 'lucide-react';
import type { Hit } from '#shared/search.ts';
import { Button } from '../ui/Button.tsx';
import { RateMenu } from './RateMenu.tsx';

interface SolutionActionsProps {
  hit: Hit;
  isKept: boolean;
  onRate(code: string | null): unknown;
  onKeep(isKept: boolean): unknown;
}

export function SolutionActions({ hit, isKept, onRate, onKeep }: SolutionActionsProps) {
  return (
    <>
      <RateMenu rating={hit.rating} onRate={onRate} />
      <Button icon={isKept ? Check : Plus} variant={isKept ? undefined : 'primary'} onClick={() => onKeep(!isKept)}>
        {isKept ? 'In solutions' : 'Add to solutions'}
      </Button>
    </>
  );
}
