import { type CimClass, nameOfCode } from '#shared/cim.ts';
import { uniqueBy } from '#shared/collections.ts';
import { countOf, sentenceCase, shorten, wordsOfName } from '#shared/wording.ts';
import { type ClassLookup, ClassRepository, lookupIn } from '../../../formats/cim/class-repository.ts';
import { parseCimTime } from '../../../formats/cim/datetime.ts';
import { nameOfError } from '../../../formats/cim/errors.ts';
import {
  type CimInstance,
  type InstancePath,
  isPath,
  named,
  type PropertyValue,
  pathFrom,
  pathKey,
  referencesIn,
  textIn,
  valueIn,
} from '../../../formats/cim/instances.ts';
import { type CimContent, isCimXml, readContent } from '../../../formats/cim/read-xml.ts';
import { readXml } from '../../../intake/xml.ts';
import type { ContextCollector } from '../../collector.ts';
import type { ContextProvider } from '../../provider.ts';
import { listTroubles, nameOfState } from './health.ts';

const KIND = 'ManagedElement';
const NAMING = ['ElementName', 'Title', 'Name', 'DeviceID', 'Tag', 'Caption', 'InstanceID'];
/** The keys of most classes, for when neither the file nor a loaded class says. */
const USUAL_KEYS = ['InstanceID', 'PRSUniqueName', 'SystemName', 'CSName', 'DeviceID', 'Tag', 'Handle', 'Name'];
const OFFERED = { Manufacturer: 'Manufacturer', Model: 'Model', VersionString: 'Version' };

const withoutSchema = (className: string): string => className.replace(/^[^_]+_/, '');

const asInstance = ({ className, keys }: InstancePath): CimInstance => ({
  className,
  properties: Object.entries(keys).map(([name, value]) => ({ name, value })),
});

function chooseLabel(instance: CimInstance): string {
  const name = NAMING.map((property) => textIn(instance, property)).find(Boolean);
  const kind = sentenceCase(withoutSchema(instance.className));
  return !name ? kind : /\p{L}/u.test(name) ? name : `${kind} ${name}`;
}

class CimGraph {
  /** By `pathKey`, the nodes of the instances that the file gives. */
  private readonly nodes = new Map<string, string>();

  constructor(
    private readonly collector: ContextCollector,
    private readonly classes: ClassRepository,
  ) {}

  addInstances({ instances, names }: CimContent): void {
    const isLink = ({ instance }: { instance: CimInstance }) => referencesIn(instance).length > 1;
    const objects = instances.filter((given) => !isLink(given));
    const links = [...instances, ...names.map((path) => ({ instance: asInstance(path), line: undefined }))].filter(
      isLink,
    );
    // References show which properties are a class's keys.
    const referred = [...links, ...objects].flatMap(({ instance }) => referencesIn(instance).map(({ path }) => path));
    const shownKeys = new Map(
      [...referred, ...names].map(({ className, keys }) => [className.toLowerCase(), Object.keys(keys)]),
    );
    const ids = objects.map(({ instance, path, line }) => {
      const choices = [
        this.classes.keysOf(instance.className),
        shownKeys.get(instance.className.toLowerCase()) ?? [],
        USUAL_KEYS,
        instance.properties.map(({ name }) => name),
      ];
      const own =
        path ??
        choices.map((keys) => pathFrom(instance, keys)).find(({ keys }) => Object.keys(keys).length) ??
        pathFrom(instance, []);
      const id = this.object(instance, own);
      this.nodes.set(pathKey(own), id);
      this.findings(instance, id, line);
      return id;
    });
    for (const path of names) if (!isLink({ instance: asInstance(path) })) this.referred(path);
    objects.forEach(({ instance }, index) => {
      for (const { role, path } of referencesIn(instance))
        this.collector.link(ids[index], this.referred(path), wordsOfName(role).join(' '));
    });
    for (const { instance } of links) this.association(instance);
  }

  addClasses(declared: CimClass[]): void {
    const node = (name: string) => {
      const { description, properties = [] } = this.classes.get(name) ?? {};
      return this.collector.objectClass(KIND, name, {
        properties: {
          Description: description,
          Keys: this.classes.keysOf(name).join(', '),
          Properties: properties.map((property) => property.name).join(', '),
        },
      });
    };
    for (const { name, superclass } of declared) {
      const id = node(name);
      this.collector.link(id, superclass && node(superclass), 'inherits from');
      for (const { name: role, referenceClass } of this.classes.get(name)?.properties ?? [])
        this.collector.link(id, referenceClass && node(referenceClass), wordsOfName(role).join(' '));
    }
  }

  private association(instance: CimInstance): void {
    const references = referencesIn(instance);
    const ends = (pattern: RegExp) => references.filter(({ role }) => pattern.test(role));
    const whole = ends(/^(GroupComponent|Parent|Collection)$/i)[0];
    const dependent = ends(/^Dependent$/i)[0];
    const from = whole ?? dependent ?? references[0];
    const type = whole
      ? 'contains'
      : dependent
        ? 'depends on'
        : wordsOfName(withoutSchema(instance.className)).join(' ');
    for (const to of references)
      if (from && to !== from) this.collector.link(this.referred(from.path), this.referred(to.path), type);
  }

  private referred(path: InstancePath): string {
    return this.nodes.get(pathKey(path)) ?? this.object(asInstance(path), path);
  }

  private object(instance: CimInstance, path: InstancePath): string {
    const { className } = instance;
    const isComputer = /ComputerSystem$/i.test(className) || this.classes.isA(className, 'CIM_ComputerSystem');
    const host = isComputer ? textIn(instance, 'Name')?.toLowerCase() : undefined;
    return this.collector.object(KIND, pathKey(path), {
      label: chooseLabel(instance),
      className,
      properties: {
        ...Object.fromEntries(
          instance.properties.map((property) => [sentenceCase(property.name), this.shown(className, property)]),
        ),
        'About its class': shorten(this.classes.get(className)?.description ?? '', 300),
      },
      attributes: {
        CimClass: className,
        ...Object.fromEntries(Object.entries(OFFERED).map(([property, name]) => [name, textIn(instance, property)])),
      },
      answersTo: [host && `host:${host}`, host && `host:${host.split('.')[0]}`],
    });
  }

  private shown(className: string, { name, type, value }: PropertyValue): string {
    const declared = named(this.classes.get(className)?.properties ?? [], name);
    const units = declared?.units ? ` ${declared.units}` : '';
    return [value]
      .flat()
      .flatMap((item) => {
        if (item === null || isPath(item)) return item ? chooseLabel(asInstance(item)) : [];
        const text = item.trim();
        return (
          (declared && nameOfCode(declared, text)) ??
          nameOfState(name, text) ??
          (type === 'datetime' ? parseCimTime(text) : undefined) ??
          (text && text + units)
        );
      })
      .join(', ');
  }

  private findings(instance: CimInstance, nodeId: string, line: number): void {
    const troubles = uniqueBy(listTroubles(instance), ({ state }) => state);
    const [worst] = troubles;
    if (!worst) return;
    const said = [valueIn(instance, 'StatusDescriptions'), valueIn(instance, 'ErrorDescription')]
      .flat()
      .flatMap((text) => (typeof text === 'string' && text.trim()) || []);
    this.collector.finding({
      severity: worst.severity,
      message: `${chooseLabel(instance)}: ${troubles.map(({ state }) => state).join(', ')}${said.length ? `. ${said.join(' ')}` : ''}`,
      nodeId,
      line,
      attributes: [
        { name: 'CimClass', value: instance.className },
        ...troubles.map(({ property, state }) => ({ name: property, value: state })),
      ],
    });
  }
}

/** `loaded` are the workspace's classes, which give keys, descriptions and the names of codes. */
export const cimProvider = (loaded: ClassLookup): ContextProvider => ({
  name: 'cim-xml',
  label: 'CIM-XML',
  detects: ({ head }) => isCimXml(head),

  async read(file, collector) {
    const { roots, damage } = await readXml(file);
    const content = readContent(roots);
    const { classes, instances, errors } = content;
    const graph = new CimGraph(collector, new ClassRepository(lookupIn(classes), loaded));
    graph.addInstances(content);
    if (instances.length === 0) graph.addClasses(classes);
    for (const { code, description, operation, line } of errors) {
      const value = nameOfError(code);
      const nodeId = collector.object('Operation', operation || 'CIM operation');
      const message = description.includes(value) ? description : `${value} ${description}`;
      collector.finding({ severity: 'error', message, nodeId, line, attributes: [{ name: 'ErrorCode', value }] });
    }
    const remark = classes.length
      ? `It defines ${countOf(classes.length, 'class', 'classes')}, which can be loaded under Settings.`
      : undefined;
    return { records: instances.length, damage, remark };
  },
});
