import type { AttributeValue } from '#shared/attributes.ts';
import type { Columns } from './columns.ts';

/** How the values of one segment, as their source wrote them, become codes of the common vocabulary. */
export class ValueTranslation {
  /** The common codes of all the written values, one after another. */
  private readonly targets: Uint32Array;
  /** Where each written value's codes start. */
  private readonly starts: Uint32Array;
  private readonly mostTargets: number;

  constructor(
    private readonly written: AttributeValue[],
    commonCodesOf: (written: AttributeValue) => number[],
  ) {
    const targets: number[] = [];
    this.starts = new Uint32Array(written.length + 1);
    this.mostTargets = 1;
    for (const [code, value] of written.entries()) {
      const codes = commonCodesOf(value);
      this.starts[code + 1] = targets.push(...codes);
      this.mostTargets = Math.max(this.mostTargets, codes.length);
    }
    this.targets = Uint32Array.from(targets);
  }

  /** The written values that a common code stands for. */
  originsOf(commonCode: number): AttributeValue[] {
    const { targets, starts } = this;
    const origins: AttributeValue[] = [];
    for (let at = targets.indexOf(commonCode), code = 0; at >= 0; at = targets.indexOf(commonCode, at + 1)) {
      while (starts[code + 1]! <= at) code++;
      origins.push(this.written[code]!);
    }
    return origins;
  }

  /** Replaces each code by the ones that it translates to, and keeps each at most once in a document. */
  applyTo(columns: Columns, commonCount: number): void {
    const { codes, codeEnds } = columns;
    const { targets, starts } = this;
    // In place where no value has several. Otherwise, pages that are never written take no memory.
    const translated = this.mostTargets === 1 ? codes : new Uint32Array(codes.length * this.mostTargets);
    const lastHolder = new Int32Array(commonCount).fill(-1);
    let count = 0;
    for (let document = 0, at = 0; document < codeEnds.length; document++) {
      for (const end = codeEnds[document]!; at < end; at++) {
        const written = codes[at]!;
        for (let next = starts[written]!, last = starts[written + 1]!; next < last; next++) {
          const code = targets[next]!;
          if (lastHolder[code] !== document) translated[count++] = code;
          lastHolder[code] = document;
        }
      }
      codeEnds[document] = count;
    }
    columns.codes = translated.subarray(0, count);
  }
}
