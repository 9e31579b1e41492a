import type { InputOf } from '#shared/contract.ts';
import type { Content, Side, TransactionType } from '#shared/exchange/transactions.ts';
import type { Studio } from '../app/studio.ts';
import { type Files, writeFiles } from './fixtures.ts';
import { savedBy } from './hand-over.ts';

export const CONTRACTS = 'kind: customer\nname: Acme\ncontracts: [{ id: C-1 }, { id: C-0, until: 2020-12-31 }]';

const contact = { lastName: 'Example', phone: '555-0100' };
const responseTime = '2030-01-01T00:00:00Z';

export const PROBLEM = {
  severity: 2,
  responseTime,
  statements: [
    { id: 'title', role: 'Title', text: 'Nothing prints' },
    { id: 'description', role: 'Description', text: 'The queue stands still.' },
  ],
} satisfies Content;

/** For each type, just what it needs. */
export const COMPLETE: Record<TransactionType, Content> = {
  Service_Request: { contractId: 'C-1', contact },
  Entitlement: { isEntitled: true },
  Problem_Submittal: PROBLEM,
  Accept_Problem: { priority: 1, responseTime: '2030-02-02T00:00:00Z', contact },
  Request_Problem_Information: {},
  Provide_Problem_Information: {},
  Problem_Resolution: {
    solution: {
      title: 'Restart it',
      abstract: 'The spooler hangs.',
      statements: [{ id: 'fix', role: 'Fix', text: 'Restart the spooler.' }],
    },
  },
  Confirm_Close: {},
  Reject_Resolution: { comment: 'It still hangs.' },
  Request_Closure: { comment: 'We bought another.' },
  Provide_Admin_Information: {},
  Query_Incident: {},
};

export const VIEWERS = { requester: { role: 'key-user', customer: 'Acme' }, provider: { role: 'engineer' } } as const;

/** One side's hand on an incident of the studio, by default its latest. */
export function party(studio: Pick<Studio, 'call'>, side: Side) {
  const viewer = VIEWERS[side];
  async function own() {
    const [latest] = await (side === 'provider'
      ? studio.call('incidents.list', {})
      : studio.call('customer.incidents', VIEWERS.requester));
    return { ...viewer, incidentId: latest?.id ?? '' };
  }
  return {
    own,
    report: (files: Files = {}) =>
      studio.call('wizard.report', {
        customer: 'Acme',
        subject: 'Printer',
        paths: Object.keys(files).length ? writeFiles(files) : undefined,
      }),
    send: async (type: TransactionType, content: Content = {}, more: Partial<InputOf<'exchange.send'>> = {}) =>
      studio.call('exchange.send', { ...(await own()), type, content: { ...COMPLETE[type], ...content }, ...more }),
    conversation: async () => (await studio.call('exchange.get', await own())).conversation,
    save: () => savedBy(async (target) => studio.call('exchange.save', { ...(await own()), target })),
    open: (path: string) => studio.call('handOver.open', { ...viewer, paths: [path] }),
  };
}
