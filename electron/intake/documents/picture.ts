import { readFile } from 'node:fs/promises';
import { LIMITS } from '#shared/limits.ts';
import { formatBytes, formatCount } from '#shared/wording.ts';
import { detectPictureType } from '../pictures.ts';
import type { DocumentFormat } from './format.ts';

/** No letter can be made out in fewer pixels. */
const SMALLEST_SIDE = 10;

async function measurePicture(bytes: Buffer): Promise<{ width: number; height: number } | undefined> {
  const { imageSize } = await import('image-size');
  try {
    return imageSize(bytes);
  } catch {
    return undefined;
  }
}

const tooLarge = (limit: string) => ({
  damage: `Its text is not read, as it has more than ${limit}. Attach the part that matters.`,
});

export const pictureFormat: DocumentFormat = {
  name: 'picture',
  detects: (head) => detectPictureType(head) !== undefined,

  async extract(file, write, { signal }) {
    if (file.bytes > LIMITS.pictureBytes) return tooLarge(formatBytes(LIMITS.pictureBytes));
    const bytes = await readFile(file.path);
    const size = await measurePicture(bytes);
    if (size && size.width * size.height > LIMITS.picturePixels)
      return tooLarge(`${formatCount(LIMITS.picturePixels)} pixels`);
    if (size && Math.min(size.width, size.height) < SMALLEST_SIDE) return {};
    const { recognizeText } = await import('../ocr/recognize.ts');
    const text = size && (await recognizeText(bytes, signal));
    if (text === undefined) return { damage: 'The picture is damaged. Ask for a new copy.' };
    write(text);
    return { remark: text ? 'Its text was read from the picture, and may have wrong letters.' : undefined };
  },
};
