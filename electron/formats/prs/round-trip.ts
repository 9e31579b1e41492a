// Each model has things that the other has no place for. Those of the studio ride in an attachment, the remainder.
// Those of PRS stay with the document, in `extra.prs`.
import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import * as z from 'zod';
import { CIM_TYPES } from '#shared/cim.ts';
import { solutionDocumentSchema } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import { parseJsonObject } from '../../intake/json.ts';
import { type CimInstance, type InstancePath, numberIn, textIn } from '../cim/instances.ts';
import { writeInstance } from '../cim/write-xml.ts';
import { Graph, GraphBuilder } from './graph.ts';
import { decodeAttachment, readSolution, type Solution } from './read-solution.ts';
import { type ComplianceLevel, writeSolution } from './write-solution.ts';

const REMAINDER = 'application/vnd.support-studio.remainder+json';
const FIELDS = solutionDocumentSchema.keyof().options;

const pathSchema: z.ZodType<InstancePath> = z.object({
  className: z.string(),
  keys: z.record(z.string(), z.union([z.string(), z.lazy(() => pathSchema)])),
});
const scalar = z.union([z.string(), pathSchema]).nullable();
const keptSchema = z.array(
  z.object({
    className: z.string(),
    properties: z.array(
      z.object({
        name: z.string(),
        type: z.enum(CIM_TYPES).optional(),
        isArray: z.boolean().optional(),
        value: z.union([scalar, z.array(scalar)]),
      }),
    ),
  }),
);
/** By field: its value, and the digest of what the instances give in its place. */
const remainderSchema = z.record(z.string(), z.object({ value: z.unknown().optional(), over: z.string() }));

const hashValue = (value: unknown): string =>
  createHash('sha256')
    .update(JSON.stringify([value]))
    .digest('hex');
const isRemainder = (attachment: CimInstance): boolean => textIn(attachment, 'Format') === REMAINDER;
const derive = (graph: Graph, solution: CimInstance) =>
  readSolution(graph, solution, (attachment) => !isRemainder(attachment));
const asStored = (value: unknown): unknown => JSON.parse(JSON.stringify(value));

function findComplianceLevel(graph: Graph): ComplianceLevel {
  const level = Math.max(0, ...graph.all('Administrative').map((one) => numberIn(one, 'ComplianceLevel') ?? 0));
  return level > 1 || graph.all('Feature').length ? 2 : level ? 1 : 0;
}

/** A field that another tool has edited since is taken as edited. */
function withRemainder(graph: Graph, solution: CimInstance): Solution {
  const derived = derive(graph, solution);
  const attachment = graph.all('Attachment').find(isRemainder);
  if (!attachment) return derived;
  const remainder = remainderSchema.safeParse(parseJsonObject(decodeAttachment(attachment)?.toString() ?? '')).data;
  const restored = FIELDS.flatMap((field) =>
    remainder?.[field]?.over === hashValue(derived[field]) ? [[field, remainder[field].value]] : [],
  );
  const document = solutionDocumentSchema
    .partial({ source: true })
    .safeParse({ ...derived, ...Object.fromEntries(restored) }).data;
  if (!remainder || !document)
    throw new StudioError('bad-input', 'Its attachment with the studio’s own fields is damaged.');
  return document;
}

function generate(document: Solution, level: ComplianceLevel): CimInstance[] {
  const makeUuid = (part: string) =>
    hashValue([document.source, document.id, part]).replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-8$3-8$4-$5');
  const builder = new GraphBuilder(makeUuid);
  const solution = writeSolution(builder, document, level);
  const derived = derive(new Graph(builder.instances), solution);
  const differing = FIELDS.filter((field) => hashValue(document[field]) !== hashValue(derived[field]));
  const remainder = Object.fromEntries(
    differing.map((field) => [field, { value: document[field], over: hashValue(derived[field]) }]),
  );
  builder.addTo(solution, 'Attached', 'Attachment', {
    AttachmentName: 'Support Studio fields',
    Format: REMAINDER,
    AttachmentObject: Buffer.from(JSON.stringify(remainder)).toString('base64'),
  });
  return builder.instances;
}

/** `instances` are the closure of `solution`. */
export function documentFrom(instances: CimInstance[], solution: CimInstance): Solution {
  const graph = new Graph(instances);
  const document = withRemainder(graph, solution);
  const written = (all: CimInstance[]) => all.map(writeInstance).sort().join();
  const isOwn =
    graph.all('Attachment').some(isRemainder) &&
    written(generate(document, findComplianceLevel(graph))) === written(instances);
  return isOwn ? document : { ...document, extra: { ...document.extra, prs: instances } };
}

/** Gives back the instances that the document was imported from, if it is unchanged and the level allows them. */
export function makeSolutionInstances(document: Solution, level: ComplianceLevel): CimInstance[] {
  const graph = new Graph(keptSchema.safeParse(document.extra?.prs).data ?? []);
  const [solution] = graph.all('Solution');
  const essence = ({ source, extra, ...fields }: Solution) =>
    asStored({ ...fields, extra: { ...extra, prs: undefined } });
  const isAsItCame =
    solution &&
    findComplianceLevel(graph) <= level &&
    isDeepStrictEqual(essence(withRemainder(graph, solution)), essence(document));
  return isAsItCame ? graph.instances : generate(document, level);
}
