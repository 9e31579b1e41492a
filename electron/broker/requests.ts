import type { CallOptions, ParsedInputOf } from '#shared/contract.ts';
import type { BrokerAnswer } from '#shared/operations/cim.ts';
import type { ExchangeContext } from '../exchange/context.ts';
import { CIM_ERRORS, CimError } from '../formats/cim/errors.ts';
import { isSameName } from '../formats/cim/instances.ts';
import { readAttribute } from '../formats/cim/read-xml.ts';
import { CIM_START, tag } from '../formats/cim/write-xml.ts';
import { childNamed, childrenNamed, parseXmlText, type XmlElement } from '../intake/xml.ts';
import { ASSOCIATIONS } from './associations.ts';
import { invokeMethod } from './methods.ts';
import { Namespace } from './namespaces.ts';
import { Parameters } from './parameters.ts';
import { READING } from './reading.ts';
import { WRITING } from './writing.ts';

const OPERATIONS = Object.entries({ ...READING, ...ASSOCIATIONS, ...WRITING });

function intrinsicAnswer(namespace: Namespace, call: XmlElement, host: string): string {
  const name = readAttribute(call, 'name');
  const [, operation] = OPERATIONS.find(([known]) => isSameName(known, name)) ?? [];
  if (!operation) throw new CimError('NOT_SUPPORTED', `${name} is not supported.`);
  const returned = operation.answer({ namespace, host, parameters: new Parameters(call, operation.takes.split(' ')) });
  return returned ? tag('IRETURNVALUE', {}, returned.join('\n')) : '';
}

function decoded(header: string): string {
  try {
    return decodeURIComponent(header);
  } catch {
    return header;
  }
}

/** One request of DSP0200, CIM Operations over HTTP. */
export async function answerRequest(
  exchange: ExchangeContext,
  { xml, name: announced, object, host, ...viewer }: ParsedInputOf<'cim.answer'>,
  options: CallOptions,
): Promise<BrokerAnswer> {
  const document = await parseXmlText(xml).catch(() => undefined);
  if (!document || document.damage) return { status: 400, cimError: 'request-not-well-formed' };
  const [root] = document.roots;
  const message = root?.key === 'cim' ? childNamed(root, 'MESSAGE') : undefined;
  if (childNamed(message, 'MULTIREQ')) return { status: 501, cimError: 'multiple-requests-unsupported' };
  const call = childNamed(message, 'SIMPLEREQ')?.children.find(({ key }) => key.endsWith('methodcall'));
  const target = call?.key === 'methodcall' ? call.children[0] : call;
  const local = childNamed(target, 'LOCALNAMESPACEPATH');
  if (!call || !target || !local) return { status: 400, cimError: 'request-not-valid' };
  if (!readAttribute(root, 'cimversion').startsWith('2.')) return { status: 501, cimError: 'unsupported-cim-version' };
  if (!readAttribute(root, 'dtdversion').startsWith('2.')) return { status: 501, cimError: 'unsupported-dtd-version' };
  if (!readAttribute(message, 'protocolversion').startsWith('1.'))
    return { status: 501, cimError: 'unsupported-protocol-version' };

  const name = readAttribute(call, 'name');
  const namespaceName = childrenNamed(local, 'NAMESPACE')
    .map((part) => readAttribute(part, 'name'))
    .join('/');
  // A proxy or the audit log that goes by the headers must not be misled by them.
  if (!isSameName(decoded(announced), name) || !isSameName(decoded(object).replace(/^\/|:.*/gs, ''), namespaceName))
    return { status: 400, cimError: 'header-mismatch' };

  let content: string;
  try {
    const namespace = new Namespace({ ...exchange, viewer }, namespaceName);
    content =
      target === call ? intrinsicAnswer(namespace, call, host) : await invokeMethod(namespace, call, target, options);
  } catch (error) {
    if (!(error instanceof CimError)) throw error;
    content = tag('ERROR', { CODE: String(CIM_ERRORS[error.status]), DESCRIPTION: error.message });
  }
  const response = tag(
    'SIMPLERSP',
    {},
    tag(target === call ? 'IMETHODRESPONSE' : 'METHODRESPONSE', { NAME: name }, content),
  );
  return {
    xml: `${CIM_START}${tag('MESSAGE', { ID: readAttribute(message, 'id'), PROTOCOLVERSION: '1.0' }, response)}</CIM>\n`,
  };
}
