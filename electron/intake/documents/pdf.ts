import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { setImmediate } from 'node:timers/promises';
import { describeError, StudioError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import type { InputFile } from '../files.ts';
import { requireWholeFileSize } from '../text-file.ts';
import type { DocumentFormat } from './format.ts';

type Pdf = Awaited<ReturnType<typeof openPdf>>;
type Page = Awaited<ReturnType<Pdf['getPage']>>;

/** As PDF.js decodes it. `kind` is 1 for a bit a pixel, 2 for RGB and 3 for RGBA. */
interface Pixels {
  width: number;
  height: number;
  kind: number;
  data: Uint8Array;
}

/** Anything smaller is an icon or a rule, with no room for a message. */
const SMALLEST_PICTURE = { width: 100, height: 16 };

export async function openPdf(file: InputFile) {
  requireWholeFileSize(file);
  const { getDocumentProxy } = await import('unpdf');
  const options = { verbosity: 0, isEvalSupported: false, maxImageSize: LIMITS.picturePixels };
  return getDocumentProxy(new Uint8Array(await readFile(file.path)), options).catch((error: Error) => {
    throw new StudioError(
      'bad-input',
      error.name === 'PasswordException'
        ? 'The PDF is protected by a password. Save it without one, and use that.'
        : `The PDF cannot be read: ${describeError(error)} Ask for a new copy.`,
    );
  });
}

async function readPageText(page: Page): Promise<string> {
  const { items } = await page.getTextContent();
  return items.map((item) => ('str' in item ? item.str + (item.hasEOL ? '\n' : '') : '')).join('');
}

async function* listPictures(page: Page): AsyncIterable<Pixels> {
  const { OPS } = await (await import('unpdf')).getResolvedPDFJS();
  const { fnArray, argsArray } = await page.getOperatorList();
  for (const [index, operator] of fnArray.entries()) {
    if (operator !== OPS.paintImageXObject) continue;
    const id: string = argsArray[index][0];
    const objects = id.startsWith('g_') ? page.commonObjs : page.objs;
    const pixels = await new Promise<Pixels | null>((resolve) => objects.get(id, resolve));
    if (pixels?.data && pixels.width >= SMALLEST_PICTURE.width && pixels.height >= SMALLEST_PICTURE.height)
      yield pixels;
  }
}

/** A scan in black and white has eight pixels in a byte, and starts each row on a new one. */
function spreadBits({ width, height, data }: Pixels): Buffer {
  const rowBytes = Math.ceil(width / 8);
  const grey = Buffer.alloc(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++)
      grey[y * width + x] = (data[y * rowBytes + (x >> 3)] ?? 0) & (0x80 >> (x & 7)) ? 255 : 0;
  }
  return grey;
}

async function encodePng(pixels: Pixels): Promise<Buffer> {
  const { PNG } = await import('pngjs');
  const { width, height, kind } = pixels;
  const colorType = kind === 1 ? 0 : kind === 2 ? 2 : 6;
  const png = Object.assign(new PNG(), {
    width,
    height,
    data: kind === 1 ? spreadBits(pixels) : Buffer.from(pixels.data),
  });
  return PNG.sync.write(png, { colorType, inputColorType: colorType, inputHasAlpha: kind === 3, filterType: 1 });
}

export const pdfFormat: DocumentFormat = {
  name: 'pdf',
  detects: (head) => head.toString('latin1', 0, 5) === '%PDF-',

  async extract(file, write, { signal }) {
    const pdf = await openPdf(file);
    const unreadable: number[] = [];
    try {
      for (let number = 1; number <= pdf.numPages; number++) {
        await setImmediate(undefined, { signal });
        const text = await pdf
          .getPage(number)
          .then(readPageText)
          .catch(() => undefined);
        if (text === undefined) unreadable.push(number);
        else write(`${text}\n`);
      }
    } finally {
      await pdf.destroy();
    }
    if (unreadable.length === 0) return {};
    return { damage: `The PDF is damaged on page ${unreadable.slice(0, 20).join(', ')}. Ask for a new copy.` };
  },

  async *members(file, signal) {
    const pdf = await openPdf(file);
    // A logo is on every page, and is taken once.
    const seen = new Set<string>();
    try {
      for (let number = 1; number <= pdf.numPages; number++) {
        await setImmediate(undefined, { signal });
        const page = await pdf.getPage(number);
        let count = 0;
        for await (const pixels of listPictures(page)) {
          const digest = createHash('sha256').update(pixels.data).digest('hex');
          if (seen.has(digest)) continue;
          if (seen.add(digest).size > LIMITS.picturesRead)
            throw new StudioError(
              'limit',
              `Only the first ${LIMITS.picturesRead} pictures are taken, up to page ${number}. Attach the later pages by themselves.`,
            );
          yield { name: `page-${number}-picture-${++count}.png`, open: async () => [await encodePng(pixels)] };
        }
        page.cleanup();
      }
    } finally {
      await pdf.destroy();
    }
  },
};
