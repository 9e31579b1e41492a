import type { ResolvedClass } from '#shared/cim.ts';
import { CimError } from '../formats/cim/errors.ts';
import { type CimInstance, type CimValue, type InstancePath, isSameName } from '../formats/cim/instances.ts';
import { readAttribute, readInstance, readPath, readValue } from '../formats/cim/read-xml.ts';
import { prsClasses } from '../formats/prs/classes.ts';
import { childNamed, childrenNamed, type XmlElement } from '../intake/xml.ts';
import { requireClass } from './checks.ts';
import type { Namespace } from './namespaces.ts';

const invalid = (name: string, cause = 'is missing') => new CimError('INVALID_PARAMETER', `${name} ${cause}.`);

/** Those of an intrinsic method. */
export class Parameters {
  private readonly given: XmlElement[];

  constructor(call: XmlElement, known: string[]) {
    this.given = childrenNamed(call, 'IPARAMVALUE');
    for (const element of this.given) {
      const name = readAttribute(element, 'name');
      if (!known.some((one) => isSameName(one, name))) throw invalid(name, 'is not a parameter of this operation');
      if (this.element(name) !== element) throw invalid(name, 'is given twice');
    }
  }

  value(name: string): CimValue {
    return readValue(this.element(name));
  }

  text(name: string): string | undefined {
    const value = this.value(name);
    return typeof value === 'string' ? value.trim() || undefined : undefined;
  }

  flag(name: string, fallback: boolean): boolean {
    const text = this.text(name);
    if (text !== undefined && !/^(true|false)$/i.test(text)) throw invalid(name, 'must be TRUE or FALSE');
    return text === undefined ? fallback : text.toLowerCase() === 'true';
  }

  /** Whether the PropertyList, if there is one, has a property. */
  wants(property: string): boolean {
    const list = this.value('PropertyList');
    return !Array.isArray(list) || list.some((name) => typeof name === 'string' && isSameName(name.trim(), property));
  }

  optionalClass(name: string, status?: CimError['status']): ResolvedClass | undefined {
    const className = readAttribute(childNamed(this.element(name), 'CLASSNAME'), 'name');
    return className ? requireClass(className, status) : undefined;
  }

  requiredClass(name: string, status?: CimError['status']): ResolvedClass {
    const found = this.optionalClass(name, status);
    if (!found) throw invalid(name);
    return found;
  }

  /** Undefined where a class is named instead. */
  optionalPath(name: string, status?: CimError['status']): InstancePath | undefined {
    const element = this.element(name);
    const path = readPath(
      childNamed(element, 'VALUE.NAMEDINSTANCE') ?? childNamed(element, 'VALUE.REFERENCE') ?? element,
    );
    if (!path) return undefined;
    const [onlyKey = ''] = prsClasses.keysOf(requireClass(path.className, status).name);
    const unnamed = path.keys[''];
    return unnamed ? { ...path, keys: { [onlyKey]: unnamed } } : path;
  }

  path(name: string): InstancePath {
    const path = this.optionalPath(name);
    if (!path) throw invalid(name);
    return path;
  }

  instance(name: string): CimInstance {
    const element = this.element(name);
    const instance = childNamed(childNamed(element, 'VALUE.NAMEDINSTANCE') ?? element, 'INSTANCE');
    if (!instance) throw invalid(name);
    return readInstance(instance);
  }

  private element(name: string): XmlElement | undefined {
    return this.given.find((element) => isSameName(readAttribute(element, 'name'), name));
  }
}

export interface Call {
  namespace: Namespace;
  parameters: Parameters;
  /** As the client knows the hub. */
  host: string;
}

/** `answer` gives the content of IRETURNVALUE, or undefined if the operation returns nothing. */
export interface Operation {
  takes: string;
  answer(call: Call): string[] | undefined;
}
