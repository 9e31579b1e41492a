import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import * as z from 'zod';
import { nameField, reduceToShape, type Shape } from './shapes.ts';

/** A command, an operation or a route. A command's input is its flags and arguments. */
interface Entry {
  input?: Shape;
  answer?: Shape;
}

/** What programs are written against. */
export interface PublicInterface {
  entries: Record<string, Entry>;
  shapes: Record<string, Shape>;
}

interface Body {
  content?: Record<string, { schema?: object }>;
}

interface Route {
  parameters?: { name: string; required: boolean }[];
  requestBody?: Body;
  responses: Record<number, Body>;
}

/** The parts of one version of the project that make up its interface. */
export interface Version {
  program: Command;
  contract: Record<string, { input: z.ZodType }>;
  api: { paths: Record<string, object> };
  assets: string;
}

function describeValue(isVariadic: boolean, choices: string[] | undefined): Shape {
  const one = choices?.map((choice) => `=${choice}`) ?? ['string'];
  return isVariadic ? [...one, 'several'] : one;
}

function describeCommands(command: Command, name: string): [string, Entry][] {
  const input: Record<string, Shape> = {};
  for (const option of command.options) {
    const value = option.required || option.optional ? describeValue(option.variadic, option.argChoices) : 'switch';
    for (const flag of [option.long, option.short]) if (flag) input[nameField(flag, option.mandatory)] = value;
  }
  for (const [index, { required, variadic, argChoices }] of command.registeredArguments.entries())
    input[nameField(`argument ${index + 1}`, required)] = describeValue(variadic, argChoices);
  return [
    [name, { input }],
    ...command.commands.flatMap((below) => describeCommands(below, `${name} ${below.name()}`)),
  ];
}

function describeRoute({ parameters = [], requestBody, responses }: Route): Entry {
  const describeBody = (body?: Body) => reduceToShape(body?.content?.['application/json']?.schema);
  const named = parameters.map(({ name, required }) => [nameField(name, required), 'string']);
  return {
    input: { ...Object.fromEntries(named), body: describeBody(requestBody) },
    answer: describeBody(responses[200]),
  };
}

export function describeInterface({ program, contract, api, assets }: Version): PublicInterface {
  const answers = JSON.parse(readFileSync(join(assets, 'schemas', 'answers.json'), 'utf8'));
  const entries = Object.fromEntries(describeCommands(program, program.name()));
  for (const [name, { input }] of Object.entries(contract))
    entries[name] = {
      input: reduceToShape(z.toJSONSchema(input, { io: 'input' })),
      answer: reduceToShape(answers.operations[name]),
    };
  for (const [path, methods] of Object.entries(api.paths)) {
    // An operation's fields are described above. Its route says that a hub offers it.
    const isOperation = path.replace('/api/v1/', '') in contract;
    for (const [method, route] of Object.entries(methods))
      entries[`${method.toUpperCase()} ${path}`] = isOperation ? {} : describeRoute(route);
  }
  const shapes = Object.entries(answers.schemas).map(([name, schema]) => [name, reduceToShape(schema)]);
  return { entries, shapes: Object.fromEntries(shapes) };
}

/** As JSON Lines, with one entry or named shape a line. */
export function writeInterface({ entries, shapes }: PublicInterface): string {
  const named = Object.entries(shapes).map(([name, shape]) => [`#${name}`, shape]);
  return [...Object.entries(entries), ...named].map((line) => `${JSON.stringify(line)}\n`).join('');
}

export function readInterface(text: string): PublicInterface {
  const read: PublicInterface = { entries: {}, shapes: {} };
  for (const line of text.trim().split('\n')) {
    const [name, value] = JSON.parse(line);
    if (name.startsWith('#')) read.shapes[name.slice(1)] = value;
    else read.entries[name] = value;
  }
  return read;
}
