import { CIM_TYPES, type CimClass, type CimProperty, type CimType } from '#shared/cim.ts';
import { childNamed, childrenNamed, sniffXmlRoot, type XmlElement } from '../../intake/xml.ts';
import type { CimInstance, CimValue, InstancePath, PropertyValue, Scalar } from './instances.ts';
import { classFacts, descriptionIn, propertyFacts, type Qualifiers } from './qualifiers.ts';

export const isCimXml = (head: string): boolean => sniffXmlRoot(head)?.key === 'cim';

export const readAttribute = (element: XmlElement | undefined, name: string): string =>
  element?.attributes.get(name)?.trim() ?? '';

const readType = (element: XmlElement): CimType | undefined =>
  /reference|refarray/.test(element.key)
    ? 'reference'
    : CIM_TYPES.find((type) => type === readAttribute(element, 'type').toLowerCase());

/** From an INSTANCENAME, or from an element that wraps one. The host and the namespace are dropped. */
export function readPath(element: XmlElement | undefined): InstancePath | undefined {
  if (!element) return undefined;
  if (element.key !== 'instancename')
    return readPath(element.children.find(({ key }) => /^(instancename|(local)?instancepath)$/.test(key)));
  const bindings = childrenNamed(element, 'KEYBINDING');
  // The only key of a class may go without its name.
  const keys = (bindings.length ? bindings : [element]).flatMap((binding) => {
    const value = childNamed(binding, 'KEYVALUE')?.text ?? readPath(childNamed(binding, 'VALUE.REFERENCE'));
    return value === undefined ? [] : [[readAttribute(binding, 'name'), value]];
  });
  return { className: readAttribute(element, 'classname'), keys: Object.fromEntries(keys) };
}

const readScalar = (element: XmlElement): Scalar | null =>
  element.key === 'value' ? element.text : (readPath(element) ?? null);

/** Reads the value of a property, a parameter or a qualifier. */
export function readValue(holder: XmlElement | undefined): CimValue {
  const element = holder?.children.find(({ key }) => key.startsWith('value') || key === 'instancename');
  if (!element) return null;
  return element.key.endsWith('array') ? element.children.map(readScalar) : readScalar(element);
}

const propertiesIn = (element: XmlElement): XmlElement[] =>
  element.children.filter(({ key }) => key.startsWith('property'));

export const readInstance = (element: XmlElement): CimInstance => ({
  className: readAttribute(element, 'classname'),
  properties: propertiesIn(element).map(
    (property): PropertyValue => ({
      name: readAttribute(property, 'name'),
      type: readType(property),
      ...(property.key.endsWith('array') && { isArray: true }),
      value: readValue(property),
    }),
  ),
});

const readQualifiers = (element: XmlElement): Qualifiers =>
  new Map(
    childrenNamed(element, 'QUALIFIER').map((qualifier) => [
      readAttribute(qualifier, 'name').toLowerCase(),
      [readValue(qualifier)].flat().flatMap((value) => (typeof value === 'string' ? value.trim() : [])),
    ]),
  );

const declaredProperty = (element: XmlElement): CimProperty => ({
  name: readAttribute(element, 'name'),
  type: readType(element) ?? 'string',
  isArray: element.key.endsWith('array') || undefined,
  referenceClass: readAttribute(element, 'referenceclass') || undefined,
  ...propertyFacts(readQualifiers(element)),
});

const readClass = (element: XmlElement): CimClass => ({
  name: readAttribute(element, 'name'),
  superclass: readAttribute(element, 'superclass') || undefined,
  ...classFacts(readQualifiers(element)),
  properties: propertiesIn(element).map(declaredProperty),
  methods: childrenNamed(element, 'METHOD').map((method) => ({
    name: readAttribute(method, 'name'),
    type: readType(method),
    description: descriptionIn(readQualifiers(method)),
    parameters: method.children.filter(({ key }) => key.startsWith('parameter')).map(declaredProperty),
  })),
});

export interface CimContent {
  classes: CimClass[];
  /** `path` is there where the file names the instance. */
  instances: { instance: CimInstance; path?: InstancePath; line: number }[];
  /** Instances that are named and not given, as by EnumerateInstanceNames. */
  names: InstancePath[];
  errors: { code: string; description: string; operation: string; line: number }[];
}

/** Declarations and messages wrap their objects in many ways, so this looks through all wrappers. */
export function readContent(roots: XmlElement[]): CimContent {
  const content: CimContent = { classes: [], instances: [], names: [], errors: [] };
  function visit(element: XmlElement, parent?: XmlElement): void {
    const { key, line } = element;
    if (key === 'class') content.classes.push(readClass(element));
    else if (key === 'instance')
      content.instances.push({
        instance: readInstance(element),
        path: parent?.key.startsWith('value') ? readPath(parent) : undefined,
        line,
      });
    else if (parent?.key === 'ireturnvalue' && /^(instancename|instancepath|objectpath)$/.test(key)) {
      const path = readPath(element);
      if (path) content.names.push(path);
    } else {
      if (key === 'error') {
        const code = readAttribute(element, 'code');
        const description = readAttribute(element, 'description');
        content.errors.push({ code, description, operation: readAttribute(parent, 'name'), line });
      }
      for (const child of element.children) visit(child, element);
    }
  }
  for (const root of roots) visit(root);
  return content;
}
