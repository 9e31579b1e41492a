import type { CimType } from '#shared/cim.ts';
import { compareText } from '#shared/collections.ts';

export interface InstancePath {
  className: string;
  keys: Record<string, string | InstancePath>;
}

/** Numbers, truth values and times are kept as they are written. */
export type Scalar = string | InstancePath;
export type CimValue = Scalar | (Scalar | null)[] | null;

export interface PropertyValue {
  name: string;
  /** Absent where its writer named none. */
  type?: CimType;
  isArray?: boolean;
  value: CimValue;
}

export interface CimInstance {
  className: string;
  properties: PropertyValue[];
}

/** Names of classes, properties and namespaces ignore case. */
export const isSameName = (one: string, other: string): boolean => one.toLowerCase() === other.toLowerCase();

export const named = <Item extends { name: string }>(items: Item[], name: string): Item | undefined =>
  items.find((item) => isSameName(item.name, name));

export const isPath = (value: CimValue | undefined): value is InstancePath =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const valueIn = (instance: CimInstance | undefined, name: string): CimValue | undefined =>
  instance && named(instance.properties, name)?.value;

/** Trimmed, as some brokers put each value on a line of its own. Undefined where it is empty. */
export function textIn(instance: CimInstance | undefined, name: string): string | undefined {
  const value = valueIn(instance, name);
  return (typeof value === 'string' && value.trim()) || undefined;
}

export function numberIn(instance: CimInstance | undefined, name: string): number | undefined {
  const number = Number(textIn(instance, name));
  return Number.isNaN(number) ? undefined : number;
}

export const referencesIn = ({ properties }: CimInstance): { role: string; path: InstancePath }[] =>
  properties.flatMap(({ name, value }) => (isPath(value) ? [{ role: name, path: value }] : []));

/** The same for two paths to one object. */
export const pathKey = ({ className, keys }: InstancePath): string =>
  `${className.toLowerCase()}.${Object.entries(keys)
    .map(
      ([name, value]) =>
        `${name.toLowerCase()}=${isPath(value) ? `(${pathKey(value)})` : JSON.stringify(value.trim())}`,
    )
    .sort(compareText)
    .join()}`;

export function pathFrom(instance: CimInstance, keyNames: string[]): InstancePath {
  const keys = keyNames.flatMap((name) => {
    const value = valueIn(instance, name);
    return value && !Array.isArray(value) ? [[name, value]] : [];
  });
  return { className: instance.className, keys: Object.fromEntries(keys) };
}
