import { detached } from './text-file.ts';

const MOST_REMEMBERED_CHARS = 500_000;
const MOST_REMEMBERED_TEXTS = 4_000;

/**
 * Spares `work` for a text that it has lately been given, as logs say the same things over and over.
 * Its result must depend on the text alone.
 */
export function remember<Result>(work: (text: string) => Result): (text: string) => Result {
  const known = new Map<string, { result: Result }>();
  let chars = 0;
  return (text) => {
    const entry = known.get(text);
    if (entry) return entry.result;
    if (chars >= MOST_REMEMBERED_CHARS || known.size >= MOST_REMEMBERED_TEXTS) {
      known.clear();
      chars = 0;
    }
    const kept = detached(text);
    const result = work(kept);
    known.set(kept, { result });
    chars += kept.length;
    return result;
  };
}
