import type { CimClass, CimProperty, CimType } from '#shared/cim.ts';
import { escapeMarkup } from '#shared/wording.ts';
import { type CimInstance, type CimValue, type InstancePath, isPath, type Scalar } from './instances.ts';

/** What XML cannot carry becomes U+FFFD. */
export const xmlSafe = (text: string): string => text.replace(/[^\P{Cc}\t\n\r]|\p{Cs}|[\uFFFE\uFFFF]/gu, '\uFFFD');

/** A reader would turn a bare carriage return into a line feed. */
export const escaped = (text: string): string => escapeMarkup(xmlSafe(text)).replaceAll('\r', '&#13;');

export function tag(name: string, attributes: Record<string, string | undefined> = {}, ...content: string[]): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${escaped(value)}"`,
  );
  return `<${name}${written.join('')}>${content.join('')}</${name}>`;
}

export const CIM_START = '<?xml version="1.0" encoding="utf-8"?>\n<CIM CIMVERSION="2.0" DTDVERSION="2.4">';

/** Keys are written as strings, which all those of the PRS classes are. */
export const writeName = ({ className, keys }: InstancePath): string =>
  tag(
    'INSTANCENAME',
    { CLASSNAME: className },
    ...Object.entries(keys).map(([NAME, value]) =>
      tag(
        'KEYBINDING',
        { NAME },
        isPath(value) ? writeValue(value) : tag('KEYVALUE', { VALUETYPE: 'string', TYPE: 'string' }, escaped(value)),
      ),
    ),
  );

function writeScalar(value: Scalar | null): string {
  if (value === null) return '<VALUE.NULL/>';
  return isPath(value) ? tag('VALUE.REFERENCE', {}, writeName(value)) : tag('VALUE', {}, escaped(value));
}

export function writeValue(value: CimValue): string {
  if (value === null) return '';
  return Array.isArray(value) ? tag('VALUE.ARRAY', {}, value.map(writeScalar).join('')) : writeScalar(value);
}

type Typed = { name: string; type?: CimType; isArray?: boolean; referenceClass?: string };

function typedTag(
  kind: string,
  { name, type = 'string', isArray, referenceClass }: Typed,
  more: Record<string, string | undefined>,
  content: string,
): string {
  return type === 'reference'
    ? tag(`${kind}.REFERENCE`, { NAME: name, REFERENCECLASS: referenceClass, ...more }, content)
    : tag(isArray ? `${kind}.ARRAY` : kind, { NAME: name, TYPE: type, ...more }, content);
}

export const writeInstance = ({ className, properties }: CimInstance): string =>
  tag(
    'INSTANCE',
    { CLASSNAME: className },
    ...properties.map((property) => {
      const referenceClass = isPath(property.value) ? property.value.className : undefined;
      return typedTag('PROPERTY', { ...property, referenceClass }, {}, writeValue(property.value));
    }),
  );

function writeQualifiers(given: Record<string, boolean | string | string[] | undefined>): string {
  return Object.entries(given)
    .map(([NAME, value]) => {
      if (!value) return '';
      const isFlag = value === true;
      return tag('QUALIFIER', { NAME, TYPE: isFlag ? 'boolean' : 'string' }, writeValue(isFlag ? 'TRUE' : value));
    })
    .join('');
}

export function writeClass(
  given: CimClass,
  { withQualifiers, withOrigin }: Record<'withQualifiers' | 'withOrigin', boolean>,
): string {
  const qualifiers: typeof writeQualifiers = (facts) => (withQualifiers ? writeQualifiers(facts) : '');
  const ofProperty = ({ isKey, isOut, description, valueMap, values }: CimProperty) =>
    qualifiers({ Key: isKey, Out: isOut, Description: description, ValueMap: valueMap, Values: values });
  const inherited = (origin = given.name) => ({
    CLASSORIGIN: withOrigin ? origin : undefined,
    PROPAGATED: origin === given.name ? undefined : 'true',
  });
  return tag(
    'CLASS',
    { NAME: given.name, SUPERCLASS: given.superclass },
    qualifiers({ Association: given.isAssociation, Abstract: given.isAbstract, Description: given.description }),
    ...given.properties.map((property) =>
      typedTag('PROPERTY', property, inherited(property.origin), ofProperty(property)),
    ),
    ...given.methods.map(({ name, type, origin, description, parameters }) =>
      tag(
        'METHOD',
        { NAME: name, TYPE: type, ...inherited(origin) },
        qualifiers({ Description: description }),
        ...parameters.map((parameter) => typedTag('PARAMETER', parameter, {}, ofProperty(parameter))),
      ),
    ),
  );
}
