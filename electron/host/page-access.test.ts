import { describe, expect, test } from 'vitest';
import * as z from 'zod';
import { type Call, contract } from '#shared/contract.ts';
import { fileToRead, paths, replaceFiles, target } from '#shared/operations/file-fields.ts';
import { PageAccess } from './page-access.ts';

/** The studio answers with the input that reaches it. */
const access = new PageAccess({ call: (async (_name, input) => input) as Call, close() {} });
const toRead = access.grant('/chosen/to-read', 'read').token;
const toWrite = access.grant('/chosen/to-write', 'write').token;

describe.each([
  ['context.analyze', 'paths', 'read', (file: string) => ({ paths: [file] })],
  ['context.analyze', 'baseline', 'read', (file: string) => ({ baseline: [file] }), { paths: [toRead] }],
  ['workspace.restore', 'paths', 'read', (file: string) => ({ paths: [file] })],
  ['hub.connect', 'files', 'read', (key: string) => ({ files: { key } }), { url: 'https://hub.example' }],
  ['workspace.backup', 'target', 'write', (file: string) => ({ target: file })],
] as [string, string, string, (file: string) => object, object?][])(
  '%s, in `%s`',
  (name, _field, use, naming, rest) => {
    const call = (file: string) => access.call(name, { ...rest, ...naming(file) }, {});

    test('gets the path of a grant', async () => {
      expect(await call(use === 'read' ? toRead : toWrite)).toMatchObject(naming(`/chosen/to-${use}`));
    });

    test('refuses a path, and a grant for the other use', async () => {
      await expect(call(`/chosen/to-${use}`)).rejects.toThrow('has not been chosen');
      await expect(call(use === 'read' ? toWrite : toRead)).rejects.toThrow('has not been chosen');
    });
  },
);

describe('file fields', () => {
  const show = (file: string, use: string) => `${use}:${file}`;

  test('are found by their schema, whatever their name and depth', () => {
    const schema = z.object({
      paths: z.array(z.string()),
      jobs: z.array(z.object({ from: paths.length(1).optional(), to: target.max(9).nullable() })),
      byName: z.record(z.string(), fileToRead.describe('A key')).default({}),
      either: z.array(z.union([z.object({ text: z.string() }), z.object({ picture: fileToRead })])),
    });
    const input = {
      paths: ['a'],
      jobs: [{ from: ['b'], to: 'c' }, { to: null }],
      byName: { key: 'd' },
      either: [{ text: 'e' }, { picture: 'f' }],
    };
    expect(replaceFiles(schema, schema.parse(input), show)).toEqual({
      paths: ['a'],
      jobs: [{ from: ['read:b'], to: 'write:c' }, { to: null }],
      byName: { key: 'read:d' },
      either: [{ text: 'e' }, { picture: 'read:f' }],
    });
  });

  test.each([
    ['tuple', z.tuple([fileToRead]), ['a']],
    ['record', z.record(fileToRead, z.string()), { a: 'b' }],
    ['pipe', fileToRead.transform((file) => file), 'a'],
  ])('are refused in a %s, where they would not be replaced', (type, schema, value) => {
    expect(() => replaceFiles(schema, value, show)).toThrow(`cannot stand in a schema of the type "${type}"`);
  });

  test('are marked wherever the contract gives a field the name of one', () => {
    const unmarked = Object.entries(contract).flatMap(([name, { input }]) =>
      Object.entries(z.toJSONSchema(input, { io: 'input' }).properties ?? {})
        .filter(([field]) => /^(paths?|files?|folders?|target|baseline)$/.test(field))
        .filter(([, schema]) => !JSON.stringify(schema).includes('x-file'))
        .map(([field]) => `${name} ${field}`),
    );
    expect(unmarked).toEqual([]);
  });
});
