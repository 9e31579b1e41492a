import { randomUUID } from 'node:crypto';
import { NAMESPACES } from '#shared/cim.ts';
import type { CallOptions } from '#shared/contract.ts';
import { formatStatus, STATUS } from '#shared/exchange/completion.ts';
import { TRANSACTION_TYPES } from '#shared/exchange/transactions.ts';
import { CimError } from '../formats/cim/errors.ts';
import { type CimInstance, isPath, isSameName, named, numberIn, valueIn } from '../formats/cim/instances.ts';
import { readAttribute, readPath, readValue } from '../formats/cim/read-xml.ts';
import { tag, writeValue } from '../formats/cim/write-xml.ts';
import { KEY, keyInPath } from '../formats/prs/graph.ts';
import { childrenNamed, type XmlElement } from '../intake/xml.ts';
import { checkedValue, requireClass } from './checks.ts';
import { prepareCommit } from './commit.ts';
import type { Namespace } from './namespaces.ts';
import type { Caller } from './provider.ts';
import { Staging } from './staging.ts';

/** The parameters stand as an instance's properties. `out` is the name of the transaction that was opened. */
type Method = (caller: Caller, given: CimInstance, options: CallOptions) => Promise<{ status: number; out?: string }>;

function keyIn(given: CimInstance, parameter: string): string | undefined {
  const value = valueIn(given, parameter);
  return isPath(value) ? keyInPath(value) : undefined;
}

function requireNumber(given: CimInstance, parameter: string): number {
  const number = numberIn(given, parameter);
  if (number === undefined) throw new CimError('INVALID_PARAMETER', `${parameter} is missing.`);
  return number;
}

const METHODS: Record<string, Method> = {
  async StartSISTransaction(caller, given) {
    const type = TRANSACTION_TYPES[requireNumber(given, 'TransactionType')];
    const name = keyIn(given, 'TransactionRef') ?? randomUUID();
    if (!type) throw new CimError('INVALID_PARAMETER', 'TransactionType must be from 0 to 11.');
    if (!/^[\w{}-]{1,100}$/.test(name))
      throw new CimError(
        'INVALID_PARAMETER',
        'A transaction’s key names a namespace, so it must be letters, digits and - _ { }.',
      );
    const staging = new Staging(caller);
    return caller.db.write(() => {
      const known = staging.find(name);
      if (!known) staging.open(name, type, keyIn(given, 'ActivityRef') ?? null);
      return {
        status: !known || (known.state === 'Open' && known.type === type) ? STATUS.done : STATUS.notOpen,
        out: name,
      };
    });
  },

  /** The hub calls nobody back, so the outcome is the return value, and stays in the PRS_Transaction. */
  async EndSISTransaction(caller, given, options) {
    const staging = new Staging(caller);
    const status = requireNumber(given, 'Status');
    const name = keyIn(given, 'TransactionRef') ?? '';
    const transaction = staging.find(name);
    if (transaction?.state !== 'Open') return { status: STATUS.notOpen };
    const commit = status
      ? undefined
      : await prepareCommit(caller, transaction, staging.instances(transaction), options);
    return caller.db.write(() => {
      if (staging.find(name)?.state !== 'Open') return { status: STATUS.notOpen };
      const refusal = commit?.();
      if (commit)
        staging.end(transaction, 'Notification_Pending', refusal?.status ?? STATUS.done, refusal?.reason ?? null);
      else staging.end(transaction, 'Closed', status, 'It was aborted.');
      return { status: refusal?.status ?? STATUS.done };
    });
  },

  /** It acknowledges the outcome of an ended transaction, or gives up an open one. It cannot undo or make a commit. */
  async SetSISCompletionStatus(caller, given) {
    const staging = new Staging(caller);
    const status = requireNumber(given, 'CompletionStatus');
    return caller.db.write(() => {
      const transaction = staging.find(keyIn(given, 'TransactionRef') ?? '');
      if (!transaction || transaction.state === 'Closed') return { status: STATUS.notOpen };
      const isOpen = transaction.state === 'Open';
      if (isOpen ? status === 0 : (status === 0) !== (transaction.status === 0)) return { status: STATUS.wrongState };
      staging.end(
        transaction,
        'Closed',
        isOpen ? status : transaction.status,
        isOpen ? `It was given up with ${formatStatus(status)}.` : transaction.reason,
      );
      return { status: STATUS.done };
    });
  },
};

/** The content of the METHODRESPONSE. `target` is the LOCALCLASSPATH or LOCALINSTANCEPATH. */
export async function invokeMethod(
  namespace: Namespace,
  call: XmlElement,
  target: XmlElement,
  options: CallOptions,
): Promise<string> {
  const name = readAttribute(call, 'name');
  const path = readPath(target);
  const declared = requireClass(
    path?.className ?? readAttribute(childrenNamed(target, 'CLASSNAME')[0], 'name'),
    'NOT_FOUND',
  );
  const method = named(declared.methods, name);
  const run = METHODS[method?.name ?? ''];
  if (!method || !run) throw new CimError('METHOD_NOT_FOUND', `${declared.name} has no method ${name}.`);
  if (!isSameName(namespace.name, NAMESPACES.incidents))
    throw new CimError('NOT_FOUND', `The service is in ${NAMESPACES.incidents}.`);
  if (path) namespace.locate(path);
  namespace.require('write');
  const properties = childrenNamed(call, 'PARAMVALUE').map((element) => {
    const parameter = named(method.parameters, readAttribute(element, 'name'));
    if (!parameter)
      throw new CimError('INVALID_PARAMETER', `${method.name} has no parameter ${readAttribute(element, 'name')}.`);
    return checkedValue(parameter, { value: readValue(element) });
  });
  const { status, out } = await run(namespace.caller, { className: declared.name, properties }, options);
  const reference = out && writeValue({ className: 'PRS_Transaction', keys: { [KEY]: out } });
  return (
    tag('RETURNVALUE', { PARAMTYPE: 'uint32' }, writeValue(String(status))) +
    (reference ? tag('PARAMVALUE', { NAME: 'TransactionRef', PARAMTYPE: 'reference' }, reference) : '')
  );
}
