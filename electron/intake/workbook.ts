import { readFile } from 'node:fs/promises';
import { unzipSync } from 'fflate';
import { sumBy } from '#shared/collections.ts';
import { describeError, StudioError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import { formatBytes } from '#shared/wording.ts';
import type { InputFile } from './files.ts';
import { requireWholeFileSize } from './text-file.ts';

export async function readWorkbook(file: InputFile): Promise<{ sheet: string; data: unknown[][] }[]> {
  requireWholeFileSize(file);
  const { default: readXlsx } = await import('read-excel-file/node');
  const bytes = await readFile(file.path);
  try {
    const sizes: number[] = [];
    unzipSync(bytes, { filter: ({ originalSize }) => sizes.push(originalSize) < 0 });
    if (sumBy(sizes, Number) > LIMITS.wholeFileBytes)
      throw new Error(`it unpacks to more than ${formatBytes(LIMITS.wholeFileBytes)}`);
    // Numbers stay as they were written, or long ids would lose digits.
    return await readXlsx(bytes, { parseNumber: (text) => text });
  } catch (error) {
    throw new StudioError('bad-input', `The workbook cannot be read: ${describeError(error)}.`);
  }
}

export const formatCell = (cell: unknown): string =>
  cell instanceof Date ? new Date(Math.round(cell.getTime() / 1000) * 1000).toISOString() : String(cell ?? '').trim();
