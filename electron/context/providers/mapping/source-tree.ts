import { nameKey } from '#shared/wording.ts';
import type { DataDocument } from '../../../intake/data-document.ts';
import { isJsonObject, scalarText } from '../../../intake/json.ts';
import type { XmlElement } from '../../../intake/xml.ts';

/** XML and JSON in one shape, so that one path syntax serves both. */
export interface SourceNode {
  key: string;
  text?: string;
  line: number;
  parent?: SourceNode;
  children(): SourceNode[];
}

export function xmlTree(element: XmlElement, parent?: SourceNode): SourceNode {
  const node: SourceNode = {
    key: element.key,
    text: element.text.trim() || undefined,
    line: element.line,
    parent,
    children: () => [
      ...[...element.attributes].map(([key, text]) => ({
        key,
        text,
        line: element.line,
        parent: node,
        children: () => [],
      })),
      ...element.children.map((child) => xmlTree(child, node)),
    ],
  };
  return node;
}

/** An array's items all take the array's name. */
export function jsonTrees(document: DataDocument, value: unknown, key = '', parent?: SourceNode): SourceNode[] {
  if (Array.isArray(value)) return value.flatMap((item) => jsonTrees(document, item, key, parent));
  const node: SourceNode = {
    key,
    text: scalarText(value),
    line: isJsonObject(value) ? document.lineOf(value) : (parent?.line ?? 1),
    parent,
    children: () =>
      isJsonObject(value)
        ? Object.entries(value).flatMap(([name, child]) => jsonTrees(document, child, nameKey(name), node))
        : [],
  };
  return [node];
}

const withDescendants = (node: SourceNode): SourceNode[] => [node, ...node.children().flatMap(withDescendants)];

function step(node: SourceNode, name: string): SourceNode[] {
  if (name === '.' || name === '') return [node];
  if (name === '..') return node.parent ? [node.parent] : [];
  const key = nameKey(name);
  return node.children().filter((child) => name === '*' || child.key === key);
}

/** Follows names separated by `/`. `..` goes up, `*` is any name, and `.` stays. */
export const follow = (node: SourceNode, path: string): SourceNode[] =>
  path.split('/').reduce((nodes, name) => nodes.flatMap((from) => step(from, name.trim())), [node]);

/** A rule's path may start at any depth. */
export function select(roots: SourceNode[], path: string): SourceNode[] {
  if (path === '.') return roots;
  const [first = '', ...rest] = path.replace(/^\/+/, '').split('/');
  const key = nameKey(first);
  return roots
    .flatMap(withDescendants)
    .filter((node) => node.key === key)
    .flatMap((node) => follow(node, rest.join('/')));
}
