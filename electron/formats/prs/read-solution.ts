import { type AttributeValue, collectAttributes } from '#shared/attributes.ts';
import { compareText } from '#shared/collections.ts';
import { type Condition, OPERATORS, RELATIONS } from '#shared/conditions.ts';
import type { DocumentStatus, DocumentType, Enclosure, SolutionDocument } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import { formatCount } from '#shared/wording.ts';
import { parseCimTime } from '../cim/datetime.ts';
import { type CimInstance, textIn, valueIn } from '../cim/instances.ts';
import { codeIn, type Graph, isA, readInstanceKey } from './graph.ts';

export type Solution = Omit<SolutionDocument, 'source'> & { source?: string };

/** The roles whose words can be looked for in an incident. The others explain. */
const OBSERVABLE = ['Symptom', 'Error_Message', 'Evidence', 'Keyword'];
const TYPES: Record<string, DocumentType> = { Reference: 'article', 'How To': 'help' };
const SPELLINGS: Record<string, string> = { '==': '=', '<>': '!=' };

interface Tree {
  instance: CimInstance;
  /** How an expression joins its parts. */
  relation?: string;
  parts: Tree[];
}

/** Each of an element's expressions has to hold. */
function buildTree(graph: Graph, element: CimInstance): Tree {
  let size = 0;
  function grow(instance: CimInstance, depth: number): Tree {
    if (depth > LIMITS.nestingDepth || ++size > LIMITS.itemsPerIncident)
      throw new StudioError(
        'limit',
        `An expression contains itself, or has more than ${LIMITS.nestingDepth} levels or ${formatCount(LIMITS.itemsPerIncident)} parts.`,
      );
    const parts = graph
      .parts(instance, depth ? 'ExpressionLink' : 'SolutionExpression')
      .map((part) => grow(part, depth + 1));
    const isJoining = depth === 0 || isA(instance, 'Expression');
    return {
      instance,
      parts,
      relation: isJoining ? (textIn(instance, 'Relation')?.toUpperCase() ?? 'AND') : undefined,
    };
  }
  return grow(element, 0);
}

const productName = (product: CimInstance): string =>
  ['Vendor', 'ProductName', 'Version'].flatMap((name) => textIn(product, name) ?? []).join(' ');

function readComparison(graph: Graph, statement: CimInstance): Extract<Condition, { attribute: string }> | undefined {
  const [feature] = graph.parts(statement, 'StatementFeature');
  const attribute = ['Description', 'ElementName', 'Caption', 'Prompt']
    .map((name) => textIn(feature, name))
    .find(Boolean);
  const written = textIn(statement, 'StatementOperator') ?? '=';
  const operator = OPERATORS.find((known) => known === (SPELLINGS[written] ?? written));
  const value = textIn(statement, 'FeatureValue');
  return attribute && operator && value ? { attribute, operator, value } : undefined;
}

function listParagraphs(graph: Graph, { instance, relation, parts }: Tree): string[] {
  if (relation) {
    const inner = parts.map((part) => listParagraphs(graph, part)).filter((paragraphs) => paragraphs.length);
    if (relation === 'AND' || inner.length === 0 || (relation === 'OR' && inner.length === 1)) return inner.flat();
    const lead = { OR: 'One of:', NOT: inner.length > 1 ? 'None of:' : 'Not:' }[relation] ?? `${relation}:`;
    return [[lead, ...inner.map((paragraphs) => `- ${paragraphs.join('\n').replaceAll('\n', '\n  ')}`)].join('\n')];
  }
  if (isA(instance, 'Product')) return [`Product: ${productName(instance)}`];
  const text = textIn(instance, 'Text') ?? Object.values(readComparison(graph, instance) ?? {}).join(' ');
  const role = codeIn(instance, 'StatementRole') ?? 'Other';
  const isPlain = ['Description', 'Fix', 'Answer', 'Other', 'Unknown'].includes(role);
  return text ? [isPlain ? text : `${role.replace('_', ' ')}: ${text}`] : [];
}

const joined = (relation: (typeof RELATIONS)[number], of: Condition[]): Condition | undefined =>
  of.length > 1 || (relation === 'NOT' && of.length) ? { relation, of } : of[0];

/** A part under a relation of a vendor's own is left out, as its meaning is not known. */
function readCondition(
  graph: Graph,
  { instance, relation: written, parts }: Tree,
  isAlternative = false,
): Condition | undefined {
  if (written) {
    const relation = RELATIONS.find((known) => known === written);
    const hasChoice = isAlternative || relation === 'NOT' || (relation === 'OR' && parts.length > 1);
    return (
      relation &&
      joined(
        relation,
        parts.flatMap((part) => readCondition(graph, part, hasChoice) ?? []),
      )
    );
  }
  if (isA(instance, 'Product'))
    return joined(
      'AND',
      productAttributes(instance)
        .filter(({ name }) => name !== 'Vendor')
        .map(({ name, value }) => ({ attribute: name, operator: '=', value })),
    );
  const text = textIn(instance, 'Text');
  const isObservable = isAlternative || OBSERVABLE.includes(codeIn(instance, 'StatementRole') ?? '');
  return readComparison(graph, instance) ?? (text && isObservable ? { text } : undefined);
}

const productAttributes = (product: CimInstance): AttributeValue[] =>
  Object.entries({ Vendor: 'Vendor', Product: 'ProductName', Version: 'Version' }).flatMap(([name, property]) => {
    const value = textIn(product, property);
    return value ? [{ name, value }] : [];
  });

/** Leaves out what the condition rules out. */
const productsIn = ({ instance, relation, parts }: Tree): CimInstance[] =>
  relation === 'NOT' ? [] : isA(instance, 'Product') ? [instance] : parts.flatMap(productsIn);

/** The standard names no encoding, so what is not plainly Base64 is taken as text. */
export function decodeAttachment(attachment: CimInstance): Buffer | undefined {
  const written = valueIn(attachment, 'AttachmentObject');
  if (typeof written !== 'string') return undefined;
  const compact = written.trim().replace(/\s*\n\s*/g, '');
  const size = textIn(attachment, 'AttachmentSize');
  const decoded = Buffer.from(compact, 'base64');
  return decoded.toString('base64') === compact &&
    (!size || Number(size) !== Buffer.byteLength(written.trim()) || !compact)
    ? decoded
    : Buffer.from(written);
}

export const attachmentName = (attachment: CimInstance): string =>
  textIn(attachment, 'AttachmentName') ?? textIn(attachment, 'AttachmentReference') ?? 'Attachment';

const readEnclosure = (attachment: CimInstance): Enclosure => ({
  name: attachmentName(attachment),
  format: textIn(attachment, 'Format'),
  base64: decodeAttachment(attachment)?.toString('base64'),
  reference: textIn(attachment, 'AttachmentReference'),
});

/** Released only if every part says that it is public, and none that it is unfinished. */
function decideStatus(administration: CimInstance[], hasOwn: boolean): DocumentStatus {
  const stages = administration.map((one) => codeIn(one, 'DocumentStatus') ?? 'Published');
  if (stages.includes('Draft')) return 'draft';
  const isPublic = hasOwn && administration.every((one) => codeIn(one, 'Distribution') === 'Public');
  return isPublic && stages.every((stage) => stage === 'Published') ? 'released' : 'internal';
}

/** `graph` holds this solution alone. */
export function readSolution(
  graph: Graph,
  solution: CimInstance,
  isEnclosure: (attachment: CimInstance) => boolean,
): Solution {
  const [problems = [], references = [], resolutions = []] = ['Problem', 'Reference', 'Resolution'].map((kind) =>
    graph
      .parts(solution, 'SolutionHasElement')
      .filter((element) => isA(element, kind))
      .map((element) => buildTree(graph, element)),
  );
  const joinParagraphs = (trees: Tree[]) => trees.flatMap((tree) => listParagraphs(graph, tree)).join('\n\n');
  const abstract = textIn(solution, 'SolutionAbstract') ?? '';
  const told = joinParagraphs([...problems, ...references]);
  const categories = graph.all('Category').flatMap((category) => {
    const value = textIn(category, 'CategoryContents');
    return value ? [{ name: textIn(category, 'CategoryType') ?? 'Category', value }] : [];
  });
  const times = graph
    .all('Revision')
    .flatMap((revision) => parseCimTime(textIn(revision, 'RevisionDate')) ?? [])
    .sort(compareText);
  const enclosures = graph.all('Attachment').filter(isEnclosure).map(readEnclosure);
  const conditions = problems.map((tree) => readCondition(graph, tree));
  return {
    id: readInstanceKey(solution),
    title: textIn(solution, 'Title') ?? '',
    body: told.startsWith(abstract.replace(/…$/, '')) ? told : [abstract, told].filter(Boolean).join('\n\n'),
    created: times[0],
    updated: times.length > 1 ? times.at(-1) : undefined,
    attributes: collectAttributes([
      ...categories,
      ...[...problems, ...references, ...resolutions].flatMap(productsIn).flatMap(productAttributes),
    ]),
    type: TYPES[codeIn(solution, 'SolutionType') ?? ''] ?? 'case',
    status: decideStatus(graph.all('Administrative'), graph.parts(solution, 'AdminAssociation').length > 0),
    resolution: joinParagraphs(resolutions) || undefined,
    // A problem without a condition may be the one at hand whatever the others say.
    appliesWhen: conditions.every(Boolean)
      ? joined(
          'OR',
          conditions.flatMap((condition) => condition ?? []),
        )
      : undefined,
    enclosures: enclosures.length ? enclosures : undefined,
  };
}
