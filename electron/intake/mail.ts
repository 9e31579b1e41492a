import { readFile } from 'node:fs/promises';
import { Readable } from 'node:stream';
import iconv from 'iconv-lite';
import PostalMime from 'postal-mime';
import { StudioError } from '#shared/errors.ts';
import type { ArchiveFormat } from './archive-formats.ts';
import { htmlToText } from './markup.ts';
import { requireWholeFileSize } from './text-file.ts';

const HEADER_LINES = /^(?:From .*\r?\n)?(?:[!-9;-~]+:.*\r?\n(?:[ \t].*\r?\n)*)+/;

/** Undoes what saving it in an editor can do: a byte-order mark, UTF-16, and carriage returns alone as line ends. */
function asSent(saved: Buffer): Buffer {
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[saved.toString('hex', 0, 2)];
  const text = encoding && iconv.decode(saved, encoding);
  const charset = (text && /charset="?([\w-]+)/i.exec(text)?.[1]) ?? '';
  const bytes = text
    ? iconv.encode(text, iconv.encodingExists(charset) && !/ascii/i.test(charset) ? charset : 'utf-8')
    : saved.subarray(saved.toString('hex', 0, 3) === 'efbbbf' ? 3 : 0);
  return bytes.includes('\n') ? bytes : Buffer.from(bytes.toString('latin1').replaceAll('\r', '\n'), 'latin1');
}

/** An `.eml` file is a container too: of a message and its attachments. */
export const mailFormat: ArchiveFormat = {
  name: 'mail',

  detects(head) {
    const [headers = ''] = HEADER_LINES.exec(asSent(head).toString('latin1')) ?? [];
    // Relays and filters may add so many headers that the sender lies beyond the head.
    return (
      /^Received: .*\s+by /im.test(headers) ||
      (/From:.*@/i.test(headers) && /^(Subject|Date|MIME-Version):/im.test(headers))
    );
  },

  async *members(file) {
    requireWholeFileSize(file);
    const mail = await PostalMime.parse(asSent(await readFile(file.path)), {
      rfc822Attachments: true,
    });
    const sent = Date.parse(mail.date ?? '');
    const text = mail.text?.trim() || htmlToText(mail.html ?? '');
    yield {
      mail: {
        subject: mail.subject ?? '',
        text,
        sender: mail.from?.name || mail.from?.address || '',
        sent: Number.isNaN(sent) ? undefined : new Date(sent).toISOString(),
      },
    };
    for (const [index, { filename, mimeType, content }] of mail.attachments.entries()) {
      const name =
        filename || `attachment-${index + 1}.${mimeType === 'message/rfc822' ? 'eml' : mimeType.split('/')[1]}`;
      yield { name, open: async () => Readable.from([Buffer.from(content as ArrayBuffer)]) };
    }
    // Last, so that all that could be read has been.
    if (`${mail.subject}${text}`.includes('\uFFFD'))
      throw new StudioError(
        'bad-input',
        "Some of the mail's text is not in the encoding that it names, and shows as \uFFFD.",
      );
  },
};
