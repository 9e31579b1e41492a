import { decodeHTML } from 'entities';

const HIDDEN = /<(script|style|head)\b[^<>]{0,2000}>[\s\S]*?(?:<\/\1>|$)|<!--[\s\S]*?(?:-->|$)/gi;
const BLOCK_TAG = /<\/?(?:p|div|br|li|ul|ol|tr|td|th|table|tbody|thead|h[1-6]|pre|blockquote|hr)\b[^<>]{0,2000}>/gi;
const INLINE_TAG = /<\/?(?:a|b|i|em|strong|span|code|tt|font|img)\b[^<>]{0,2000}>/gi;
const JIRA_MACRO = /\{(?:html|code|noformat|quote|panel|color)(?::[^{}\n]{0,200})?\}|^h[1-6]\. /gm;

export function htmlToText(html: string): string {
  const text = html
    .replace(HIDDEN, '')
    .replace(BLOCK_TAG, '\n')
    .replace(/<[!/?a-z][^<>]{0,2000}>/gi, '');
  return decodeHTML(text)
    .replace(/\n\s*\n\s*\n/g, '\n\n')
    .trim();
}

/** Takes out the markup that trackers leave in exported text. XML that someone pasted stays. */
export function withoutMarkup(text: string): string {
  const plain = text.replace(JIRA_MACRO, '\n').replace(/\r\n?/g, '\n');
  if (!/<\/(?:p|div|li|a|pre|td)>|<br ?\/?>/i.test(plain)) return plain;
  return decodeHTML(plain.replace(BLOCK_TAG, '\n').replace(INLINE_TAG, ''));
}
