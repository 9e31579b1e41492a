import { isJsonObject, type JsonObject, objectsAt, textAt } from '../../intake/json.ts';

const MARKS: Record<string, string> = { strong: '**', em: '*', strike: '~~' };

function markedText(node: JsonObject): string {
  const marks = objectsAt(node, 'marks');
  const text = String(node.text ?? '');
  if (marks.some(({ type }) => type === 'code')) return `\`${text}\``;
  return marks.reduce(
    (inner, mark) => {
      const sign = MARKS[String(mark.type)] ?? '';
      return mark.type === 'link' ? `[${inner}](${textAt(mark, 'attrs.href')})` : sign + inner + sign;
    },
    text.replace(/[<*`]/g, '\\$&'),
  );
}

const indented = (text: string, first: string) => first + text.replaceAll('\n', `\n${' '.repeat(first.length)}`);

/** Atlassian's document format as Markdown. A node of an unknown type gives the text within it. */
export function richTextToMarkdown(node: unknown): string {
  if (!isJsonObject(node)) return '';
  const content = objectsAt(node, 'content');
  const children = (separator: string) => content.map(richTextToMarkdown).join(separator);
  switch (node.type) {
    case 'text':
      return markedText(node);
    case 'hardBreak':
      return '  \n';
    case 'paragraph':
      return children('');
    case 'heading':
      return `${'#'.repeat(Math.min(6, Number(textAt(node, 'attrs.level')) || 2))} ${children('')}`;
    case 'codeBlock':
      return `~~~~\n${content.map(({ text }) => text).join('')}\n~~~~`;
    case 'blockquote':
      return children('\n\n').replace(/^/gm, '> ');
    case 'bulletList':
    case 'orderedList':
      return content
        .map((item) => indented(richTextToMarkdown(item), node.type === 'bulletList' ? '- ' : '1. '))
        .join('\n');
    case 'table': {
      const [head = [], ...rows] = content.map((row) =>
        objectsAt(row, 'content').map((cell) => richTextToMarkdown(cell).replace(/\s+/g, ' ').replaceAll('|', '\\|')),
      );
      return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
    }
    default:
      return textAt(node, 'attrs.text', 'attrs.url') ?? children('\n\n');
  }
}
