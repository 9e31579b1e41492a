import { readFile } from 'node:fs/promises';
import type { FieldsData } from '@kenjiuno/msgreader';
import iconv from 'iconv-lite';
import { describeError, StudioError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import type { InputFile } from '../files.ts';
import { htmlToText } from '../markup.ts';
import { requireWholeFileSize } from '../text-file.ts';
import { hasStream, isCompoundFile, requireSoundStructure } from './compound-file.ts';
import type { DocumentFormat } from './format.ts';
import { extractMail } from './mail.ts';

const ENCRYPTED = 'The mail is encrypted. Open it in Outlook, and attach its text and its files.';
/** Windows' numbers for the encodings that iconv-lite does not know as `cp` and the number. */
const ENCODINGS: Record<number, string> = {
  20127: 'cp1252',
  20866: 'koi8-r',
  50220: 'shift_jis',
  51932: 'euc-jp',
  51949: 'euc-kr',
  54936: 'gb18030',
  65001: 'utf-8',
};

function nameEncoding(codePage = 1252): string {
  const name = ENCODINGS[codePage] ?? `cp${codePage}`;
  return iconv.encodingExists(name) ? name : 'cp1252';
}

async function openMessage(file: InputFile) {
  requireWholeFileSize(file);
  const { default: MsgReader } = await import('@kenjiuno/msgreader/lib/MsgReader.js').then(unwrapModule);
  const bytes = await readFile(file.path);
  function parse(ansiEncoding?: string) {
    const reader = new MsgReader(new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
    reader.parserConfig = { ansiEncoding };
    return { reader, fields: reader.getFileData() };
  }
  try {
    requireSoundStructure(bytes);
    // A message that is not in Unicode names its code page inside, so it is parsed twice.
    const { error, messageCodepage, internetCodepage } = parse().fields;
    if (error) throw new Error(error);
    return parse(nameEncoding(messageCodepage ?? (internetCodepage === 65001 ? undefined : internetCodepage)));
  } catch (error) {
    throw new StudioError('bad-input', `The mail is damaged: ${describeError(error)}. Ask for a new copy.`);
  }
}

/** Node hands over a CommonJS module's default export inside another, and the tests' loader does not. */
function unwrapModule<Module extends { default: unknown }>(module: Module): Module {
  return typeof module.default === 'function' ? module : (module.default as Module);
}

/** Outlook may keep the body as plain text, as HTML, or as either inside compressed RTF. */
async function readBody({ body, bodyHtml, html, compressedRtf, internetCodepage }: FieldsData): Promise<string> {
  if (body?.trim()) return body;
  if (bodyHtml) return htmlToText(bodyHtml);
  if (html) return htmlToText(iconv.decode(Buffer.from(html), nameEncoding(internetCodepage)));
  if (!compressedRtf || compressedRtf.length > LIMITS.documentChars) return '';
  const { decompressRTF } = await import('@kenjiuno/decompressrtf');
  const { deEncapsulateSync } = await import('rtf-stream-parser');
  const rtf = Buffer.from(decompressRTF([...compressedRtf])).toString('latin1');
  // RTF that wraps nothing is marked as wrapping plain text, of which the parser then gives the words.
  const marked = /\\from(text|html)/.test(rtf.slice(0, 200)) ? rtf : rtf.replace('{\\rtf1', '{\\rtf1\\fromtext');
  const { mode, text } = deEncapsulateSync(Buffer.from(marked, 'latin1'), { decode: iconv.decode, warn() {} });
  return mode === 'html' ? htmlToText(String(text)) : String(text);
}

function listHeaders({
  headers,
  subject,
  senderName,
  senderEmail,
  recipients = [],
  clientSubmitTime,
}: FieldsData): string {
  const to = recipients.map(({ name, smtpAddress, email }) => `${name ?? ''} <${smtpAddress ?? email ?? ''}>`);
  return (
    headers?.trim() ||
    `From: ${senderName ?? ''} <${senderEmail ?? ''}>\nTo: ${to.join(', ')}\nDate: ${clientSubmitTime ?? ''}\nSubject: ${subject ?? ''}`
  );
}

const withoutPadding = (text = ''): string => text.replaceAll('\0', '').replaceAll('\r\n', '\n').trim();

export const msgFormat: DocumentFormat = {
  name: 'mail',
  detects: async (head, file) =>
    isCompoundFile(head) && (/\.msg$/i.test(file.name) || (await hasStream(file, '__substg1.0_'))),

  async extract(file, write) {
    const { fields } = await openMessage(file);
    const text = withoutPadding(await readBody(fields));
    const mail = {
      subject: withoutPadding(fields.subject),
      text,
      sender: withoutPadding(fields.senderName || fields.senderSmtpAddress || fields.senderEmail),
      sent: fields.clientSubmitTime ?? fields.messageDeliveryTime,
    };
    const extraction = extractMail(mail, withoutPadding(listHeaders(fields)), write);
    const isEncrypted = !text && /^IPM\.Note\.SMIME$/i.test(withoutPadding(fields.messageClass));
    return isEncrypted ? { ...extraction, damage: ENCRYPTED } : extraction;
  },

  async *members(file) {
    const { reader, fields } = await openMessage(file);
    for (const [index, attachment] of (fields.attachments ?? []).entries()) {
      const given = withoutPadding(attachment.fileName || attachment.fileNameShort || attachment.name);
      const name = (given || `attachment-${index + 1}`).replace(/[/\\:]/g, '_');
      const extension = attachment.innerMsgContent && !/\.msg$/i.test(name) ? '.msg' : '';
      if (attachment.dataId === undefined && !attachment.innerMsgContent)
        yield { name, refusal: 'The mail only refers to this file. Ask for the file itself.' };
      else yield { name: name + extension, open: () => [reader.getAttachment(attachment).content] };
    }
  },
};
