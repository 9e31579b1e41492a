const COMMENT = /^\s*(?:#(?:\s|$)|\/\/|\/\*|\* |;)/;
const CODE = /[;{},]$|^\s*[\w.-]+ ?= ?\S/;
const DOCUMENT = /^\s*[{<]|^\s*usage:|(?:^|\n\n)#{1,3} \S.*\n\n/i;
const SHARE_THAT_SHOWS_CODE = 0.4;
const FEWEST_LINES = 10;

/**
 * Whether a text is a document, a configuration or source code, rather than what a program printed.
 * Such a text talks about failures that have not happened, so words like "cannot" prove nothing in it.
 */
export function isWrittenText(head: string): boolean {
  if (DOCUMENT.test(head.slice(0, 2_000))) return true;
  const lines = head.split('\n', 500).filter((line) => line.trim());
  const ofCode = lines.filter((line) => COMMENT.test(line) || CODE.test(line));
  return lines.length >= FEWEST_LINES && ofCode.length >= lines.length * SHARE_THAT_SHOWS_CODE;
}
