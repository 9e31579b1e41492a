// Made-up CIM classes and instances that several tests share.
export const MOF = `#pragma locale ("en_US")
Qualifier Key : boolean = false, Scope(property, reference), Flavor(DisableOverride);
/* A base
   class */
[Abstract, Description ("Anything " "with a \\"tag\\".")]
class EX_Element {
  [Key] string Tag; // its name
  [ValueMap {"0", "2", "..", "0x8000.."}, Values {"Unknown", "Quiet", "Reserved", "Vendor"}] uint16 Mode[] = {0};
};
[Description ("A fan.") : Translatable]
class EX_Fan : EX_Element {
  [Override ("Tag"), Description ("Its slot.")] string Tag;
  [Units ("RPM")] uint64 Speed = -1;
  uint32 Spin([IN] uint8 Level, [OUT] EX_Element REF Job);
};
[Association] class EX_Cools { [Key] EX_Fan REF Antecedent; [Key] EX_Element REF Dependent; };
class EX_CoolsWell : EX_Cools {};
instance of EX_Fan { Tag = "};"; };
`;

type Value = string | string[] | { of: string; keys: Record<string, string> };

function property(name: string, value: Value): string {
  if (typeof value === 'string') return `<PROPERTY NAME="${name}" TYPE="string"><VALUE>${value}</VALUE></PROPERTY>`;
  if (Array.isArray(value))
    return `<PROPERTY.ARRAY NAME="${name}" TYPE="uint16"><VALUE.ARRAY>${value.map((item) => `<VALUE>${item}</VALUE>`).join('')}</VALUE.ARRAY></PROPERTY.ARRAY>`;
  const keys = Object.entries(value.keys).map(
    ([key, text]) => `<KEYBINDING NAME="${key}"><KEYVALUE>\n${text}\n</KEYVALUE></KEYBINDING>`,
  );
  return `<PROPERTY.REFERENCE NAME="${name}"><VALUE.REFERENCE><INSTANCENAME CLASSNAME="${value.of}">${keys.join('')}</INSTANCENAME></VALUE.REFERENCE></PROPERTY.REFERENCE>`;
}

export const instanceXml = (className: string, values: Record<string, Value>): string =>
  `<INSTANCE CLASSNAME="${className}">${Object.entries(values)
    .map(([name, value]) => property(name, value))
    .join('')}</INSTANCE>`;

const declaration = (instances: string[]): string =>
  `<?xml version="1.0"?>\n<CIM CIMVERSION="2.0" DTDVERSION="2.0"><DECLARATION><DECLGROUP>\n${instances.map((xml) => `<VALUE.OBJECT>${xml}</VALUE.OBJECT>\n`).join('')}</DECLGROUP></DECLARATION></CIM>`;

const FAN = { of: 'EX_Fan', keys: { Tag: '7' } };
const COMPUTER = { of: 'EX_ComputerSystem', keys: { Name: 'web-1.example' } };

export const RACK = declaration([
  instanceXml('EX_ComputerSystem', {
    Name: 'web-1.example',
    OperationalStatus: ['2'],
    HealthState: '5',
    Password: 'hunter22',
  }),
  instanceXml('EX_Fan', {
    Tag: '7',
    Speed: '0',
    Mode: ['2', '32769'],
    HealthState: '25',
    OperationalStatus: ['6'],
    StatusDescriptions: ['It stands still.'],
  }),
  instanceXml('EX_Fan', { Tag: '8', Speed: '900', OperationalStatus: ['2', '5'] }),
  instanceXml('EX_SystemDevice', { PartComponent: FAN, GroupComponent: COMPUTER }),
  instanceXml('EX_Cools', { Antecedent: FAN, Dependent: { of: 'EX_Processor', keys: { DeviceID: 'CPU 0' } } }),
]);

/** A solution as another vendor's tool might write it. It applies to Inkjet below version 3 with error E42 or E43, unless the tray is empty. */
export function foreignSolution(distribution = '3'): string {
  const classes = new Map<string, string>();
  function object(key: string, className: string, values: Record<string, string> = {}): string {
    classes.set(key, `PRS_${className}`);
    return instanceXml(`PRS_${className}`, { PRSUniqueName: key, ...values });
  }
  const end = (key: string) => ({ of: classes.get(key) ?? '', keys: { PRSUniqueName: key } });
  const links = (name: string, from: string, ...to: string[]) =>
    to.map((key) => instanceXml(`PRS_${name}`, { Antecedent: end(from), Dependent: end(key) }));
  const objects = [
    object('S-1', 'Solution', {
      Title: 'Head is stuck',
      SolutionAbstract: 'The print head does not move.',
      SolutionType: '1',
    }),
    object('p', 'Problem', { Likelihood: '80' }),
    object('r', 'Resolution', { Confidence: '90' }),
    ...Object.entries({ and: 'AND', or: 'OR', not: 'NOT', steps: 'AND' }).map(([key, Relation]) =>
      object(key, 'Expression', { Relation }),
    ),
    ...Object.entries({
      e42: ['2', 'E42'],
      e43: ['2', 'E43'],
      empty: ['1', 'tray empty'],
      cause: ['5', 'Dried ink.'],
    }).map(([key, [StatementRole = '', Text = '']]) => object(key, 'Statement', { StatementRole, Text })),
    object('second', 'Statement', { StatementRole: '7', Text: 'Wipe the rail.', Order: '2' }),
    object('first', 'Statement', { StatementRole: '7', Text: 'Switch it off.', Order: '1' }),
    object('old', 'Statement', { StatementRole: '4', StatementOperator: '&lt;', FeatureValue: '3' }),
    object('version', 'Feature', { Description: 'Version', Prompt: 'Which version?' }),
    object('inkjet', 'Product', { Vendor: 'Example', ProductName: 'Inkjet' }),
    object('category', 'Category', { CategoryType: 'Component', CategoryContents: 'Printing' }),
    object('admin', 'Administrative', {
      ComplianceLevel: '2',
      DocumentStatus: '2',
      Distribution: distribution,
      Copyright: 'Made up',
    }),
    object('revision', 'Revision', { RevisionDate: '20240501113000.000000+120' }),
    object('file', 'Attachment', { AttachmentName: 'rail.txt', AttachmentObject: 'cmFpbA==', AttachmentSize: '4' }),
    object('cloth', 'Resource', { ResourceType: 'Cloth' }),
  ];
  return declaration([
    ...objects,
    ...links('SolutionProblem', 'S-1', 'p'),
    ...links('SolutionResolution', 'S-1', 'r'),
    ...links('SolutionExpression', 'p', 'and'),
    ...links('SolutionExpression', 'r', 'steps'),
    ...links('ExpressionLink', 'and', 'inkjet', 'old', 'or', 'not', 'cause'),
    ...links('ExpressionLink', 'or', 'e42', 'e43'),
    ...links('ExpressionLink', 'not', 'empty'),
    ...links('ExpressionLink', 'steps', 'second', 'first'),
    ...links('StatementFeature', 'old', 'version'),
    ...links('Categorization', 'category', 'p'),
    ...links('AdminAssociation', 'S-1', 'admin'),
    ...links('AdministrativeRevision', 'admin', 'revision'),
    ...links('Attached', 'file', 'r'),
    ...links('ResolutionResource', 'cloth', 'r'),
  ]);
}
