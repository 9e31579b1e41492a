import { useState } from 'react';
import { Button } from './Button.tsx';

/** The first pages of a long list, and the button for the next while there is one. */
export function usePaged<Item>(items: Item[], perPage: number) {
  const [count, setCount] = useState(perPage);
  return {
    shown: items.slice(0, count),
    more: items.length > count && <Button onClick={() => setCount(count + perPage)}>Show more</Button>,
  };
}
