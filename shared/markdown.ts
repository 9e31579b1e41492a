/** Plain text that reads the same once it is rendered as Markdown. */
export const escapeMarkdown = (text: string): string =>
  text
    .trim()
    .replace(/[\\`*<[\]~]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|&(?=#?\w+;)/gu, '\\$&')
    .replace(/^( {0,3})([#>]|[-=]+$)/gm, '$1\\$2')
    .replace(/(?<=\S)\n(?=.)/g, '  \n');
