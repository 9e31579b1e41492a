/** A set of a segment's documents, 32 to a word. */
export type Bitset = Int32Array;

export const emptyBitset = (size: number): Bitset => new Int32Array((size + 31) >>> 5);
export const hasBit = (bits: Bitset, document: number): number => (bits[document >>> 5]! >>> document) & 1;

export function setBit(bits: Bitset, document: number): void {
  bits[document >>> 5]! |= 1 << document;
}

export function clearBit(bits: Bitset, document: number): void {
  bits[document >>> 5]! &= ~(1 << document);
}

export function keepOnly(bits: Bitset, other: Bitset): Bitset {
  for (let word = 0; word < bits.length; word++) bits[word]! &= other[word]!;
  return bits;
}

export function removeAll(bits: Bitset, other: Bitset): Bitset {
  for (let word = 0; word < bits.length; word++) bits[word]! &= ~other[word]!;
  return bits;
}

export function unionOf(first: Bitset, second: Bitset): Bitset {
  const union = first.slice();
  for (let word = 0; word < union.length; word++) union[word]! |= second[word]!;
  return union;
}

export function countBoth(first: Bitset, second: Bitset): number {
  let count = 0;
  for (let word = 0; word < first.length; word++) {
    let bits = first[word]! & second[word]!;
    bits -= (bits >>> 1) & 0x55555555;
    bits = (bits & 0x33333333) + ((bits >>> 2) & 0x33333333);
    count += Math.imul((bits + (bits >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
  }
  return count;
}

/** Writes the members into `room`, in order, and returns the part that they fill. */
export function membersOf(bits: Bitset, room = new Uint32Array(countBoth(bits, bits))): Uint32Array {
  let count = 0;
  for (let word = 0; word < bits.length; word++) {
    for (let rest = bits[word]!; rest !== 0; rest &= rest - 1)
      room[count++] = (word << 5) + 31 - Math.clz32(rest & -rest);
  }
  return room.subarray(0, count);
}
