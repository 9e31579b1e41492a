import type { AttributeValue } from '#shared/attributes.ts';
import { type Bitset, membersOf } from './bitset.ts';
import type { AttributeDictionary, Columns } from './columns.ts';
import type { SegmentView } from './segment-view.ts';
import { TopList } from './top-list.ts';

const FREQUENT_VALUES = 30;

function addCodes(counts: Uint32Array, { codes, codeEnds }: Columns, members: Uint32Array): void {
  for (let index = 0; index < members.length; index++) {
    const document = members[index]!;
    const end = codeEnds[document]!;
    for (let at = document ? codeEnds[document - 1]! : 0; at < end; at++) counts[codes[at]!]!++;
  }
}

/** By code, how many of the documents have each value. */
export function countValues(dictionary: AttributeDictionary, documents: Iterable<[SegmentView, Bitset]>): Uint32Array {
  const counts = new Uint32Array(dictionary.values.length);
  for (const [view, bits] of documents) addCodes(counts, view.columns, membersOf(bits, view.roomForMembers()));
  return counts;
}

export function frequentValues({ values, codesByName }: AttributeDictionary, counts: Uint32Array): AttributeValue[] {
  const frequent: AttributeValue[] = [];
  for (const codes of codesByName.values()) {
    const most = new TopList<number>(FREQUENT_VALUES, (a, b) => counts[a]! > counts[b]!);
    let least = 0;
    for (const code of codes) {
      if (counts[code]! <= least) continue;
      most.offer(code);
      if (most.items.length === FREQUENT_VALUES) least = counts[most.items[FREQUENT_VALUES - 1]!]!;
    }
    for (const code of most.items) frequent.push(values[code]!);
  }
  return frequent;
}
