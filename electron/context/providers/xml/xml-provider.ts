import { StudioError } from '#shared/errors.ts';
import { nameKey, sentenceCase } from '#shared/wording.ts';
import { findElements, readXml, sniffXmlRoot, type XmlElement, xmlValue } from '../../../intake/xml.ts';
import type { ContextCollector } from '../../collector.ts';
import type { ContextProvider } from '../../provider.ts';

/** Reads the elements of one context document, and remembers which could not be used. */
class ContextDocument {
  records = 0;
  readonly faults: string[] = [];

  constructor(
    readonly root: XmlElement,
    readonly collector: ContextCollector,
  ) {}

  /** Calls `read` for each element of that name. One that lacks a required value is reported and the rest go on. */
  each(name: string, read: (element: XmlElement) => void, order?: (a: XmlElement, b: XmlElement) => number): void {
    const found = findElements(this.root, name);
    // The root may itself be the one record, as in <Agent name="…">.
    const elements = found.length === 0 && this.root.key === nameKey(name) ? [this.root] : found;
    for (const element of order ? elements.sort(order) : elements) {
      try {
        read(element);
        this.records++;
      } catch (error) {
        if (!(error instanceof MissingValue)) throw error;
        this.faults.push(error.message);
      }
    }
  }
}

class MissingValue extends Error {}

export function required(element: XmlElement, name: string): string {
  const value = xmlValue(element, name);
  if (!value) throw new MissingValue(`Line ${element.line}: <${element.name}> has no ${name}.`);
  return value;
}

/** The named values of an element and its `<Field>`s, under names that people can read. */
export function readProperties(element: XmlElement, ...names: string[]): Record<string, string | undefined> {
  const fields = findElements(element, 'Field', ['Node', 'Message']).map((field) => [
    sentenceCase(xmlValue(field, 'name') ?? 'Field'),
    xmlValue(field, 'value') ?? field.text,
  ]);
  return Object.fromEntries([...names.map((name) => [sentenceCase(name), xmlValue(element, name)]), ...fields]);
}

interface XmlProviderSpec extends Pick<ContextProvider, 'name' | 'label' | 'fixesRelease'> {
  read(document: ContextDocument): void;
}

/** A provider that is named by the root element, by the root's `provider` attribute, or by the file's name. */
export function xmlProvider({ read, ...spec }: XmlProviderSpec): ContextProvider {
  const singular = (name: string) =>
    nameKey(name)
      .replace(/(context|provider)+$/, '')
      .replace(/s$/, '');
  const isOwnName = (name = '') => singular(name) === singular(spec.name);
  return {
    ...spec,
    detects({ head, name }) {
      const root = sniffXmlRoot(head);
      if (!root) return false;
      const declared = /[\s:]provider(?:_?name)?\s*=\s*["']([^"']+)/i.exec(root.startTag)?.[1];
      const isGenericRoot = /^(context|contextdata|data|root|abap)$/.test(root.key);
      return isOwnName(declared ?? (isGenericRoot ? /([^/]+)\.xml$/i.exec(name)?.[1] : root.key));
    },
    async read(file, collector) {
      const { roots, damage } = await readXml(file);
      const [root] = roots;
      if (!root) throw new StudioError('bad-input', damage ?? 'The file is not XML.');
      const document = new ContextDocument(root, collector);
      read(document);
      return { records: document.records, damage: [damage, ...document.faults.slice(0, 3)].filter(Boolean).join(' ') };
    },
  };
}
