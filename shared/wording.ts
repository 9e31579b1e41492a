export const formatCount = (count: number): string => count.toLocaleString('en-US');

export const countOf = (count: number, noun: string, plural = `${noun}s`): string =>
  `${formatCount(count)} ${count === 1 ? noun : plural}`;

export function formatBytes(bytes: number): string {
  const units = ['bytes', 'KB', 'MB', 'GB'];
  const power = Math.min(units.length - 1, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${units[power]}`;
}

/** Never cuts a surrogate pair in two. */
export const shorten = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…` : text;

/** `SALES_ORDER`, `SalesOrder` and `sales-order` all give `['sales', 'order']`. */
export const wordsOfName = (name: string): string[] =>
  name
    .replace(/(\p{Ll}|\d)(\p{Lu})/gu, '$1 $2')
    .replace(/(\p{Lu})(\p{Lu}\p{Ll})/gu, '$1 $2')
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean);

/** The form in which names from different naming schemes are compared. */
export const nameKey = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '');

const ACRONYMS = new Set(['id', 'ui', 'url', 'ip', 'http', 'os', 'abap', 'faq', 'crl', 'cim']);

function capitalize(word: string): string {
  return ACRONYMS.has(word) ? word.toUpperCase() : word.charAt(0).toUpperCase() + word.slice(1);
}

/** `WORK_CENTER` gives `Work center`. */
export const sentenceCase = (name: string): string =>
  wordsOfName(name)
    .map((word, index) => (index === 0 || ACRONYMS.has(word) ? capitalize(word) : word))
    .join(' ') || name;

/** `SALES_ORDER` gives `Sales Order`. A name that already has spaces was written for people and stays. */
export const titleCase = (name: string): string =>
  name.includes(' ') ? name : wordsOfName(name).map(capitalize).join(' ') || name;

export function formatDuration(milliseconds: number): string {
  const units = [
    ['day', 86_400_000],
    ['hour', 3_600_000],
    ['minute', 60_000],
  ] as const;
  const [unit, length] =
    units.find(([, size]) => milliseconds >= 1.5 * size) ?? (milliseconds >= 60_000 ? units[2] : ['second', 1_000]);
  return countOf(Math.round(milliseconds / length), unit);
}

/** For text and attribute values in HTML, SVG and XML. Characters that XML forbids are replaced. */
export const escapeMarkup = (text: string): string =>
  text
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[^\P{Cc}\t\n\r]|\p{Cs}/gu, '\uFFFD');
