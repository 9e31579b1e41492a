import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { loginSchema } from '#shared/access.ts';
import { groupBy } from '#shared/collections.ts';
import { contract, type OperationName } from '#shared/contract.ts';
import { ERROR_CODES } from '#shared/errors.ts';
import type { AccessPolicy } from '#shared/operations/access-policies.ts';
import { ROLE_LABELS } from '#shared/roles.ts';
import manifest from '../../package.json' with { type: 'json' };
import type { Installation } from '../host/installation.ts';
import { STATUS } from './refusals.ts';

/** The contract's output types as JSON Schema, written by the build. */
interface Answers {
  operations: Record<OperationName, object>;
  schemas: Record<string, object>;
}

const json = (schema: object) => ({ 'application/json': { schema } });
const describeObject = (properties: object) => ({ type: 'object', properties, required: Object.keys(properties) });
const text = { type: 'string' };
const BYTES = { 'application/octet-stream': {} };
const GRANT = describeObject({ token: text, name: text });
const parameter = (name: string, place: 'path' | 'query') => ({ name, in: place, required: true, schema: text });

const REFUSALS = [...groupBy(ERROR_CODES, (code) => STATUS[code])];

const answering = (value: object) => ({
  200: { description: 'Done', content: json(describeObject({ value })) },
  ...Object.fromEntries(REFUSALS.map(([status]) => [status, { $ref: `#/components/responses/${status}` }])),
});

/** A recursive type cannot be written in place. Its id names the same type among the answers' schemas. */
function describeInput(input: z.ZodType): z.core.JSONSchema.BaseSchema {
  const { $schema, $defs, ...schema } = z.toJSONSchema(input, { io: 'input' });
  return JSON.parse(JSON.stringify(schema).replaceAll('"#/$defs/', '"#/components/schemas/'));
}

/** Without the fields that a hub takes from the login. */
function describeBody(input: z.ZodType) {
  const { properties = {}, required = [], ...schema } = describeInput(input);
  const isOwn = (field: string) => !['role', 'customer', 'person'].includes(field);
  const own = Object.fromEntries(Object.entries(properties).filter(([field]) => isOwn(field)));
  return { required: true, content: json({ ...schema, properties: own, required: required.filter(isOwn) }) };
}

function describeCallers(name: OperationName, { only, needs }: AccessPolicy): string {
  const least = only === 'administrators' ? 'Administrator' : ROLE_LABELS[contract[name].leastRole];
  return [
    `Least role: ${least}.`,
    only === 'customers' && 'Not for engineers.',
    needs && `An engineer needs the right to ${needs.right} "${needs.source}".`,
  ]
    .filter(Boolean)
    .join(' ');
}

const post = (operationId: string, rest: object) => ({
  post: { operationId, tags: [operationId.split('.')[0]], ...rest },
});

const TRANSFERS = {
  '/api/v1/uploads/{batch}': {
    put: {
      operationId: 'uploads.put',
      description:
        'Stores a file. Its token goes in a field marked `x-file: read`, such as `paths`. The files of a folder share a batch, which is any word.',
      parameters: [parameter('batch', 'path'), parameter('name', 'query')],
      requestBody: { content: BYTES },
      responses: answering(GRANT),
    },
  },
  '/api/v1/downloads': post('downloads.create', {
    description: 'Its token goes in a field marked `x-file: write`, such as `target`.',
    parameters: [parameter('name', 'query')],
    responses: answering(GRANT),
  }),
  '/api/v1/downloads/{token}': {
    get: {
      operationId: 'downloads.get',
      parameters: [parameter('token', 'path')],
      responses: { ...answering({}), 200: { description: 'The written file, once', content: BYTES } },
    },
  },
};

const HEALTH = json(describeObject({ status: { enum: ['ok', 'failing'] } }));

/** The API of a hub, in OpenAPI 3.1. */
export function describeApi({ assets }: Pick<Installation, 'assets'>) {
  const answers: Answers = JSON.parse(readFileSync(join(assets, 'schemas', 'answers.json'), 'utf8'));
  const operations = (Object.keys(contract) as OperationName[]).sort().flatMap((name) => {
    const { accessPolicy } = contract[name];
    if (!accessPolicy) return [];
    const described = {
      description: describeCallers(name, accessPolicy),
      requestBody: describeBody(contract[name].input),
      responses: answering(answers.operations[name]),
    };
    return [[`/api/v1/${name}`, post(name, described)] as const];
  });
  const describeRefusal = (codes: string[]) => ({
    description: codes.join(', '),
    content: json(describeObject({ error: describeObject({ code: { enum: codes }, message: text }) })),
  });
  return {
    openapi: '3.1.0',
    info: { title: 'Support Studio hub', version: manifest.version, license: { name: 'MIT', identifier: 'MIT' } },
    security: [{ token: [] }, { password: [] }, { certificate: [] }],
    paths: {
      '/health': {
        get: {
          operationId: 'health',
          security: [],
          responses: {
            200: { description: 'It serves', content: HEALTH },
            503: { description: 'It cannot', content: HEALTH },
          },
        },
      },
      '/api/v1/login': post('login', {
        description: 'Sets a session cookie, for a browser. With `newPassword`, also changes the password.',
        security: [],
        requestBody: describeBody(loginSchema),
        responses: answering({ type: 'object' }),
      }),
      '/api/v1/logout': post('logout', { security: [], responses: answering({ type: 'null' }) }),
      ...TRANSFERS,
      ...Object.fromEntries(operations),
    },
    components: {
      schemas: answers.schemas,
      responses: Object.fromEntries(REFUSALS.map(([status, codes]) => [status, describeRefusal(codes)])),
      securitySchemes: {
        token: { type: 'http', scheme: 'bearer' },
        password: { type: 'http', scheme: 'basic' },
        certificate: { type: 'mutualTLS' },
      },
    },
  };
}
