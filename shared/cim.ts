import { countOf, formatCount, shorten } from './wording.ts';

export const CIM_TYPES = [
  'string',
  'boolean',
  'datetime',
  'char16',
  'uint8',
  'uint16',
  'uint32',
  'uint64',
  'sint8',
  'sint16',
  'sint32',
  'sint64',
  'real32',
  'real64',
  'reference',
] as const;
export type CimType = (typeof CIM_TYPES)[number];

/** A property, or a method's parameter. */
export interface CimProperty {
  name: string;
  type: CimType;
  isArray?: boolean;
  referenceClass?: string;
  isKey?: boolean;
  isOut?: boolean;
  description?: string;
  units?: string;
  /** Codes, or ranges such as `32768..65535`. Without it, `values` are numbered from 0. */
  valueMap?: string[];
  /** The codes' names. */
  values?: string[];
  /** Once resolved, the class that declares it. */
  origin?: string;
}

export interface CimMethod {
  name: string;
  type?: CimType;
  description?: string;
  parameters: CimProperty[];
  origin?: string;
}

export interface CimClass {
  name: string;
  superclass?: string;
  description?: string;
  isAssociation?: boolean;
  isAbstract?: boolean;
  properties: CimProperty[];
  methods: CimMethod[];
}

/** With all that it inherits. */
export interface ResolvedClass extends CimClass {
  /** The nearest first. */
  ancestors: string[];
}

/** The classes whose names share a prefix, such as `CIM`. */
export interface CimSchema {
  name: string;
  classes: number;
}

export interface LoadedClasses {
  classes: number;
  associations: number;
  /** Superclasses that are named and not loaded. */
  missing: string[];
}

export const NAMESPACES = { incidents: 'root/incidents', solutions: 'root/solutions' } as const;

/** Codes are decimal, hexadecimal or binary. */
function parseCode(code: string): number {
  const text = code.trim();
  return /^[01]+b$/i.test(text) ? Number.parseInt(text, 2) : text ? Number(text) : Number.NaN;
}

/** The name that a property's value map gives a code. One within a range keeps its number. */
export function nameOfCode({ valueMap, values }: CimProperty, code: string): string | undefined {
  if (!values) return undefined;
  const number = parseCode(code);
  if (!valueMap) return values[number];
  const exact = valueMap.findIndex((entry) => entry === code || parseCode(entry) === number);
  if (exact >= 0) return values[exact];
  function isWithin(entry: string): boolean {
    const [low, high] = entry.split('..').map(parseCode);
    return high !== undefined && entry !== '..' && number >= (low || 0) && !(number > high);
  }
  const range = valueMap.findIndex(isWithin);
  const name = values[range >= 0 ? range : valueMap.indexOf('..')];
  return name && `${code} (${name})`;
}

export const describeType = ({ type, referenceClass, isArray }: CimProperty): string =>
  `${referenceClass ?? type}${isArray ? '[]' : ''}`;

export const describeCodes = ({ valueMap, values }: CimProperty): string =>
  (values ? values.map((name, index) => `${valueMap?.[index] ?? index} ${name}`) : (valueMap ?? [])).join(', ');

export const describeLoaded = ({ classes, associations, missing }: LoadedClasses): string =>
  `Loaded ${countOf(classes, 'class', 'classes')}, ${formatCount(associations)} of them associations.${missing.length ? ` Superclasses that are not loaded: ${shorten(missing.join(', '), 200)}` : ''}`;
