import { VarintReader, VarintWriter } from './varint.ts';

/** A block is read whole to find one term, so it is about one database page. */
const BLOCK_BYTES = 4_000;
const NEWLINE = 10;
const TITLE_BITS = 3;
export const MOST_IN_TITLE = (1 << TITLE_BITS) - 1;

/** How often a term stands in a document's title and in its body, as one number. */
export const packFrequency = (inTitle: number, inBody: number): number => (inBody << TITLE_BITS) | inTitle;
export const titleFrequency = (packed: number): number => packed & MOST_IN_TITLE;
export const bodyFrequency = (packed: number): number => packed >>> TITLE_BITS;

export interface EncodedPostings {
  count: number;
  bytes: Uint8Array;
}

export function forEachPosting(
  { count, bytes }: EncodedPostings,
  visit: (document: number, frequency: number) => void,
): void {
  const reader = new VarintReader(bytes);
  let document = 0;
  for (let index = 0; index < count; index++) {
    document += reader.read();
    visit(document, reader.read());
  }
}

/**
 * Packs terms, given in order, into blocks. A block is: the length of its term list, the terms between line feeds,
 * each term's document count and byte length, then each term's gaps and frequencies.
 */
export class BlockWriter {
  private readonly firstTerms: string[] = [];
  private readonly blocks: Uint8Array[] = [];
  private readonly sizes = new VarintWriter();
  private readonly postings = new VarintWriter();
  private terms: string[] = [];
  private termBytes = 0;
  private termStart = 0;
  private count = 0;
  private previous = 0;

  addPosting(document: number, frequency: number): void {
    this.postings.write(document - this.previous);
    this.postings.write(frequency);
    this.previous = document;
    this.count++;
  }

  /** Names the postings that were added since the last term. */
  endTerm(term: string): void {
    if (this.count === 0) return;
    // A long list gets a block of its own, so that finding a rare term never reads it.
    if (this.postings.length - this.termStart >= BLOCK_BYTES) this.endBlock();
    this.terms.push(term);
    this.termBytes += term.length;
    this.sizes.write(this.count);
    this.sizes.write(this.postings.length - this.termStart);
    this.termStart = this.postings.length;
    this.count = this.previous = 0;
    if (this.postings.length + this.termBytes >= BLOCK_BYTES) this.endBlock();
  }

  finish(): { firstTerms: string[]; blocks: Uint8Array[] } {
    this.endBlock();
    return { firstTerms: this.firstTerms, blocks: this.blocks };
  }

  private endBlock(): void {
    const [first] = this.terms;
    if (first === undefined) return;
    const text = Buffer.from(`\n${this.terms.join('\n')}\n`);
    const length = Buffer.alloc(4);
    length.writeUInt32LE(text.length);
    this.firstTerms.push(first);
    this.blocks.push(Buffer.concat([length, text, this.sizes.take(), this.postings.take(this.termStart)]));
    this.terms = [];
    this.termBytes = this.termStart = 0;
  }
}

export function* termsOfBlock(block: Uint8Array): Generator<[term: string, postings: EncodedPostings], undefined> {
  const buffer = Buffer.from(block.buffer, block.byteOffset, block.length);
  const textEnd = 4 + buffer.readUInt32LE(0);
  const reader = new VarintReader(block, textEnd);
  const entries = buffer
    .toString('utf8', 5, textEnd - 1)
    .split('\n')
    .map((term) => ({ term, count: reader.read(), length: reader.read() }));
  let start = reader.position;
  for (const { term, count, length } of entries) {
    yield [term, { count, bytes: block.subarray(start, start + length) }];
    start += length;
  }
}

/** Finds one term without decoding the others. */
export function postingsInBlock(block: Uint8Array, term: string): EncodedPostings | undefined {
  const buffer = Buffer.from(block.buffer, block.byteOffset, block.length);
  const textEnd = 4 + buffer.readUInt32LE(0);
  const found = buffer.subarray(4, textEnd).indexOf(`\n${term}\n`);
  if (found < 0) return undefined;
  const reader = new VarintReader(block, textEnd);
  let count = 0;
  let start = 0;
  let length = 0;
  for (let at = 4; at < Math.min(textEnd, block.length) - 1; at++) {
    if (block[at] !== NEWLINE) continue;
    const holders = reader.read();
    const bytes = reader.read();
    if (at - 4 > found) continue;
    start += length;
    count = holders;
    length = bytes;
  }
  return { count, bytes: block.subarray(reader.position + start, reader.position + start + length) };
}
