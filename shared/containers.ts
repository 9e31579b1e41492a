import type { AttachmentReport } from './incident-model.ts';

/** An archive or a mail. Its members are attachments of their own. */
export const isContainer = ({ provider }: AttachmentReport): boolean =>
  /^(zip|tar|gzip|xz|bzip2|zstd|7z|rar|cab|mail)$/.test(provider ?? '');

/** A file that is not plain text, but whose text is got out and read. */
export const isDocument = ({ provider }: Pick<AttachmentReport, 'provider'>): boolean =>
  /^(picture|mail|docx|xlsx|pptx|pdf|evtx)$/.test(provider ?? '');
