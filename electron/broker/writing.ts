import { CimError } from '../formats/cim/errors.ts';
import { type CimInstance, type InstancePath, named, type PropertyValue, pathKey } from '../formats/cim/instances.ts';
import { writeName } from '../formats/cim/write-xml.ts';
import { makeInstancePath } from '../formats/prs/graph.ts';
import { checkedInstance } from './checks.ts';
import type { Call, Operation } from './parameters.ts';
import { Staging } from './staging.ts';

/** Live objects change only by a transaction, so writes go to its child namespace. */
function openStage({ namespace }: Call) {
  const { transaction, caller } = namespace;
  namespace.require('write');
  if (!transaction)
    throw new CimError(
      'NOT_SUPPORTED',
      'Write in the child namespace of a transaction, which StartSISTransaction opens.',
    );
  const staging = new Staging(caller);
  function require(path: InstancePath): CimInstance {
    const instance = transaction && staging.get(transaction, path);
    if (!instance) throw new CimError('NOT_FOUND', `No such ${path.className} is staged.`);
    return instance;
  }
  return { staging, transaction, require };
}

function modify(call: Call, path: InstancePath, changes: PropertyValue[]): undefined {
  const { staging, transaction, require } = openStage(call);
  const { className, properties } = require(path);
  const changed = checkedInstance({
    className,
    properties: [...properties.filter(({ name }) => !named(changes, name)), ...changes],
  });
  if (pathKey(makeInstancePath(changed)) !== pathKey(path))
    throw new CimError('INVALID_PARAMETER', 'A key cannot be changed.');
  staging.put(transaction, changed);
}

export const WRITING: Record<string, Operation> = {
  CreateInstance: {
    takes: 'NewInstance',
    answer(call) {
      const { staging, transaction } = openStage(call);
      const instance = checkedInstance(call.parameters.instance('NewInstance'));
      if (staging.get(transaction, makeInstancePath(instance)))
        throw new CimError('ALREADY_EXISTS', `That ${instance.className} is staged already.`);
      staging.put(transaction, instance);
      return [writeName(makeInstancePath(instance))];
    },
  },
  ModifyInstance: {
    takes: 'ModifiedInstance IncludeQualifiers PropertyList',
    answer(call) {
      const { parameters } = call;
      const changes = parameters.instance('ModifiedInstance').properties.filter(({ name }) => parameters.wants(name));
      return modify(call, parameters.path('ModifiedInstance'), changes);
    },
  },
  SetProperty: {
    takes: 'InstanceName PropertyName NewValue',
    answer(call) {
      const { parameters } = call;
      return modify(call, parameters.path('InstanceName'), [
        { name: parameters.text('PropertyName') ?? '', value: parameters.value('NewValue') },
      ]);
    },
  },
  DeleteInstance: {
    takes: 'InstanceName',
    answer(call) {
      const { staging, transaction, require } = openStage(call);
      staging.remove(transaction, makeInstancePath(require(call.parameters.path('InstanceName'))));
      return undefined;
    },
  },
};
