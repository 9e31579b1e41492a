import { groupBy } from '#shared/collections.ts';
import type { ModelNode, ObjectClass } from '#shared/incident-model.ts';
import { nameKey, sentenceCase, titleCase } from '#shared/wording.ts';
import type { Definition } from '../../definitions/schemas.ts';
import { type CollectedContext, type CollectedNode, ContextCollector } from '../collector.ts';

/** A link between classes says nothing of which of many objects it joins. */
const MOST_LINKS_PER_RULE = 25;

type Metadata = Definition<'metadata'>;

const classKey = ({ kind, name }: { kind: string; name: string }): string => `${nameKey(kind)}/${nameKey(name)}`;
const keyOfClassId = (classId: string): string => classId.split('/').map(nameKey).join('/');
const classesByKey = (metadata: Metadata[]) =>
  new Map(metadata.flatMap(({ classes }) => classes).map((described) => [classKey(described), described]));

/** The links that the release's model has and no attachment holds. */
export function metadataContext(nodes: CollectedNode[], metadata: Metadata[]): CollectedContext {
  const collector = new ContextCollector();
  const byClass = groupBy(metadata.length ? nodes : [], ({ objectClass }) => classKey(objectClass));
  const listInstances = (described: { kind: string; name: string }) => [
    ...new Set(byClass.get(classKey(described))?.map(({ id }) => id)),
  ];
  const classNode = (kind: string, name: string) =>
    collector.objectClass(kind, titleCase(name), { attributes: { [kind]: titleCase(name) } });

  for (const described of classesByKey(metadata).values()) {
    const { processComponent, deploymentUnit } = described;
    for (const id of listInstances(described)) {
      const component = processComponent && classNode('ProcessComponent', processComponent);
      collector.link(component, id, 'contains');
      collector.link(deploymentUnit && classNode('DeploymentUnit', deploymentUnit), component ?? id, 'contains');
    }
  }
  for (const { from, type, to } of metadata.flatMap(({ links }) => links)) {
    const sources = listInstances(from);
    const targets = listInstances(to);
    if (sources.length + targets.length === 0 || (sources.length > 1 && targets.length > 1)) continue;
    for (const source of sources.length ? sources.slice(0, MOST_LINKS_PER_RULE) : [classNode(from.kind, from.name)]) {
      for (const target of targets.length ? targets.slice(0, MOST_LINKS_PER_RULE) : [classNode(to.kind, to.name)])
        collector.link(source, target, type);
    }
  }
  return collector.collected();
}

export function withCodesAsText(nodes: ModelNode[], metadata: Metadata[]): ModelNode[] {
  if (metadata.length === 0) return nodes;
  const classes = classesByKey(metadata);
  const codeLists = new Map(
    metadata
      .flatMap(({ codeLists }) => Object.entries(codeLists))
      .map(([name, codes]) => [nameKey(name), new Map(Object.entries(codes))]),
  );
  return nodes.map((node) => {
    const fields = classes.get(keyOfClassId(node.classId))?.fields ?? [];
    const properties = Object.entries(node.properties).map(([name, code]) => {
      const list = fields.find((field) => nameKey(field.name) === nameKey(name))?.codeList;
      return [name, (list && codeLists.get(nameKey(list))?.get(code)) ?? code];
    });
    return fields.length ? { ...node, properties: Object.fromEntries(properties) } : node;
  });
}

export function describeClass(objectClass: ObjectClass, metadata: Metadata[]): ObjectClass {
  const described = metadata
    .flatMap(({ classes }) => classes)
    .find((candidate) => classKey(candidate) === classKey(objectClass));
  if (!described) return objectClass;
  return {
    ...objectClass,
    description: described.description,
    fields: described.fields.map(({ name }) => sentenceCase(name)),
    parts: described.parts,
  };
}
