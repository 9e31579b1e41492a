import { type Range, shift } from '../../context/extraction/secrets/spans.ts';
import { findTableHeaders } from '../../context/extraction/secrets/tables.ts';

/** A stretch of a long text, with what was found in it. */
export interface Piece<Found> {
  text: string;
  found: Found[];
}

const OVERLAPS_PER_PIECE = 8;

/** The start of a line at or before a position. In a line that is too long for that, the start of a JSON key. */
function findBreak(text: string, position: number, earliest: number): number {
  const stretch = text.slice(earliest, position);
  const index = ['\n', ',"', ' '].map((mark) => stretch.lastIndexOf(mark)).find((found) => found >= 0);
  return index === undefined ? position : earliest + index + 1;
}

/**
 * Searches a text of any length in pieces. Each is searched together with `overlap` characters on either side and
 * below the header of the last table, as these may say what is a secret in it. No piece ends within a find.
 */
export async function* searchInPieces<Found extends Range>(
  chunks: AsyncIterable<string>,
  overlap: number,
  find: (text: string) => Found[],
): AsyncIterable<Piece<Found>> {
  let header = '';
  let before = '';
  let pending = '';
  let wanted = OVERLAPS_PER_PIECE * overlap;

  function search(): Found[] {
    const lead = header + before;
    return find(lead + pending)
      .filter(({ end }) => end > lead.length)
      .map((found) => shift({ ...found, start: Math.max(found.start, lead.length) }, -lead.length));
  }

  for await (const chunk of chunks) {
    pending += chunk;
    if (pending.length < wanted) continue;
    const found = search();
    const planned = findBreak(pending, pending.length - overlap, pending.length - 2 * overlap);
    const cut = found.find(({ start, end }) => start < planned && end > planned)?.start ?? planned;
    // A find that fills the piece is searched again with twice the text, which keeps the time linear.
    wanted = Math.max(OVERLAPS_PER_PIECE * overlap, 2 * (pending.length - cut));
    if (cut === 0) continue;
    const text = pending.slice(0, cut);
    yield { text, found: found.filter(({ end }) => end <= cut) };
    const read = before + text;
    const lastHeader = findTableHeaders(header + read).at(-1);
    header = lastHeader ? `${lastHeader}\n` : '';
    before =
      read.length > 2 * overlap ? read.slice(findBreak(read, read.length - overlap, read.length - 2 * overlap)) : read;
    pending = pending.slice(cut);
  }
  if (pending) yield { text: pending, found: search() };
}
