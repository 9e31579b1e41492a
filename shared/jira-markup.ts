const BLOCK = /\{(code|noformat|html)(?::[^{}\n]{0,200})?\}([\s\S]*?)(?:\{\1\}|$)/g;

export const looksLikeJiraMarkup = (text: string): boolean =>
  /\{(?:code|noformat|html|quote|panel)[:}]|^h[1-6]\. |\{\{\S/m.test(text);

const literal = (text: string): string => text.replace(/[<>`]/g, '\\$&');

function inline(text: string): string {
  return text
    .split(/\{\{(.{1,500}?)\}\}/)
    .map((part, index) =>
      index % 2
        ? `\`${part.replaceAll('`', "'")}\``
        : literal(part)
            .replace(/\{(?:color|panel|quote)(?::[^{}]{0,200})?\}/g, '')
            .replace(/\[([^[\]|]{1,300})\|(https?:[^[\]|\s]+)[^[\]]{0,50}\]/g, '[$1]($2)')
            .replace(/\[(https?:[^[\]|\s]+)\]/g, '<$1>')
            .replace(/(?<![\w*])\*(\S(?:[^*]{0,300}\S)?)\*(?![\w*])/g, '**$1**'),
    )
    .join('');
}

function line(text: string): string {
  const [, level, heading] = /^\s*h([1-6])\. (.*)/.exec(text) ?? [];
  if (level) return `\n${'#'.repeat(Number(level))} ${inline(heading ?? '')}\n`;
  const [, bullets, item] = /^\s*([*#-]{1,6}) (.*)/.exec(text) ?? [];
  if (bullets) return `${'   '.repeat(bullets.length - 1)}${bullets.endsWith('#') ? '1.' : '-'} ${inline(item ?? '')}`;
  if (text.startsWith('bq. ')) return `> ${inline(text.slice(4))}\n`;
  if (text.startsWith('||')) {
    const cells = text.trim().split('||').slice(1, -1);
    return `\n|${cells.map(inline).join('|')}|\n|${cells.map(() => '---').join('|')}|`;
  }
  // Two spaces keep the line break, as Jira does.
  return text.startsWith('|') ? inline(text) : `${inline(text.trimStart())}  `;
}

/** The result may hold HTML from `{html}` blocks, and has to be sanitised like any Markdown. */
export function jiraToMarkdown(markup: string): string {
  const parts = markup.replace(/\r\n?/g, '\n').split(BLOCK);
  return parts
    .map((part, index) => {
      if (index % 3 === 0) return part.split('\n').map(line).join('\n');
      if (index % 3 === 1) return '';
      return parts[index - 1] === 'html'
        ? `\n\n${part.replace(/\n\s*\n/g, '\n')}\n\n`
        : `\n~~~~~~\n${part.replace(/^\n|\n$/g, '')}\n~~~~~~\n`;
    })
    .join('');
}
