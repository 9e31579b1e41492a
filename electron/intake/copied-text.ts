// biome-ignore lint/suspicious/noControlCharactersInRegex: terminal colours start with ESC
export const COLOURS_AND_PADDING = /\x1b\[[\d;]*[A-Za-z]|\0+/g;

/** Text as it looked in the terminal or web page from which it was copied. */
export const asDisplayed = (text: string): string => text.replace(COLOURS_AND_PADDING, '').replaceAll('\u00A0', ' ');

/** Without the code fence that a chat or ticket puts around pasted data. Line numbers stay. */
export function unfenced(text: string): string {
  const [opening, before = ''] = /^(\s*)```\w*[ \t]*(?=\n)/.exec(text) ?? [];
  if (!opening) return text;
  const rest = text.slice(opening.length).trimEnd();
  return before + (rest.endsWith('\n```') ? rest.slice(0, -3) : rest);
}
