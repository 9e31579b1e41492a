import type { CimProperty, ResolvedClass } from '#shared/cim.ts';
import { shorten } from '#shared/wording.ts';
import { parseCimInterval, parseCimTime } from '../formats/cim/datetime.ts';
import { CimError } from '../formats/cim/errors.ts';
import { type CimInstance, type CimValue, isPath, named, type PropertyValue } from '../formats/cim/instances.ts';
import { prsClasses } from '../formats/prs/classes.ts';
import { makeInstancePath } from '../formats/prs/graph.ts';

export function requireClass(name: string, status: CimError['status'] = 'INVALID_CLASS'): ResolvedClass {
  const found = prsClasses.get(name);
  if (!found) throw new CimError(status, `There is no class ${name}.`);
  return found;
}

export function requireProperty({ name: className, properties }: ResolvedClass, name: string): CimProperty {
  const property = named(properties, name);
  if (!property) throw new CimError('NO_SUCH_PROPERTY', `${className} has no property ${name}.`);
  return property;
}

/** In its plain form. Undefined if it is not of the type. */
function asType({ type, referenceClass = '', valueMap }: CimProperty, value: CimValue): CimValue | undefined {
  if (type === 'reference') return isPath(value) && prsClasses.isA(value.className, referenceClass) ? value : undefined;
  if (typeof value !== 'string') return undefined;
  const text = value.trim();
  if (type === 'string') return value;
  if (type === 'boolean') return /^(true|false)$/i.test(text) ? text.toUpperCase() : undefined;
  if (type === 'datetime') return parseCimTime(text) || parseCimInterval(text) !== undefined ? text : undefined;
  const number = /^\+?(\d+|0x[\da-f]+)$/i.test(text) ? Number(text) : Number.NaN;
  const fits = number < 2 ** Number(type.replace(/\D/g, '')) && (valueMap?.includes(String(number)) ?? true);
  return fits ? String(number) : undefined;
}

export function checkedValue(
  declared: CimProperty,
  { type = declared.type, value }: Omit<PropertyValue, 'name'>,
): PropertyValue {
  const checked = value === null ? null : type === declared.type ? asType(declared, value) : undefined;
  if (checked !== undefined) return { name: declared.name, type: declared.type, value: checked };
  const wanted = `${declared.referenceClass ?? declared.type}${declared.valueMap ? ` (${declared.valueMap.join(', ')})` : ''}`;
  const given = isPath(value) ? value.className : `${type} "${shorten(String(value), 40)}"`;
  throw new CimError('TYPE_MISMATCH', `${declared.name} takes ${wanted}, not ${given}.`);
}

/** With its class's own spelling of every name. */
export function checkedInstance({ className, properties }: CimInstance): CimInstance {
  const declared = requireClass(className);
  if (declared.isAbstract || !/^PRS_(?!SISService|Transaction)/.test(declared.name))
    throw new CimError('INVALID_PARAMETER', `${declared.name} cannot be staged.`);
  const instance = {
    className: declared.name,
    properties: properties.map((given) => checkedValue(requireProperty(declared, given.name), given)),
  };
  const { keys } = makeInstancePath(instance);
  const missing = prsClasses.keysOf(className).filter((key) => !keys[key] || !String(keys[key]).trim());
  if (missing.length)
    throw new CimError('INVALID_PARAMETER', `${declared.name} needs its key ${missing.join(' and ')}.`);
  if (new Set(instance.properties.map(({ name }) => name)).size < properties.length)
    throw new CimError('INVALID_PARAMETER', 'A property is given twice.');
  return instance;
}
