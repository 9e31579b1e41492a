import { readFile } from 'node:fs/promises';
import iconv from 'iconv-lite';
import { unmarkedUtf16 } from '../encoding.ts';
import type { InputFile } from '../files.ts';
import { htmlToText } from '../markup.ts';
import { requireWholeFileSize } from '../text-file.ts';
import type { DocumentFormat } from './format.ts';
import { extractMail } from './mail.ts';

const HEADER_LINES = /^\s*((?:From .*\r?\n)?(?:[!-9;-~]+:.*\r?\n(?:[ \t].*\r?\n)*)+)/;

/** Undoes what saving it in an editor can do: a byte-order mark, UTF-16, and carriage returns alone as line ends. */
function asSent(saved: Buffer): Buffer {
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[saved.toString('hex', 0, 2)] ?? unmarkedUtf16(saved);
  const text = encoding && iconv.decode(saved, encoding);
  const bytes = text ? encodeAsNamed(text) : saved.subarray(saved.toString('hex', 0, 3) === 'efbbbf' ? 3 : 0);
  return bytes.includes('\n') ? bytes : Buffer.from(bytes.toString('latin1').replaceAll('\r', '\n'), 'latin1');
}

function encodeAsNamed(text: string): Buffer {
  // Text that was saved as it stands is no longer UTF-16 once it is encoded here. Text in Base64 still is.
  const isInBase64 = /charset="?(?:utf-?16|unicode)[^\n]{0,100}\n[^\n]{0,100}base64/i.test(text);
  const renamed = isInBase64 ? text : text.replace(/(charset="?)(?:utf-?16(?:[lb]e)?|unicode)\b/gi, '$1utf-8');
  const charset = /charset="?([\w-]+)/i.exec(renamed)?.[1] ?? '';
  return iconv.encode(
    renamed,
    iconv.encodingExists(charset) && !/ascii|utf|unicode/i.test(charset) ? charset : 'utf-8',
  );
}

async function parseMail(file: InputFile) {
  requireWholeFileSize(file);
  const { default: PostalMime } = await import('postal-mime');
  const bytes = asSent(await readFile(file.path));
  const start = bytes.findIndex((byte) => byte > 0x20);
  return PostalMime.parse(bytes.subarray(start), { rfc822Attachments: true });
}

export const emlFormat: DocumentFormat = {
  name: 'mail',

  detects(head) {
    const [, headers = ''] = HEADER_LINES.exec(asSent(head).toString('latin1')) ?? [];
    // Relays and filters may add so many headers that the sender lies beyond the head.
    return (
      /^Received: .*\s+by /im.test(headers) ||
      (/From:.*@/i.test(headers) && /^(Subject|Date|MIME-Version):/im.test(headers))
    );
  },

  async extract(file, write) {
    const { subject = '', text, html, from, date, headers } = await parseMail(file);
    const { decodeWords } = await import('postal-mime');
    const body = text?.trim() || htmlToText(html ?? '');
    const mail = { subject, text: body, sender: from?.name || from?.address || '', sent: date };
    return extractMail(mail, headers.map(({ key, value }) => `${key}: ${decodeWords(value)}`).join('\n'), write);
  },

  async *members(file) {
    for (const [index, { filename, mimeType, content }] of (await parseMail(file)).attachments.entries()) {
      const name =
        filename || `attachment-${index + 1}.${mimeType === 'message/rfc822' ? 'eml' : mimeType.split('/')[1]}`;
      yield { name, open: () => [Buffer.from(content as ArrayBuffer)] };
    }
  },
};
