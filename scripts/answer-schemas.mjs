// Writes the contract's output types as JSON Schema, for the API's description. The build runs it.
import { writeFileSync } from 'node:fs';
// TypeScript 7 has no interface for scripts. This brings an earlier one along.
import { Project, ts } from 'ts-morph';
import { inProject } from './project.mjs';

const TARGET = inProject('assets/schemas/answers.json');

const project = new Project({
  tsConfigFilePath: inProject('tsconfig.json'),
  skipAddingFilesFromTsConfig: true,
  compilerOptions: { types: [] },
});
const files = project.addSourceFilesAtPaths(inProject('shared/operations/*.ts'));
const checker = project.getTypeChecker().compilerObject;
/** @type {Record<string, object>} */
const schemas = {};
/** @type {Map<ts.Type, string>} */
const names = new Map();

/** @param {ts.Type} type */
const isAbsent = (type) => Boolean(type.flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Void));

/** @param {ts.Type} type */
const isObject = (type) => Boolean(type.flags & ts.TypeFlags.Object);

/** @param {ts.UnionType} union */
function unionSchema({ types }) {
  const present = types.filter((type) => !isAbsent(type));
  if (present.every((type) => type.isStringLiteral())) return { enum: present.map(({ value }) => value).sort() };
  const choices = [...new Set(present.map((type) => JSON.stringify(schemaOf(type))))].map((text) => JSON.parse(text));
  return choices.length === 1 ? choices[0] : { anyOf: choices };
}

/** @param {ts.Type} type */
function objectSchema(type) {
  const fields = type.getProperties().map((field) => {
    const value = checker.getTypeOfSymbol(field);
    const description = ts.displayPartsToString(field.getDocumentationComment(checker)).replace(/\s+/g, ' ');
    const isOptional = field.flags & ts.SymbolFlags.Optional || (value.isUnion() && value.types.some(isAbsent));
    return { name: field.name, isOptional, schema: { ...schemaOf(value), ...(description && { description }) } };
  });
  const others = type.getStringIndexType();
  return {
    type: 'object',
    properties: Object.fromEntries(fields.map(({ name, schema }) => [name, schema])),
    required: fields.filter(({ isOptional }) => !isOptional).map(({ name }) => name),
    ...(others && { additionalProperties: schemaOf(others) }),
  };
}

/**
 * @param {ts.Type} type
 * @returns {object}
 */
function schemaOf(type) {
  if (isAbsent(type) || type.flags & ts.TypeFlags.Null) return { type: 'null' };
  if (type.flags & (ts.TypeFlags.Unknown | ts.TypeFlags.Any)) return {};
  if (type.flags & ts.TypeFlags.BooleanLike) return { type: 'boolean' };
  if (type.isStringLiteral() || type.isNumberLiteral()) return { const: type.value };
  if (type.flags & ts.TypeFlags.StringLike) return { type: 'string' };
  if (type.flags & ts.TypeFlags.NumberLike) return { type: 'number' };
  if (type.isUnion()) return named(type, unionSchema, type.types.every(isObject) ? type.aliasSymbol?.name : undefined);
  if (checker.isArrayType(type) || checker.isTupleType(type)) {
    const item = type.getNumberIndexType();
    return { type: 'array', items: item ? schemaOf(item) : {} };
  }
  return named(type, objectSchema, type.isClassOrInterface() ? type.symbol.name : undefined);
}

/**
 * A type with a name is described once and referred to, so it may contain itself.
 * @template {ts.Type} Type
 * @param {Type} type
 * @param {(type: Type) => object} describe
 * @param {string} [name]
 */
function named(type, describe, name) {
  if (!name) return describe(type);
  if (!names.has(type)) {
    if ([...names.values()].includes(name)) throw new Error(`Two types of the contract are called ${name}.`);
    names.set(type, name);
    schemas[name] = describe(type);
  }
  return { $ref: `#/components/schemas/${name}` };
}

// Each output type is read where it is written, in `operation<Output>()`. Inferring the whole contract is far slower.
const operations = files
  .flatMap((file) => file.getDescendantsOfKind(ts.SyntaxKind.CallExpression))
  .filter((call) => call.getExpression().getText() === 'operation')
  .map((call) => {
    const name = call.getFirstAncestorByKindOrThrow(ts.SyntaxKind.PropertyAssignment).getName().slice(1, -1);
    const [output] = call.getTypeArguments();
    return [name, output ? schemaOf(output.getType().compilerType) : { type: 'null' }];
  });

/** One entry a line. @param {unknown[][]} entries */
const lines = (entries) =>
  entries
    .map(([name, schema]) => `${JSON.stringify(name)}: ${JSON.stringify(schema)}`)
    .sort()
    .join(',\n');
const text = `{"operations": {\n${lines(operations)}\n}, "schemas": {\n${lines(Object.entries(schemas))}\n}}\n`;

writeFileSync(TARGET, text);
