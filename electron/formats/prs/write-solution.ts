import { attributeNameKey, listAttributes } from '#shared/attributes.ts';
import { type Condition, describeCondition } from '#shared/conditions.ts';
import type { DocumentType } from '#shared/documents.ts';
import type { StatementRole } from '#shared/exchange/transactions.ts';
import { CUSTOMER_ATTRIBUTE } from '#shared/roles.ts';
import { shorten } from '#shared/wording.ts';
import { formatCimTime } from '../cim/datetime.ts';
import type { CimInstance } from '../cim/instances.ts';
import { type Section, splitIntoBlocks } from '../sections.ts';
import type { GraphBuilder } from './graph.ts';
import type { Solution } from './read-solution.ts';

/** At 0 an element is one statement, at 1 it may be several, and at 2 a statement may have a feature. */
export type ComplianceLevel = 0 | 1 | 2;

const ABSTRACT_CHARS = 200;
const ROLES: Record<Section, StatementRole> = {
  Symptom: 'Symptom',
  Environment: 'Description',
  Evidence: 'Evidence',
  Cause: 'Cause',
  Fix: 'Fix',
};
const SOLUTION_TYPES: Partial<Record<DocumentType, string>> = {
  incident: 'Diagnostic',
  case: 'Diagnostic',
  help: 'How To',
};

interface Said {
  role: StatementRole;
  text: string;
}

/** Adds a problem, a resolution or a reference, and returns the expression that holds its statements. */
export function addElement(
  builder: GraphBuilder,
  whole: CimInstance,
  association: string,
  kind: string,
  statements: (Said & { id?: string })[],
): CimInstance {
  const part = `${association}-${kind}`.toLowerCase();
  const element = builder.addTo(whole, association, kind, {}, part);
  const expression = builder.addTo(element, 'SolutionExpression', 'Expression', { Relation: 'AND' }, `${part}-all`);
  statements.forEach(({ id, role, text }, index) => {
    builder.addTo(expression, 'ExpressionLink', 'Statement', { StatementRole: role, Text: text, Order: index + 1 }, id);
  });
  return expression;
}

function addCondition(builder: GraphBuilder, parent: CimInstance, condition: Condition, level: ComplianceLevel): void {
  const add = (...part: [className: string, values: Record<string, string>]) =>
    builder.addTo(parent, 'ExpressionLink', ...part);
  if ('relation' in condition) {
    const expression = add('Expression', { Relation: condition.relation });
    for (const part of condition.of) addCondition(builder, expression, part, level);
  } else if ('text' in condition) add('Statement', { StatementRole: 'Symptom', Text: condition.text });
  else {
    const comparison = level === 2 && { StatementOperator: condition.operator, FeatureValue: condition.value };
    const statement = add('Statement', {
      StatementRole: 'Evidence',
      Text: describeCondition(condition),
      ...comparison,
    });
    if (comparison)
      builder.addTo(statement, 'StatementFeature', 'Feature', { Description: condition.attribute, DataType: 'String' });
  }
}

function addProducts(builder: GraphBuilder, parent: CimInstance, { attributes }: Solution): void {
  const { Product: names = [], Vendor: vendors = [], Version: versions = [] } = attributes;
  const only = (values: string[]) => (values.length === 1 && names.length === 1 ? values[0] : undefined);
  const holder = names.length > 1 ? builder.addTo(parent, 'ExpressionLink', 'Expression', { Relation: 'OR' }) : parent;
  for (const ProductName of names)
    builder.addTo(holder, 'ExpressionLink', 'Product', { Vendor: only(vendors), ProductName, Version: only(versions) });
}

function addAdministration(
  builder: GraphBuilder,
  solution: CimInstance,
  document: Solution,
  level: ComplianceLevel,
): void {
  const { status, created, updated, attributes } = document;
  const isOfCustomer = Object.keys(attributes).some(
    (name) => attributeNameKey(name) === attributeNameKey(CUSTOMER_ATTRIBUTE),
  );
  const administration = builder.addTo(solution, 'AdminAssociation', 'Administrative', {
    ComplianceLevel: level,
    DocumentStatus: { draft: 'Draft', internal: 'Published', released: 'Published', outdated: 'Other' }[status],
    Distribution: status !== 'released' ? 'Internal' : isOfCustomer ? 'Partner' : 'Public',
  });
  for (const [ActivityName, time] of Object.entries({ Create: created, Update: updated }))
    if (time)
      builder.addTo(administration, 'AdministrativeRevision', 'Revision', {
        ActivityName,
        RevisionDate: formatCimTime(time),
      });
}

/** Returns the PRS_Solution, whose part is named `solution`. */
export function writeSolution(builder: GraphBuilder, document: Solution, level: ComplianceLevel): CimInstance {
  const { title, body, resolution = '', format, type, appliesWhen, enclosures = [] } = document;
  const sections: Said[] =
    format === 'markdown' && level > 0
      ? splitIntoBlocks(body).map(({ section, text }) => ({
          role: section ? ROLES[section] : 'Description',
          text: text.trim(),
        }))
      : [{ role: 'Description', text: body }];
  const said = [...sections, { role: 'Fix' as const, text: resolution }].filter(({ text }) => text.trim());
  const problem = said.filter(({ role }) => role !== 'Fix');
  const fixes = said.filter(({ role }) => role === 'Fix');
  const solution = builder.add(
    'Solution',
    {
      Title: title,
      SolutionAbstract: shorten(said[0]?.text.trim() ?? title, ABSTRACT_CHARS),
      SolutionType: SOLUTION_TYPES[type] ?? 'Reference',
    },
    'solution',
  );

  const kind = fixes.length || appliesWhen || SOLUTION_TYPES[type] === 'Diagnostic' ? 'Problem' : 'Reference';
  const whole = [
    ...problem.map(({ text }) => text),
    ...(appliesWhen ? [`Applies when ${describeCondition(appliesWhen)}.`] : []),
  ].join('\n\n');
  const statements =
    level === 0 || (problem.length === 0 && !appliesWhen)
      ? [{ role: 'Description' as const, text: whole || title }]
      : problem;
  const expression = addElement(builder, solution, `Solution${kind}`, kind, statements);
  if (appliesWhen && level > 0) addCondition(builder, expression, appliesWhen, level);
  else if (!appliesWhen) addProducts(builder, expression, document);
  if (fixes.length) addElement(builder, solution, 'SolutionResolution', 'Resolution', fixes);

  for (const { name, value } of listAttributes(document.attributes))
    builder.addTo(solution, 'SolutionCategory', 'Category', { CategoryType: name, CategoryContents: value });
  addAdministration(builder, solution, document, level);
  for (const { name, format: Format, base64, reference } of enclosures)
    builder.addTo(solution, 'Attached', 'Attachment', {
      AttachmentName: name,
      Format,
      AttachmentReference: reference,
      AttachmentObject: base64,
      AttachmentSize: base64 && Buffer.byteLength(base64, 'base64'),
    });
  return solution;
}
