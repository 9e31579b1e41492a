import { StudioError } from '#shared/errors.ts';
import { openPdf } from '../../intake/documents/pdf.ts';
import { htmlToText } from '../../intake/markup.ts';
import { makeDraft } from './draft.ts';
import { type BinaryImporter, type Importer, readOrSkip } from './importer.ts';

const LONGEST_TITLE = 120;

export const titleFromName = (name: string): string =>
  name
    .replace(/^.*\/|\.\w+$/g, '')
    .replace(/[-_]+/g, ' ')
    .trim();

/** A short first line is the title. */
function plainPage(id: string, text: string) {
  if (!text.trim()) throw new StudioError('bad-input', 'The file holds no text.');
  const [first = '', ...rest] = text.trim().split('\n');
  const isTitled = first.length <= LONGEST_TITLE && rest.length > 0;
  return makeDraft({ id, title: isTitled ? first : titleFromName(id), body: isTitled ? rest.join('\n') : text });
}

const PAGE = { defaultType: 'article', isFilePerDocument: true } as const;

export const htmlImporter: Importer = {
  ...PAGE,
  label: 'HTML',
  detects: ({ name, head }) => /\.x?html?$/i.test(name) || /^\s*<(!doctype html|html)/i.test(head),

  async *read(file, { relativeName }) {
    const html = await file.text();
    const inside = (tag: string) =>
      new RegExp(`<${tag}(?:\\s[^<>]*)?>([\\s\\S]*?)(?:</${tag}>|$)`, 'i').exec(html)?.[1];
    const title = htmlToText(inside('title') ?? '') || htmlToText(inside('h1') ?? '') || titleFromName(relativeName);
    const body = (inside('main') ?? inside('body') ?? html).replace(/<(script|style|nav)\b[\s\S]*?(?:<\/\1>|$)/gi, '');
    yield readOrSkip(undefined, () =>
      makeDraft({ id: relativeName, title: title.replace(/\s+/g, ' '), body, format: 'html' }),
    );
  },
};

export const textImporter: Importer = {
  ...PAGE,
  label: 'Text',
  detects: ({ name }) => /\.(txt|text|rst|adoc)$/i.test(name),

  async *read(file, { relativeName }) {
    const text = await file.text();
    yield readOrSkip(undefined, () => plainPage(relativeName, text));
  },
};

export const pdfImporter: BinaryImporter = {
  ...PAGE,
  label: 'PDF',
  detects: ({ start }) => start.toString('latin1', 0, 5) === '%PDF-',

  async *read(file, { relativeName }) {
    const pdf = await openPdf(file);
    // Large, so it is loaded only when there is a PDF.
    const { extractText } = await import('unpdf');
    const { text } = await extractText(pdf).finally(() => pdf.destroy());
    yield readOrSkip(undefined, () => plainPage(relativeName, text.join('\n\n')));
  },
};
