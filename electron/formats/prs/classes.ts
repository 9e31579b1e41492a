import type { CimClass, CimMethod, CimProperty, CimType } from '#shared/cim.ts';
import { EXCHANGE_STATES } from '#shared/exchange/states.ts';
import { STATEMENT_ROLES, TRANSACTION_TYPES } from '#shared/exchange/transactions.ts';
import { ClassRepository, lookupIn } from '../cim/class-repository.ts';

const typed = (type: CimType, ...names: string[]): CimProperty[] => names.map((name) => ({ name, type }));
const texts = (...names: string[]) => typed('string', ...names);
const keys = (...names: string[]) => texts(...names).map((property) => ({ ...property, isKey: true }));

/** The names are numbered from 0, and those of `last` from 254. */
const coded = (name: string, names: readonly string[], last = ['Other', 'Unknown']): CimProperty => ({
  name,
  type: 'uint8',
  valueMap: [...names.map((_, code) => code), ...last.map((_, index) => 254 + index)].map(String),
  values: [...names, ...last],
});
const level = (name: string): CimProperty => ({ name, type: 'uint8', valueMap: ['1', '2', '3', '4', '5'] });
const reference = (name: string, referenceClass: string): CimProperty => ({ name, type: 'reference', referenceClass });

const prefixed = (name: string): string => (name.includes('_') ? name : `PRS_${name}`);

function declare(names: string, description: string, ...properties: (CimProperty | CimProperty[])[]): CimClass {
  const [name = '', superclass] = names.split(':');
  const parent = superclass === '' ? undefined : prefixed(superclass ?? 'ExchangeElement');
  return { name: prefixed(name), superclass: parent, description, properties: properties.flat(), methods: [] };
}
const abstract = (declared: CimClass): CimClass => ({ ...declared, isAbstract: true });

function link(names: string, antecedent: string, dependent: string): CimClass {
  const ends = [reference('Antecedent', prefixed(antecedent)), reference('Dependent', prefixed(dependent))];
  const description = `Ties ${prefixed(antecedent)} to ${prefixed(dependent)}.`;
  const declared = declare(
    names.includes(':') ? names : `${names}:CIM_Dependency`,
    description,
    ends.map((end) => ({ ...end, isKey: true })),
  );
  return { ...declared, isAssociation: true };
}

const CHANNELS = ['Primary_Voice', 'Alternate_Voice', 'Fax', 'Email', 'URL'];
const TRANSACTION = reference('TransactionRef', 'PRS_Transaction');
const method = (name: string, description: string, ...parameters: CimProperty[]): CimMethod => ({
  name,
  type: 'uint32',
  description,
  parameters,
});

/** The names, types and codes are those of the DMTF's support model. Its CIM superclasses are cut to what is used. */
export const PRS_CLASSES: CimClass[] = [
  abstract(
    declare(
      'CIM_ManagedElement:',
      'The root of all objects.',
      texts('InstanceID', 'Caption', 'Description', 'ElementName'),
    ),
  ),
  abstract(
    declare(
      'CIM_Service:CIM_ManagedElement',
      'Something that a system offers.',
      keys('SystemCreationClassName', 'SystemName', 'CreationClassName', 'Name'),
      typed('boolean', 'Started'),
    ),
  ),
  abstract(link('CIM_Dependency:', 'CIM_ManagedElement', 'CIM_ManagedElement')),
  link('CIM_HostedDependency', 'CIM_ManagedElement', 'CIM_ManagedElement'),
  {
    ...declare('SISService:CIM_Service', 'Starts and ends transactions.'),
    methods: [
      method(
        'StartSISTransaction',
        'Opens a transaction, and a child namespace of its name in which to stage objects.',
        coded('TransactionType', TRANSACTION_TYPES),
        reference('ActivityRef', 'PRS_Activity'),
        { ...TRANSACTION, isOut: true },
      ),
      method(
        'EndSISTransaction',
        'Commits what is staged if Status is 0, and aborts otherwise. Returns the completion status.',
        { name: 'Status', type: 'uint32' },
        TRANSACTION,
      ),
      method(
        'SetSISCompletionStatus',
        'Says how a transaction has ended at the caller, and closes it.',
        { name: 'CompletionStatus', type: 'uint32' },
        TRANSACTION,
      ),
    ],
  },
  abstract(
    declare(
      'ExchangeElement:CIM_ManagedElement',
      'Any part of an incident or a solution.',
      keys('PRSUniqueName'),
      coded('DirtyFlag', ['Clean', 'New', 'Modified', 'Deleted'], []),
    ),
  ),

  declare(
    'ServiceIncident',
    'A request for support, and where it stands.',
    texts('RequesterID', 'ProviderID'),
    coded('CurrentState', EXCHANGE_STATES),
    level('RequesterSeverity'),
    level('ProviderPriority'),
    typed('datetime', 'ResponseTime'),
    texts('WorkflowStatus', 'Comment'),
    coded('Entitled', ['Yes', 'No']),
    coded('Acknowledge', ['Yes', 'No']),
    texts('TransactionName'),
    coded('LastTransaction', TRANSACTION_TYPES),
  ),
  declare(
    'Transaction',
    'One step of an exchange. Its Description says why it was refused.',
    coded('TransactionType', TRANSACTION_TYPES),
    coded('TransactionState', ['Open', 'Working', 'Closed', 'Notification_Pending'], []),
    typed('uint32', 'CompletionStatus'),
  ),
  declare(
    'Activity',
    'What was done, and when.',
    texts('ParameterList', 'NewKeys', 'Deleted', 'Modified'),
    typed('datetime', 'LocalDate'),
    texts('ActionLog'),
  ),
  declare('Agreement', 'The contract under which service is asked for.', texts('ContractID', 'AgreementType')),
  declare('Contact', 'Whom to reach: a person, an organization or both.'),
  abstract(declare('ContactItem', 'A person or an organization.')),
  declare(
    'Person:ContactItem',
    'Someone who can be reached.',
    texts('FirstName', 'LastName', 'Salutation', 'Title', 'ContactType'),
    coded('CommunicationMode', CHANNELS),
  ),
  declare('Organization:ContactItem', 'A company.', texts('Name', 'Business')),
  declare(
    'Address',
    'Where a contact is.',
    coded('AddressType', ['Primary', 'Shipping', 'Billing', 'Service']),
    texts('Address1', 'Address2', 'Address3', 'Address4', 'City', 'Region', 'PostalCode', 'TimeZone', 'Country'),
  ),
  declare(
    'Location',
    'A phone number, or a mail or web address.',
    coded('LocationType', CHANNELS),
    texts('LocationID'),
  ),

  declare(
    'Solution',
    'A piece of knowledge.',
    texts('Title', 'SolutionAbstract'),
    coded('SolutionType', ['Reference', 'Diagnostic', 'How To']),
  ),
  abstract(declare('SolutionElement', 'A problem, a resolution or a reference.')),
  declare('Problem:SolutionElement', 'What goes wrong.', typed('uint16', 'Likelihood', 'Impact')),
  declare('Resolution:SolutionElement', 'What to do about it.', typed('uint16', 'Confidence')),
  declare('Reference:SolutionElement', 'Knowledge that is no diagnosis.'),
  abstract(declare('ExpressionElement', 'An expression, a statement or a product.')),
  declare('Expression:ExpressionElement', 'Joins its parts with AND, OR or NOT.', texts('Relation')),
  declare(
    'Statement:ExpressionElement',
    'A text with a role.',
    coded('StatementRole', STATEMENT_ROLES),
    texts('Text', 'StatementOperator', 'FeatureValue', 'Order'),
    typed('uint16', 'Relevance'),
  ),
  declare('Product:ExpressionElement', 'What a solution is about.', texts('Vendor', 'ProductName', 'Version', 'Order')),
  declare(
    'Feature',
    'What a statement compares with a value. Its Description is its name.',
    texts('Prompt', 'ValidValues'),
    coded('DataType', ['String', 'Integer', 'Float', 'Date/Time', 'Boolean', 'Binary']),
  ),
  declare('Category', 'A value of an attribute.', texts('CategoryContents', 'CategoryType')),
  declare(
    'Administrative',
    'How far an object has come, and who may see it.',
    { name: 'ComplianceLevel', type: 'uint16', valueMap: ['0', '1', '2'] },
    coded('DocumentStatus', ['Draft', 'Reviewed', 'Published']),
    coded('Distribution', ['Proprietary', 'Internal', 'Partner', 'Public']),
    texts('Language', 'Copyright', 'Disclaimer', 'Rights'),
  ),
  declare(
    'Revision',
    'A change to a solution.',
    typed('datetime', 'RevisionDate'),
    coded('ActivityName', ['Create', 'Update', 'Delete']),
    coded('ActivityType', ['Technical', 'Editorial', 'Administrative']),
    coded('TechnicalStatus', ['Open', 'Not Reviewed', 'Reviewed', 'Approved']),
    coded('EditorialStatus', ['In_Progress', 'Draft', 'Reviewed', 'Published']),
  ),
  declare(
    'Attachment',
    'A file. AttachmentObject holds its bytes in Base64.',
    texts('AttachmentReference', 'Protocol', 'Format', 'AttachmentSize', 'AttachmentObject'),
    coded('AttachmentType', ['Instructions', 'Background', 'Log'], ['Unknown', 'Undefined']),
    texts('AttachmentName'),
  ),
  declare(
    'Resource',
    'Time or material that is spent.',
    texts('ResourceType'),
    typed('uint16', 'Quantity'),
    texts('Units'),
  ),

  link('ServiceActivity', 'ServiceIncident', 'Activity'),
  link('ServiceAgreement', 'ServiceIncident', 'Agreement'),
  link('ServiceProblem', 'ServiceIncident', 'Problem'),
  link('ServiceProvider', 'ServiceIncident', 'Contact'),
  link('ServiceRequester', 'ServiceIncident', 'Contact'),
  link('ServiceResolutionSolution', 'ServiceIncident', 'Solution'),
  link('ActivityContact', 'Activity', 'Contact'),
  link('ActivityResource', 'Activity', 'Resource'),
  link('ActivityTransaction', 'Activity', 'Transaction'),
  abstract(link('ContactContactItem', 'Contact', 'ContactItem')),
  link('ContactPerson:ContactContactItem', 'Contact', 'Person'),
  link('ContactOrganization:ContactContactItem', 'Contact', 'Organization'),
  link('ContactItemAddress', 'ContactItem', 'Address'),
  link('AddressLocation', 'Address', 'Location'),
  abstract(link('SolutionHasElement', 'Solution', 'SolutionElement')),
  link('SolutionProblem:SolutionHasElement', 'Solution', 'Problem'),
  link('SolutionResolution:SolutionHasElement', 'Solution', 'Resolution'),
  link('SolutionReference:SolutionHasElement', 'Solution', 'Reference'),
  link('SolutionExpression', 'SolutionElement', 'Expression'),
  link('ExpressionLink:CIM_HostedDependency', 'Expression', 'ExpressionElement'),
  link('StatementFeature', 'Statement', 'Feature'),
  link('FeatureResource', 'Feature', 'Resource'),
  link('ResolutionResource', 'Resource', 'Resolution'),
  link('ProductAsset', 'Product', 'Expression'),
  link('ProductComponent', 'Product', 'Product'),
  link('ProductParentChild', 'Product', 'Product'),
  link('SolutionCategory', 'Solution', 'Category'),
  link('Categorization', 'Category', 'SolutionElement'),
  link('CategoryParentChild:CIM_HostedDependency', 'Category', 'Category'),
  link('AdminAssociation', 'ExchangeElement', 'Administrative'),
  link('AdministrativeContact', 'Administrative', 'Contact'),
  link('AdministrativeRevision:CIM_HostedDependency', 'Administrative', 'Revision'),
  link('RevisionContact', 'Revision', 'Contact'),
  link('Attached', 'Attachment', 'ExchangeElement'),
];

export const prsClasses = new ClassRepository(lookupIn(PRS_CLASSES));
