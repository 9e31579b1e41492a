import { type ArchiveFormat, detectFormat } from '../archives/format.ts';
import type { InputFile } from '../files.ts';
import { emlFormat } from './eml.ts';
import { evtxFormat } from './evtx.ts';
import type { DocumentFormat } from './format.ts';
import { msgFormat } from './msg.ts';
import { OFFICE_FORMATS } from './office.ts';
import { pdfFormat } from './pdf.ts';
import { pictureFormat } from './picture.ts';

const DOCUMENT_FORMATS: DocumentFormat[] = [
  pictureFormat,
  evtxFormat,
  pdfFormat,
  msgFormat,
  ...OFFICE_FORMATS,
  emlFormat,
];

/** The documents that hold other files, as formats to unpack. */
export const DOCUMENT_CONTAINERS: ArchiveFormat[] = DOCUMENT_FORMATS.flatMap(({ name, detects, members }) =>
  members ? [{ name, detects, members, isDocument: true }] : [],
);

export const detectDocument = (file: InputFile): Promise<DocumentFormat | undefined> =>
  detectFormat(file, DOCUMENT_FORMATS);
