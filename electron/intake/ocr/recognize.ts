import { PNG } from 'pngjs';
import Tesseract from 'tesseract.js';
import { type Engine, withEngine } from './engine.ts';
import { type ColourPicture, encodePgm, enlarge, liftInk } from './prepare.ts';

const MOST_ENLARGEMENT = 2;
const MOST_ENLARGED_PIXELS = 12_000_000;
/** Icons and photographs give lines in which the engine has less faith than this, out of 100. */
const LEAST_CONFIDENCE = 45;
const LOOK_ALIKES: Record<string, string> = {
  O: '0',
  o: '0',
  Q: '0',
  '@': '0',
  Ø: '0',
  l: '1',
  I: '1',
  S: '5',
  '¢': 'c',
};

/** The engine decodes every format, and turns a photograph the right way up. */
async function decodePicture(engine: Engine, bytes: Buffer): Promise<ColourPicture> {
  const { imageColor } = (await engine.recognize(bytes, {}, { text: false, imageColor: true })).data;
  return PNG.sync.read(Buffer.from(imageColor?.split(',')[1] ?? '', 'base64'));
}

/** Where the shape of a code says that a character is a digit, a letter that looks like one is put right. */
export function mendCodes(text: string): string {
  const toDigits = (code: string) => code.replace(/[OoQ@ØlIS¢]/g, (letter) => LOOK_ALIKES[letter] ?? letter);
  return text
    .replace(/(?<![\w@])(?:[0Oo@Ø]{1,2}[x×X]{1,2})([\da-fA-FOoQ@ØlIS¢]{4,16})(?!\w)/g, (whole, digits: string) =>
      /\d/.test(digits) ? `0x${toDigits(digits)}` : whole,
    )
    .replace(/\b([A-Z]{2,5}-)([\dOo@ØlI]{4,6})\b/g, (whole, prefix: string, digits: string) =>
      /\d/.test(digits) ? prefix + toDigits(digits) : whole,
    )
    .replace(/\b(java\.\w+\.)[1lI|]{1,2}[O0](?=Exception)/g, '$1IO');
}

/** The English text in a picture, line by line. Undefined where the picture cannot be decoded. */
export function recognizeText(bytes: Buffer, signal?: AbortSignal): Promise<string | undefined> {
  return withEngine(async (engine) => {
    const picture = await decodePicture(engine, bytes).catch(() => undefined);
    if (!picture) return undefined;
    const factor = Math.min(MOST_ENLARGEMENT, Math.sqrt(MOST_ENLARGED_PIXELS / (picture.width * picture.height)));
    await engine.setParameters({ tessedit_pageseg_mode: Tesseract.PSM.AUTO });
    const prepared = encodePgm(enlarge(liftInk(picture), factor));
    const { blocks } = (await engine.recognize(prepared, {}, { text: false, blocks: true })).data;
    const lines = (blocks ?? []).flatMap(({ paragraphs }) => paragraphs.flatMap((paragraph) => paragraph.lines));
    const legible = lines.filter(({ text, confidence }) => confidence >= LEAST_CONFIDENCE && /\w\w/.test(text));
    return mendCodes(legible.map(({ text }) => `${text.trim()}\n`).join(''));
  }, signal);
}
