import { prsClasses } from '../formats/prs/classes.ts';
import { KEY, prsInstance } from '../formats/prs/graph.ts';
import type { Caller, InstanceProvider } from './provider.ts';
import { Staging } from './staging.ts';

const SERVICE = prsInstance('SISService', {
  SystemCreationClassName: 'CIM_ComputerSystem',
  SystemName: 'support-studio',
  CreationClassName: 'PRS_SISService',
  Name: 'exchange',
  Started: 'TRUE',
});

/** The service, and the transactions that the caller has started through it. */
export function serviceProvider(caller: Caller): InstanceProvider {
  const graphs = () => [
    [
      SERVICE,
      ...new Staging(caller).list().map(({ name, type, state, status, reason }) =>
        prsInstance('Transaction', {
          [KEY]: name,
          TransactionType: type,
          TransactionState: state,
          CompletionStatus: status,
          Description: reason ?? undefined,
        }),
      ),
    ],
  ];
  return {
    serves: (className) => ['PRS_SISService', 'PRS_Transaction'].some((name) => prsClasses.isA(name, className)),
    graphs,
    graphsWith: graphs,
  };
}
