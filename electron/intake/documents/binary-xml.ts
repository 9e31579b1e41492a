// The binary XML of Windows event logs ([MS-EVEN6] 2.2.12). An event is a template, which its chunk holds once, and the
// values for the template's gaps.
import { LIMITS } from '#shared/limits.ts';
import { BINARY_XML, type EventValue, formatValue, listItems } from './event-values.ts';

interface Element {
  name: string;
  attributes: [name: string, value: XmlNode[]][];
  content: XmlNode[];
}
interface Gap {
  gap: number;
}
interface Instance {
  template: XmlNode[];
  values: EventValue[];
}
/** A string is text that is already escaped. */
type XmlNode = string | Element | Gap | Instance;

const TOKEN = {
  end: 0x00,
  element: 0x01,
  closeStartTag: 0x02,
  closeEmptyElement: 0x03,
  endElement: 0x04,
  text: 0x05,
  attribute: 0x06,
  cdata: 0x07,
  character: 0x08,
  entity: 0x09,
  instructionTarget: 0x0a,
  instructionData: 0x0b,
  instance: 0x0c,
  gap: 0x0d,
  optionalGap: 0x0e,
  fragment: 0x0f,
};
const ENDS_NODES = [TOKEN.end, TOKEN.closeStartTag, TOKEN.closeEmptyElement, TOKEN.endElement, TOKEN.attribute];
/** On an element's token, this bit says that it has attributes. */
const HAS_MORE = 0x40;
const TEMPLATE_HEADER_BYTES = 24;
/** Templates can refer to each other, so a few bytes could stand for any amount of text. */
const MOST_EVENT_CHARS = 1 << 20;
const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

const escapeText = (text: string): string =>
  text.replace(/[&<>"]|[^\t\n\r -\ufffd]/g, (character) => ESCAPES[character] ?? '');

/** Reads the events of one chunk. Whatever is malformed throws. */
export class BinaryXml {
  private readonly templates = new Map<number, XmlNode[]>();
  private at = 0;
  private charsLeft = 0;

  constructor(private readonly chunk: Buffer) {}

  render(start: number, end: number): string {
    this.charsLeft = MOST_EVENT_CHARS;
    const xml = this.renderNodes(this.parse(start, end, 0), [], 0);
    if (!/^\n<Event\b/.test(xml)) throw new Error('The record holds no event.');
    return `${xml.slice(1)}\n`;
  }

  private parse(start: number, end: number, depth: number): XmlNode[] {
    const resumeAt = this.at;
    this.at = start;
    const nodes = this.readNodes(end, depth);
    this.at = resumeAt;
    return nodes;
  }

  private readNumber(bytes: number): number {
    this.at += bytes;
    return this.chunk.readUIntLE(this.at - bytes, bytes);
  }

  private peekToken(): number {
    return this.chunk.readUInt8(this.at) & ~HAS_MORE;
  }

  private readString(): string {
    const bytes = 2 * this.readNumber(2);
    this.at += bytes;
    return this.chunk.toString('utf16le', this.at - bytes, this.at);
  }

  /** A name is written out where it is first used, and referred to after that. */
  private readName(): string {
    const offset = this.readNumber(4);
    const end = offset + 8 + 2 * this.chunk.readUInt16LE(offset + 6);
    if (offset === this.at) this.at = end + 2;
    const name = this.chunk.toString('utf16le', offset + 8, end);
    if (!/^[\p{L}_][\p{L}\p{N}_.:-]*$/u.test(name)) throw new Error('A name is malformed.');
    return name;
  }

  private readNodes(end: number, depth: number): XmlNode[] {
    if (depth > LIMITS.nestingDepth) throw new Error('The event nests too deep.');
    const nodes: XmlNode[] = [];
    while (this.at < end && !ENDS_NODES.includes(this.peekToken())) {
      const isInstance = this.peekToken() === TOKEN.instance;
      nodes.push(this.readNode(end, depth));
      // Padding may follow its values.
      if (isInstance) break;
    }
    return nodes;
  }

  private readNode(end: number, depth: number): XmlNode {
    const token = this.readNumber(1);
    switch (token & ~HAS_MORE) {
      case TOKEN.element:
        return this.readElement((token & HAS_MORE) !== 0, end, depth);
      case TOKEN.instance:
        return this.readInstance(depth);
      case TOKEN.gap:
      case TOKEN.optionalGap:
        return { gap: this.readNumber(3) & 0xffff };
      case TOKEN.text:
        this.at++;
        return escapeText(this.readString());
      case TOKEN.cdata:
        return escapeText(this.readString());
      case TOKEN.character:
        return escapeText(String.fromCharCode(this.readNumber(2)));
      case TOKEN.entity:
        return this.readName().replace(/^(amp|lt|gt|quot|apos)$|^.*$/, (_, known) => (known ? `&${known};` : ''));
      case TOKEN.fragment:
        this.at += 3;
        return '';
      case TOKEN.instructionTarget:
        this.readName();
        return '';
      case TOKEN.instructionData:
        this.readString();
        return '';
      default:
        throw new Error(`Token ${token} is unknown.`);
    }
  }

  private readElement(hasAttributes: boolean, end: number, depth: number): Element {
    // Two bytes come before the size in a template, and not always elsewhere. Without them, the size would be absurd.
    this.at += this.chunk.readUInt32LE(this.at + 2) < this.chunk.length ? 6 : 4;
    const element: Element = { name: this.readName(), attributes: [], content: [] };
    if (hasAttributes) this.at += 4;
    while (this.peekToken() === TOKEN.attribute) {
      this.at++;
      element.attributes.push([this.readName(), this.readNodes(end, depth + 1)]);
    }
    if (this.readNumber(1) === TOKEN.closeEmptyElement) return element;
    element.content = this.readNodes(end, depth + 1);
    if (this.readNumber(1) !== TOKEN.endElement) throw new Error('An element is not closed.');
    return element;
  }

  private readInstance(depth: number): Instance {
    this.at += 5;
    const offset = this.readNumber(4);
    const start = offset + TEMPLATE_HEADER_BYTES;
    const end = start + this.chunk.readUInt32LE(start - 4);
    if (offset === this.at) this.at = end;
    const template = this.templates.get(offset) ?? this.parse(start, end, depth + 1);
    this.templates.set(offset, template);

    const values: EventValue[] = [];
    const count = this.readNumber(4);
    let valueStart = this.at + 4 * count;
    while (values.length < count) {
      const bytes = this.readNumber(2);
      values.push({ type: this.readNumber(2) & 0xff, start: valueStart, end: valueStart + bytes });
      valueStart += bytes;
    }
    if (valueStart > this.chunk.length) throw new Error('The values run past the chunk.');
    return { template, values };
  }

  private renderNodes(nodes: XmlNode[], values: EventValue[], depth: number): string {
    let xml = '';
    for (const node of nodes) {
      if (typeof node === 'string') xml += this.spend(node);
      else if ('name' in node) xml += this.renderElement(node, values, depth);
      else if ('template' in node) xml += this.renderNodes(node.template, node.values, depth);
      else xml += this.renderValue(values[node.gap], depth);
    }
    return xml;
  }

  private spend(text: string): string {
    this.charsLeft -= text.length + 1;
    if (this.charsLeft < 0) throw new Error('The event is too long.');
    return text;
  }

  private renderValue(value: EventValue | undefined, depth: number): string {
    if (value?.type !== BINARY_XML) return this.spend(value ? escapeText(formatValue(this.chunk, value)) : '');
    this.charsLeft -= value.end - value.start;
    return this.renderNodes(this.parse(value.start, value.end, depth), [], depth);
  }

  private renderElement({ name, attributes, content }: Element, values: EventValue[], depth: number): string {
    const indent = `\n${' '.repeat(depth)}`;
    let tag = this.spend(`${indent}<${name}`);
    const written = new Set<string>();
    for (const [key, nodes] of attributes) {
      const text = this.renderNodes(nodes, values, depth + 1);
      if (text && !written.has(key)) tag += ` ${key}="${text.replace(/[<"]/g, '')}"`;
      written.add(key);
    }
    // An element that holds nothing but an array stands once for each item.
    const [only] = content;
    const value = content.length === 1 && typeof only === 'object' && 'gap' in only ? values[only.gap] : undefined;
    const texts = value
      ? listItems(this.chunk, value).map((item) => this.renderValue(item, depth + 1))
      : [this.renderNodes(content, values, depth + 1)];
    const close = (text: string) => (text ? `>${text}${text.endsWith('>') ? indent : ''}</${name}>` : '/>');
    return texts.map((text) => this.spend(tag) + close(text)).join('');
  }
}
