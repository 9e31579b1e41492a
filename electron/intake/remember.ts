import { detached } from './text-file.ts';

const MOST_REMEMBERED_CHARS = 500_000;
const MOST_REMEMBERED_TEXTS = 2_000;
/** Where few texts come twice, remembering costs more than it spares, and rests for so many. */
const TEXTS_WITHOUT_REMEMBERING = 30_000;

/**
 * Spares `work` for a text that it has lately been given, as logs say the same things over and over.
 * Its result must depend on the text alone.
 */
export function remember<Result>(work: (text: string) => Result): (text: string) => Result {
  const known = new Map<string, { result: Result }>();
  let chars = 0;
  let repeats = 0;
  let restLeft = 0;

  function forget(): void {
    if (repeats < known.size / 2) restLeft = TEXTS_WITHOUT_REMEMBERING;
    known.clear();
    chars = 0;
    repeats = 0;
  }

  return (text) => {
    if (restLeft > 0) {
      restLeft--;
      return work(text);
    }
    const entry = known.get(text);
    if (entry) {
      repeats++;
      return entry.result;
    }
    const kept = detached(text);
    const result = work(kept);
    known.set(kept, { result });
    chars += kept.length;
    if (chars >= MOST_REMEMBERED_CHARS || known.size >= MOST_REMEMBERED_TEXTS) forget();
    return result;
  };
}
