import { catalogueSchema } from './catalogue-schema.ts';

const progress = (value: string, states: string) =>
  states.split(', ').map((state) => ({ value: state, derives: { Progress: value } }));

const QUESTIONS = {
  Product: 'Which product are you using?',
  WorkCenter: 'Where in the product were you?',
  Component: 'Which part of the product is it about?',
  ErrorMessage: 'Which message do you see?',
  ErrorCode: 'Do you see one of these error codes?',
};

export const BUILT_IN_CATALOGUE = catalogueSchema.parse({
  kind: 'catalogue',
  name: 'Built in',
  attributes: [
    {
      name: 'Priority',
      aliases: ['PriorityCode'],
      nature: 'organisational',
      values: [
        { value: 'Very high', ids: ['1', '1 - Critical', 'Highest', 'Blocker', 'Urgent', 'P1', 'Sehr hoch'] },
        { value: 'High', ids: ['2', '2 - High', 'Critical', 'P2', 'Hoch'] },
        { value: 'Medium', ids: ['3', '3 - Moderate', 'Major', 'Normal', 'P3', 'Mittel'] },
        {
          value: 'Low',
          ids: ['4', '5', '4 - Low', '5 - Planning', 'Lowest', 'Minor', 'Trivial', 'P4', 'P5', 'Niedrig'],
        },
      ],
    },
    {
      name: 'Status',
      aliases: ['State'],
      nature: 'organisational',
      values: [
        ...progress('Open', 'New, Open, To Do, Backlog, Reopened, Unconfirmed, Confirmed, Offen, Zu erledigen'),
        ...progress('In process', 'In Progress, Assigned, In Review, On Hold, Hold, Pending, In Arbeit'),
        ...progress('Finished', 'Resolved, Closed, Done, Solved, Verified, Canceled, Erledigt, Fertig, Geschlossen'),
      ],
    },
    ...['Customer', 'Progress', 'ResponsiblePerson', 'Resolution', 'Language'].map((name) => ({
      name,
      nature: 'organisational',
    })),
    ...['ExceptionType', 'StackFrame', 'Logger', 'Agent', 'Service', 'Host', 'Label'].map((name) => ({
      name,
      nature: 'technical',
    })),
    {
      name: 'Category',
      question: 'What kind of problem is it?',
      values: ['Error message on screen', 'Wrong result', 'Slow response', 'Missing functionality'].map((value) => ({
        value,
      })),
    },
    ...Object.entries(QUESTIONS).map(([name, question]) => ({ name, question })),
    { name: 'Created', aliases: ['CreationDate'], type: 'date' },
    { name: 'Updated', aliases: ['LastChangeDate'], type: 'date' },
    ...['Version', 'Release'].map((name) => ({ name, type: 'version', question: 'Which version are you using?' })),
    { name: 'FixVersion', type: 'version', nature: 'technical' },
    {
      name: 'BusinessObject',
      question: 'What were you working on?',
      values: [
        { value: 'Support Request', ids: ['SAP_SUPPORT_REQUEST'], terms: ['Supportanfrage', 'Incident', 'Vorfall'] },
        { value: 'Sales Order', terms: ['Kundenauftrag'] },
        { value: 'Purchase Order', terms: ['PO', 'Bestellung'] },
      ],
    },
  ],
  synonyms: [
    ['Value added tax', 'VAT', 'Mehrwertsteuer', 'MwSt', 'Umsatzsteuer'],
    ['Single sign-on', 'SSO', 'Einmalanmeldung'],
    ['NullPointerException', 'NPE'],
    ['OutOfMemoryError', 'OOM'],
  ],
});
