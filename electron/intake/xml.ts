import { SaxesParser } from 'saxes';
import { StudioError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import { nameKey } from '#shared/wording.ts';
import { requireWholeFileSize, type TextFile } from './text-file.ts';

/** Names are compared by `key`, which ignores namespace, case and separators. */
export interface XmlElement {
  name: string;
  key: string;
  attributes: Map<string, string>;
  children: XmlElement[];
  text: string;
  line: number;
}

export interface XmlDocument {
  roots: XmlElement[];
  /** Where and why reading stopped early. `roots` holds all that came before. */
  damage?: string;
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

function newElement(qualifiedName: string, line: number): XmlElement {
  const name = localName(qualifiedName);
  return { name, key: nameKey(name), attributes: new Map(), children: [], text: '', line };
}

/** Faults that lose nothing and that real exports have. */
const HARMLESS =
  /only one root|outside of root|XML declaration must be at the start|disallowed character\.|malformed character entity/;

export const readXml = (file: TextFile): Promise<XmlDocument> => {
  requireWholeFileSize(file);
  return parseXml(file, () => false);
};

export const parseXmlText = (text: string): Promise<XmlDocument> =>
  parseXml(
    {
      async *chunks() {
        yield text;
      },
    },
    () => false,
  );

/** Hands over each whole element of that name and then forgets it, so the file may be of any size. */
export async function streamXml(
  file: TextFile,
  name: string,
  receive: (element: XmlElement) => void,
): Promise<{ damage?: string }> {
  const key = nameKey(name);
  return parseXml(file, (element) => {
    if (element.key === key) receive(element);
    return element.key === key;
  });
}

async function parseXml(file: Pick<TextFile, 'chunks'>, take: (element: XmlElement) => boolean): Promise<XmlDocument> {
  const top = newElement('', 0);
  const open = [top];
  const current = () => open.at(-1) ?? top;
  const parser = new SaxesParser();
  let tagLine = 1;

  parser.on('doctype', (doctype) => {
    if (!doctype.includes('<!ENTITY')) return;
    throw new StudioError('bad-input', `Line ${parser.line}: the file defines XML entities, which are not read.`);
  });
  parser.on('opentagstart', () => {
    // The parser has read one character past the name, which may have been a line end.
    tagLine = parser.column === 0 ? parser.line - 1 : parser.line;
  });
  parser.on('opentag', (tag) => {
    const element = newElement(tag.name, tagLine);
    for (const [name, value] of Object.entries(tag.attributes)) {
      if (!name.startsWith('xmlns')) element.attributes.set(nameKey(localName(name)), value);
    }
    current().children.push(element);
    if (open.push(element) > LIMITS.nestingDepth + 1) {
      throw new StudioError('limit', `Line ${parser.line}: elements nest deeper than ${LIMITS.nestingDepth} levels.`);
    }
  });
  parser.on('closetag', () => {
    const closed = open.pop();
    if (!closed || !take(closed)) return;
    current().children.pop();
    current().text = '';
  });
  for (const event of ['text', 'cdata'] as const) {
    parser.on(event, (text) => {
      current().text += text;
    });
  }
  // In the place of the parser's own, which builds an Error for each of what may be a million stray characters.
  parser.fail = (message) => {
    if (!HARMLESS.test(message)) throw new SyntaxError(`Line ${parser.line}, column ${parser.column}: ${message}`);
    return parser;
  };

  try {
    for await (const chunk of file.chunks()) parser.write(chunk);
    parser.close();
    return { roots: top.children };
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return { roots: top.children, damage: error.message };
  }
}

/** The start tag of the root element, or undefined where the text is not XML. */
export function sniffXmlRoot(head: string): { key: string; startTag: string } | undefined {
  const prolog = /\s*(?:<\?[\s\S]*?\?>|<!--[\s\S]*?-->|<!DOCTYPE[^[>]*(?:\[[\s\S]*?\])?\s*>)/iy;
  let position = 0;
  while (prolog.test(head)) position = prolog.lastIndex;
  const [startTag, name] = /^\s*<([\p{L}_][\p{L}\p{N}:._-]*)(?:\s[^>]*|\/)?(?:>|$)/u.exec(head.slice(position)) ?? [];
  return startTag && name ? { key: nameKey(localName(name)), startTag } : undefined;
}

export function childrenNamed(element: XmlElement | undefined, name: string): XmlElement[] {
  const key = nameKey(name);
  return element?.children.filter((child) => child.key === key) ?? [];
}

export const childNamed = (element: XmlElement | undefined, name: string): XmlElement | undefined =>
  childrenNamed(element, name)[0];

/** The nearest elements of that name, looking through wrappers but not into matches or `boundaries`. */
export function findElements(element: XmlElement, name: string, boundaries: string[] = []): XmlElement[] {
  const key = nameKey(name);
  const stops = boundaries.map(nameKey);
  const search = (parent: XmlElement): XmlElement[] =>
    parent.children.flatMap((child) => (child.key === key ? [child] : stops.includes(child.key) ? [] : search(child)));
  return search(element);
}

/** A value, whether it was written as an attribute or as a child element. */
export const xmlValue = (element: XmlElement | undefined, name: string): string | undefined =>
  (element?.attributes.get(nameKey(name)) ?? childNamed(element, name)?.text)?.trim() || undefined;
