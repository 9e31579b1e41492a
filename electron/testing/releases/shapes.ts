import type * as z from 'zod';

/**
 * A JSON Schema cut down to what a caller relies on. A string is a type (`number`), a literal (`=faq`) or the name of
 * another shape (`#Hit`), and a list gives alternatives. An object gives fields, of which the optional ones end in `?`.
 * The field `[]` stands for the items of an array, and `*` for the values of a record.
 */
export type Shape = string | Shape[] | { [field: string]: Shape };

type JsonSchema = z.core.JSONSchema.BaseSchema;

export const nameField = (name: string, isRequired: boolean): string => (isRequired ? name : `${name}?`);

export function reduceToShape(schema: unknown): Shape {
  if (typeof schema !== 'object' || schema === null) return 'any';
  const { $ref, anyOf, oneOf, enum: choices, const: literal, type, items, ...rest } = schema as JsonSchema;
  const alternatives = anyOf ?? oneOf;
  if ($ref) return `#${$ref.split('/').at(-1)}`;
  if (alternatives) return alternatives.map(reduceToShape);
  if (choices) return choices.map((choice) => `=${choice}`);
  if (literal !== undefined) return `=${literal}`;
  if (type === 'array') return { '[]': reduceToShape(items) };
  if (type !== 'object') return type ?? 'any';

  const { properties = {}, required = [], additionalProperties } = rest;
  const fields = Object.entries(properties).map(([name, field]) => [
    nameField(name, required.includes(name)),
    reduceToShape(field),
  ]);
  if (additionalProperties) fields.push(['*', reduceToShape(additionalProperties)]);
  return Object.fromEntries(fields);
}

export interface Field {
  parent: string;
  isRequired: boolean;
  /** The types and literals that it can hold. */
  values: Set<string>;
}

/** The alternatives of a union are told apart by a field that holds one literal, such as `kind`. */
function labelAlternative(fields: Record<string, Shape>): string {
  const tag = Object.entries(fields).find(([, shape]) => typeof shape === 'string' && shape.startsWith('='));
  return tag ? `(${tag.join('')})` : '';
}

/** Every field by its path, such as `answer.hits.[].id`. The names of shapes do not show, so they are free to change. */
export function listFields(root: string, rootShape: Shape, named: Record<string, Shape>): Map<string, Field> {
  const fields = new Map<string, Field>();

  function addField(path: string, parent: string, isRequired: boolean): Field {
    const field = fields.get(path) ?? { parent, isRequired, values: new Set<string>() };
    fields.set(path, field);
    return field;
  }

  /** `entered` are the named shapes on the way here. One that contains itself is followed once. */
  function visit(path: string, field: Field, shape: Shape, entered: string[], isAlternative = false): void {
    if (Array.isArray(shape)) {
      for (const alternative of shape) visit(path, field, alternative, entered, true);
    } else if (typeof shape === 'object') {
      const parent = path + (isAlternative ? labelAlternative(shape) : '');
      addField(parent, path, false).values.add('[]' in shape ? 'array' : 'object');
      for (const [name, part] of Object.entries(shape)) {
        const partPath = `${parent}.${name.replace(/\?$/, '')}`;
        visit(partPath, addField(partPath, parent, !name.endsWith('?')), part, entered);
      }
    } else if (!shape.startsWith('#')) {
      field.values.add(shape);
    } else if (!entered.includes(shape)) {
      const target = named[shape.slice(1)];
      if (!target) throw new Error(`${path} refers to ${shape}, which is not described.`);
      visit(path, field, target, [...entered, shape], isAlternative);
    }
  }

  visit(root, addField(root, '', false), rootShape, []);
  return fields;
}
